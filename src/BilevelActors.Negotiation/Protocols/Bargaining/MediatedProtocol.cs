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
        var notes = endless.Select(objective => $"{objective.Name} has no best value, so it is left out of the score.");
        return new(agenda.Number, Space.Rated(result with { Notes = result.Notes.AddRange(notes) }, agenda))
        {
            Score = score,
            Comparisons = result.Plan is null ? [] : [.. compared.Select(name => new Alternative(name, Other(name)))],
        };
    }
}
