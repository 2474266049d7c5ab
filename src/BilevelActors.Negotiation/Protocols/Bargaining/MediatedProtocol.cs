using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Proposals;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Negotiation.Protocols.Bargaining;

/// <summary>
/// A mediator proposes the plan that a rule of fair division picks. The plans are those of the quota protocol: the leader
/// decides, and every follower gives a best answer.
/// </summary>
internal sealed class MediatedProtocol(CrispModel model, string method, ImmutableArray<string> compared)
    : BestAnswerProtocol(model)
{
    public override Round Propose(Agenda agenda, SolveContext context)
    {
        var bargained = Fairness.Bargained(agenda.Ranges, agenda.Positions, context.Options.Objective);
        var endless = bargained.Where(range => range.Best is null).Select(range => Space.Rows.Quantity(range.Objective)).ToList();
        if (endless is [var first, ..] && context.Optimize(new(Space.Under(agenda.Demands), first, context.Options.Gap)) is
            { Values: null } none)
        {
            return new(
                agenda.Number, ExactSolve.Report(Space.Model, none, first, context, explain: false) with { Method = method });
        }

        var (result, score) = Division.Divide(method, bargained, agenda, context);
        SolveResult Other(string name) =>
            Space.Rated(Division.Divide(name, bargained, agenda, context).Result, agenda) with { Phases = [] };
        var notes = result.Plan is { } plan ? NotesOn(plan, bargained) : [];
        return new(agenda.Number, Space.Rated(result with { Notes = result.Notes.AddRange(notes) }, agenda))
        {
            Score = score,
            Comparisons = result.Plan is null ? [] : [.. compared.Select(name => new Alternative(name, Other(name)))],
        };
    }

    /// <summary>What a reader must know of the scales to make sense of the score.</summary>
    private static IEnumerable<string> NotesOn(Plan plan, ImmutableArray<ObjectiveRange> bargained)
    {
        foreach (var range in bargained.Where(range => range.Best is null))
        {
            yield return range.IsEstimated
                ? $"The best value of {range.Objective} was not found in time, so it is left out of the score."
                : $"{range.Objective} has no best value, so it is left out of the score.";
        }

        if (bargained.Any(range => range is { Best: not null, IsEstimated: true }))
        {
            yield return "Some ranges are estimated. The score is measured on them, and another plan may be fairer on true ones.";
        }

        // Only the leader's worst value, from the payoff table, can be better than what a plan gives.
        if (bargained[0] is { Best: { } best, Worst: { } worst } leaders && best != worst
            && (plan[leaders.Objective].Value - worst) / (best - worst) < -Fairness.Negligible)
        {
            yield return $"{leaders.Objective} is worse than its worst value in the payoff table. Measured from there, the "
                + "leader's gain is negative.";
        }
    }
}
