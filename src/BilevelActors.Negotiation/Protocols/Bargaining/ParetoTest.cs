using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Proposals;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Negotiation.Protocols.Bargaining;

/// <summary>Seeks the greatest sum of shares among the plans that leave no party worse off than an agreement does.</summary>
internal static class ParetoTest
{
    /// <summary>
    /// A smaller rise of the sum is within the solver's tolerances. The gap of the talks counts where it is wider.
    /// </summary>
    private const double LeastImprovement = 1e-4;

    /// <summary>The floors may leave only the agreement itself, which rounding hides unless they give a little.</summary>
    private const double Give = 1e-9;

    public static bool? IsEfficient(
        PlanSpace space, ImmutableArray<ObjectiveRange> bargained, ImmutableArray<PartyShare> shares, SolveContext context)
    {
        var held = (
            from each in bargained.Zip(shares)
            where each.Second.Share is not null
            let scale = new Scale(each.First.Best!.Value, each.First.Worst!.Value)
            select (Gain: scale.LevelOf(space.Rows.Quantity(each.First.Objective)),
                Now: (each.Second.Value - scale.None) / (scale.Full - scale.None))).ToList();
        var total = held.Sum(each => each.Now);
        var allowed = Math.Max(LeastImprovement, RelativeGap.Allowance(total, context.Options.Gap));
        var sum = Levels.Sum([.. held.Select(each => each.Gain)]);
        var region = space.Model.WithLeaderRows(held.Select(each => each.Gain.NoWorseThan(each.Now - Give)));
        var outcome = context.Optimize(
            new(region, sum, allowed / 2 / Math.Max(1, Math.Abs(total))) { Nodes = NodeBudget.ForAFigure(region) });
        var isDominated = outcome.Status == SolveStatus.Unbounded
            || (outcome.Values is { } plan && sum.ValueAt(plan) > total + allowed);
        return isDominated ? false : outcome.Bound <= total + allowed ? true : null;
    }
}
