using BilevelActors.Cli.Output;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Cli.Negotiating;

/// <summary>Where the speaker at the prompt stands.</summary>
internal static class StatusView
{
    public static IEnumerable<string> Lines(NegotiationRecord record, string party, ImmutableArray<Move> unsent, int mostRows)
    {
        var positions = record.Positions();
        var acceptances = positions
            .Where(each => each.Value.Accept is not null)
            .GroupBy(each => each.Value.Accept, each => each.Key)
            .OrderBy(alike => alike.Key)
            .Select(alike => $"round {alike.Key} by {TalksView.Named([.. alike])}");
        return
        [
            $"Speaker:  {party}",
            $"Position: {MoveText.Of(positions.GetValueOrDefault(party, Position.Silent))}",
            $"Unsent:   {(unsent.IsEmpty ? "nothing" : MoveText.Of(unsent))}",
            $"Result:   {ResultOf(record, party, mostRows)}",
            $"Accepted: {string.Join("; ", acceptances.DefaultIfEmpty("no round yet"))}",
        ];
    }

    private static string ResultOf(NegotiationRecord record, string party, int mostRows)
    {
        if (record.Rounds.LastOrDefault(round => round.Proposal is not null) is not { Proposal: { Plan: { } plan } result } last)
        {
            return "no round has a plan";
        }

        var values = plan.Objectives.Where(value => value.Party == party).Take(mostRows).Select(value =>
            $"{value.Name} {Figures.Of(value)}"
            + (result.Satisfaction.FirstOrDefault(rated => rated.Objective == value.Name) is { } rated
                ? $" (satisfaction {Figures.Level(rated.Level)})"
                : ""));
        return $"{(last.Compromise is null ? "" : "the compromise of ")}round {last.Number} gives {string.Join(", ", values)}";
    }
}
