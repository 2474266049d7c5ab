using BilevelActors.Cli.Output;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Cli.Negotiating;

/// <summary>Whose moves changed a round's plan, and who pays for them without having moved.</summary>
internal static class CauseView
{
    /// <summary>The share of its range whose loss gets a bystander a warning.</summary>
    private const double HeavyLoss = 0.25;
    private const int BystandersNamed = 5;

    public static IEnumerable<string> Lines(NegotiationRecord record, Round round, int mostRows)
    {
        var earlier = record.Rounds.Take(round.Number - 1).LastOrDefault(each => each.Proposal is not null);
        if (earlier is null || round.Proposal is null || round.CausedBy.IsEmpty)
        {
            return [];
        }

        var moved = round.Moves.Where(move => move.Position.HasTerms).Select(move => move.Party).ToHashSet();
        moved.UnionWith(round.CausedBy);
        var losses = record.SharesIn(earlier.Number)
            .Zip(record.SharesIn(round.Number), (then, now) => (Then: then, Now: now, Loss: then.Share - now.Share ?? 0))
            .Where(each => each.Loss >= HeavyLoss && !moved.Contains(each.Now.Party))
            .OrderByDescending(each => each.Loss)
            .ToList();
        var named = mostRows == int.MaxValue ? mostRows : BystandersNamed;
        return
        [
            "",
            $"  The change from round {earlier.Number} comes from {TalksView.Named(round.CausedBy)}.",
            .. losses.Take(named).Select(each =>
                $"  Warning: {each.Now.Party} did not move, and loses {Figures.Percent(Math.Round(each.Loss, 2))} of its range: "
                + $"{each.Now.Objective} goes from {Figures.Of(each.Then.Value)} to {Figures.Of(each.Now.Value)}."),
            .. PlanView.More(losses.Count - named),
        ];
    }
}
