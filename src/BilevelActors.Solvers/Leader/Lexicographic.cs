using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Solvers.Leader;

/// <summary>Optimises one objective, then others in turn without giving any of it up.</summary>
internal static class Lexicographic
{
    /// <summary>One of the leader's objectives first, then the rest in written order.</summary>
    public static StageOutcome Favouring(CrispModel model, CrispObjective first, SolveContext context) =>
        Optimize(
            new Stage(model, first, context.Options.Gap),
            model.Leader.Objectives.Where(objective => objective.Name != first.Name),
            context
        );

    /// <summary>The status and the bound are those of the first stage.</summary>
    public static StageOutcome Optimize(Stage first, IEnumerable<CrispObjective> later, SolveContext context)
    {
        first = first with { Later = [.. later.Where(objective => !objective.Terms.IsEmpty)] };
        var outcome = context.Optimize(first);
        var (model, settled) = (first.Model, first.Objective);
        foreach (var objective in outcome.HasBrokenTies ? [] : first.Later)
        {
            if (outcome.Values is not { } plan)
            {
                break;
            }

            model = model.WithLeader(model.Leader.Rows.Add(settled.NoWorseThan(settled.ValueAt(plan))), model.Leader.Objectives);
            var next = context.Optimize(
                new Stage(model, objective, first.Gap) { Start = plan, IsTieBreak = true, Nodes = first.Nodes });
            if (next.Status == SolveStatus.Unbounded)
            {
                return outcome with { Notes = outcome.Notes.Add(StageNotes.EndlessTieBreak(first.Objective, objective)) };
            }

            (outcome, settled) = (outcome with { Values = next.Values ?? plan }, objective);
            if (next.Status != SolveStatus.Optimal && context.Stop.IsCancellationRequested)
            {
                return outcome.Status == SolveStatus.Optimal
                    ? outcome with
                    {
                        Notes = outcome.Notes.Add(
                            $"The solve was stopped before ties were broken in favour of {objective.Name}."
                        ),
                    }
                    : outcome;
            }
        }

        return outcome;
    }
}
