using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;

namespace BilevelActors.Solvers.Leader;

/// <summary>The plans that put each of the leader's objectives first, and the range that they give each objective.</summary>
/// <param name="Objectives">The leader's objectives.</param>
/// <param name="Optima">One outcome for each objective, up to the first that has no plan.</param>
internal sealed record PayoffTable(ImmutableArray<CrispObjective> Objectives, ImmutableArray<StageOutcome> Optima)
{
    public bool IsComplete => Optima.Length == Objectives.Length && Optima[^1].Values is not null;

    public IEnumerable<double[]> Plans => Optima.Select(optimum => optimum.Values).OfType<double[]>();

    public static PayoffTable Of(CrispModel model, SolveContext context) =>
        Of(model, objective => Lexicographic.Favouring(model, objective, context));

    public static PayoffTable Of(CrispModel model, Func<CrispObjective, StageOutcome> favouring)
    {
        var optima = new List<StageOutcome>();
        foreach (var objective in model.Leader.Objectives.TakeWhile(_ => optima.Count == 0 || optima[^1].Values is not null))
        {
            optima.Add(favouring(objective));
        }

        return new(model.Leader.Objectives, [.. optima]);
    }

    /// <summary>Each objective's best and worst value in the table, with the satisfaction that a plan gives it.</summary>
    public ImmutableArray<ObjectiveSatisfaction> SatisfactionAt(double[] plan) =>
        ImmutableArray.CreateRange(
            Objectives,
            objective =>
            {
                var costs = Plans.Select(row => objective.Sign * objective.ValueAt(row)).ToList();
                var (best, worst) = (objective.Sign * costs.Min(), objective.Sign * costs.Max());
                return Math.Abs(best - worst) <= RelativeGap.Allowance(best, Tolerances.Tie)
                    ? new ObjectiveSatisfaction(objective.Name, worst, worst, 1)
                    : new ObjectiveSatisfaction(
                        objective.Name,
                        best,
                        worst,
                        Math.Clamp((objective.ValueAt(plan) - worst) / (best - worst), 0, 1) + 0.0
                    );
            }
        );
}
