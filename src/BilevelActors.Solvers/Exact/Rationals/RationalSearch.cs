using BilevelActors.Modeling;
using BilevelActors.Numerics;
using BilevelActors.Numerics.Rationals;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Solvers.Exact.Rationals;

/// <summary>
/// Solves a stage by branching on integers and on followers' answers, in exact arithmetic and with no tolerance. It also breaks
/// the stage's ties, since a rounded optimum would be no exact limit for a later stage.
/// </summary>
internal sealed class RationalSearch
{
    private readonly Stage stage;
    private readonly RationalProblem region;
    private readonly RationalSplit[] followers;
    private readonly WorkBudget budget;

    private RationalSearch(Stage stage, WorkBudget budget)
    {
        var model = stage.Model;
        region = RationalProblem.Of(model.Variables, model.JointRegion(stage.Objective).Rows, [stage.Objective, .. stage.Later]);
        (this.stage, this.budget) = (stage, budget);
        followers = [.. model.Followers.Select((_, follower) => new RationalSplit(model, follower, budget))];
    }

    /// <param name="stage">A stage with no convex costs.</param>
    /// <param name="budget">What the search may cost.</param>
    /// <exception cref="NumericalTroubleException">The budget has run out, or no doubles can express the best plan.</exception>
    public static StageOutcome Optimize(Stage stage, WorkBudget budget)
    {
        var search = new RationalSearch(stage, budget);
        if (search.Best(search.region) is { } best)
        {
            return search.OutcomeAt(best) ?? throw new NumericalTroubleException();
        }

        // A demand for the best value that a plan gave is a rounded number, and may lie a hair beyond it.
        var count = stage.Model.Leader.Rows.Length;
        var widened =
            search.region with { Rows = [.. search.region.Rows[..count].Select(Widened), .. search.region.Rows[count..]] };
        return (count > 0 && search.Best(widened) is { } near ? search.OutcomeAt(near) : null) ?? new(SolveStatus.Infeasible);
    }

    private static RationalRow Widened(RationalRow row)
    {
        DeltaRational Room(DeltaRational limit) => Tolerances.LimitRounding.ToRational() * limit.Real.Abs();
        return row with { Lower = row.Lower - Room(row.Lower), Upper = row.Upper + Room(row.Upper) };
    }

    private RationalSimplex? Best(RationalProblem problem)
    {
        var root = new RationalSimplex(problem, budget);
        var status = root.Solve();
        if (status == SolveStatus.Unbounded)
        {
            var far = new DeltaRational(1, 0, 0);
            for (var variable = 0; variable < root.Columns; variable++)
            {
                var (lower, upper) = root.BoundsOf(variable);
                root.SetBounds(variable, lower.IsFinite ? lower : -1 * far, upper.IsFinite ? upper : far);
            }

            status = root.Solve();
        }

        return status == SolveStatus.Optimal ? RationalBranching.Search(root, problem.Costs, Split) : null;
    }

    private IEnumerable<RationalSimplex>? Split(RationalSimplex node) =>
        Array.Exists(followers, follower => follower.IsUnbounded)
            ? []
            : RationalBranching.OnFractional(node, region.Integers)
                ?? followers.Select(follower => follower.Deviation(node.Values) is { } level ? follower.Cases(node, level) : null)
                    .FirstOrDefault(cases => cases is not null);

    /// <summary>Null when the plans at the node are too thin a set to hold a point in doubles.</summary>
    private StageOutcome? OutcomeAt(RationalSimplex best)
    {
        var objective = stage.Objective;
        var costs = Array.ConvertAll(region.Costs, cost => RationalProblem.ValueOf(cost, best.Values));
        if (costs[0].Omega.Sign < 0)
        {
            return new(SolveStatus.Unbounded) { HasBrokenTies = true };
        }

        var bound = (objective.Sign * (costs[0].Real + objective.AsCost().Constant.ToRational()).ToDouble()) + 0.0;
        var affordable = costs[0].Delta.IsZero
            ? double.PositiveInfinity
            : RelativeGap.Allowance(bound, Math.Max(stage.Gap, Tolerances.FinestGap)) / 2 / costs[0].Delta.ToDouble();
        if (RationalPlan.Of(best, stage.Model, affordable, IsPlan) is not { } plan)
        {
            return null;
        }

        var endless = stage.Later.Where((_, index) => costs[index + 1].Omega.Sign < 0).Take(1);
        return new(SolveStatus.Optimal, plan, bound)
        {
            HasBrokenTies = true,
            Notes =
            [
                .. costs[0].Delta.IsZero ? [] : new[] { StageNotes.NotAttained(objective) },
                .. endless.Select(later => StageNotes.EndlessTieBreak(objective, later)),
            ],
        };
    }

    private bool IsPlan(DeltaRational[] point) =>
        Array.TrueForAll(region.Integers, integer => point[integer].IsWhole)
        && Array.TrueForAll(followers, follower => follower.Deviation(point) is null);
}
