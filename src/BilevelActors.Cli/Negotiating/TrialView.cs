using BilevelActors.Cli.Output;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Cli.Negotiating;

/// <summary>A private trial for a person: what the position would bring, and the most that can be asked.</summary>
internal static class TrialView
{
    public static IEnumerable<string> Lines(NegotiationRecord record, PositionTrial trial, Position position, int mostRows)
    {
        var view = new RoundView(record, trial.Round, mostRows);
        return
        [
            "",
            $"Trial: {view.Heading()}. Nothing is recorded.",
            $"  {trial.Party}: {MoveText.Of(position with { Accept = null })}",
            .. view.Outcome(),
            .. trial.Limits.IsEmpty ? [] : trial.Limits.Select(Line).Prepend(""),
        ];
    }

    private static string Line(AttainableLimit most)
    {
        if (most.Limit is not { } limit)
        {
            var reason = most.IsProved ? "the other demands conflict by themselves, or it has none" : "the search ended too soon";
            return $"  No limit was found for {most.Name}: {reason}.";
        }

        var safe = Figures.OnTheSafeSide(limit, failingSide: most.Kind == DemandKind.AtLeast ? 1 : -1);
        var demand = MoveText.Of(new Demand("", most.Name, most.Kind, safe));
        return most.IsProved ? $"  The most that you can ask: {demand}" : $"  You can ask this, and perhaps more: {demand}";
    }
}
