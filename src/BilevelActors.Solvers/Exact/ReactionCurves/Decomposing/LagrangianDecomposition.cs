using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Solvers.Exact.ReactionCurves.Choosing;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Solvers.Exact.ReactionCurves.Decomposing;

/// <summary>
/// Solves a stage in which a few followers have no curve. With those held to a plan of theirs, the others' curves price the
/// coupling rows. At these prices each group finds its own best plan, which gives a Lagrangian bound and the next plan to hold it
/// to.
/// </summary>
internal sealed class LagrangianDecomposition
{
    private const int MostRounds = 8;

    private readonly Stage stage;
    private readonly SolveContext context;
    private readonly SolveContext ofParts;
    private readonly Subproblem[] parts;

    /// <summary>The variables of all parts, in turn.</summary>
    private readonly int[] held;
    private readonly CrispModel master;
    private readonly QuotaCurves curves;

    public LagrangianDecomposition(Stage stage, Partition partition, SolveContext context)
    {
        var bounds = QuotaRanges.ImpliedBounds(stage.Model);
        (this.stage, this.context, ofParts) = (stage, context, context.ForAPart());
        parts = [.. partition.Groups.Select(group => new Subproblem(stage.Model, group, bounds))];
        held = [.. parts.SelectMany(part => part.Variables)];
        master = partition.Master(stage.Model, parts);

        // The ranges must hold for every plan of the groups, so they are worked out before any is fixed.
        curves = QuotaCurves.Of(master, context);
    }

    /// <summary>Null when no plan was found, and none was ruled out.</summary>
    public StageOutcome? Run()
    {
        double[]? start = stage.Start is { } plan ? [.. held.Select(variable => plan[variable])] : null;
        if (stage.IsTieBreak && start is not null)
        {
            return Completed(start, stage.Start, double.NegativeInfinity);
        }

        var (first, least) = start is null ? Cheapest(_ => 0) : (start, 0);
        if (first is null)
        {
            return double.IsPositiveInfinity(least) ? new(SolveStatus.Infeasible) : null;
        }

        var (tried, bound) = Priced(first);
        return tried.OrderBy(each => each.Cost)
            .Select(each => Completed(each.Values, null, bound))
            .FirstOrDefault(outcome => outcome is not null);
    }

    /// <summary>The groups' plans with the relaxation's cost at each, and the best bound.</summary>
    private (List<(double[] Values, double Cost)> Tried, double Bound) Priced(double[] first)
    {
        var problem = new ChoiceProblem(master, stage.Objective.AsCost(), [], curves);
        var menus = MenuPropagation.Tightened(problem.Own, problem.Menus(upToJumps: true));
        var (tried, bound) = (new List<(double[] Values, double Cost)>(), double.NegativeInfinity);
        for (var values = first; values is not null && tried.Count < MostRounds;)
        {
            var variables = problem.Own.Variables.ToBuilder();
            foreach (var (variable, value) in held.Zip(values))
            {
                variables[problem.Layout.Places[variable].Entry] =
                    master.Variables[variable] with { Lower = value, Upper = value };
            }

            var own = problem.Own with { Variables = variables.MoveToImmutable() };
            var relaxation = RowPricing.Suits(own, menus) ? RowPricing.Solve(own, menus, stage.Gap, context.Stop) : null;
            tried.Add((values, relaxation?.Bound ?? double.PositiveInfinity));
            if (relaxation is null)
            {
                break;
            }

            // Prices that refute a plan lead away from it.
            var netCosts = RowPricing.NetCosts(own, relaxation.Prices);
            double NetCost(int variable) => netCosts[problem.Layout.Places[variable].Entry].Value;
            var (next, least) = Cheapest(NetCost);
            var paid = held.Zip(values, (variable, value) => NetCost(variable) * value).Sum();
            bound = double.IsFinite(relaxation.Bound + least) ? Math.Max(bound, relaxation.Bound - paid + least) : bound;
            values = tried.Exists(each => each.Values.AsSpan().SequenceEqual(next)) ? null : next;
        }

        return (tried, bound);
    }

    /// <summary>
    /// The groups' best plans, if each has one, and a cost that none beats. It is infinite if some group has no plan.
    /// </summary>
    private (double[]? Values, double Bound) Cheapest(Func<int, double> costOf)
    {
        var outcomes = Array.ConvertAll(parts, part => part.Minimize(costOf, stage, ofParts));
        var isComplete = Array.TrueForAll(outcomes, outcome => outcome.Values is not null);
        return (
            isComplete ? [.. outcomes.SelectMany(each => each.Values!)] : null,
            Array.Exists(outcomes, outcome => outcome.Status == SolveStatus.Infeasible)
                ? double.PositiveInfinity
                : outcomes.Sum(outcome => outcome.Bound ?? double.NegativeInfinity));
    }

    /// <summary>The best choice for the others beside a plan of the groups; null if none was found.</summary>
    private StageOutcome? Completed(double[] values, double[]? start, double bound)
    {
        var model = master.WithLeaderBounds(held.Zip(values, (variable, value) => (variable, value, value)));
        var outcome = CurveStage.Optimize(stage with { Model = model, Start = start, Gap = stage.Gap / 2 }, curves, context);
        if (outcome?.Values is not { } plan)
        {
            return outcome?.Status == SolveStatus.Unbounded ? outcome : null;
        }

        var sign = stage.Objective.Sign;
        var isProved = double.IsFinite(bound) && RelativeGap.IsClosed(sign * stage.ValueAt(plan), bound, stage.Gap);
        var alone = string.Join(", ", stage.Model.Followers.Except(master.Followers).Take(3).Select(follower => follower.Name));
        return new(isProved ? SolveStatus.Optimal : SolveStatus.Feasible, plan, double.IsFinite(bound) ? sign * bound : null)
        {
            Notes = isProved || context.Stop.IsCancellationRequested
                ? outcome.Notes
                : outcome.Notes.Add($"The bound comes from prices alone, since some followers have no reaction curve: {alone}."),
        };
    }
}
