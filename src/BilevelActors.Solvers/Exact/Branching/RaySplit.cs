using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Numerics.Branching;

namespace BilevelActors.Solvers.Exact.Branching;

/// <summary>
/// Decides a node whose relaxation falls for ever along a ray. Far out, only the inequalities that the ray keeps its distance
/// from can hold a follower back. If no follower has a better step within those, the ray is a proof of unboundedness; any such
/// step is something to branch on.
/// </summary>
internal sealed class RaySplit
{
    private const int MostNodes = 10_000;

    private readonly double[] ray;
    private readonly CancellationToken stop;

    private RaySplit(double[] start, double[] ray, CancellationToken stop) => (Start, this.ray, this.stop) = (start, ray, stop);

    /// <summary>A point of the node with whole integers.</summary>
    public double[] Start { get; }

    /// <summary>The ray of a node, or else the verdict that the lack of one allows.</summary>
    public static (RaySplit? Ray, Verdict Otherwise) In(LinearProblem node, CancellationToken stop)
    {
        static double Closed(double limit) => double.IsFinite(limit) ? 0 : limit;

        var start = Solve(node with { Objective = CrispObjective.None }, stop);
        if (start.Values is null)
        {
            return (null, start.Status == SolveStatus.Infeasible ? Verdict.Empty : Verdict.Undecided);
        }

        var directions = node.Variables
            .Select(each => new CrispVariable("", Math.Max(-1, Closed(each.Lower)), Math.Min(1, Closed(each.Upper))));
        var rows = node.Rows.Select(row => row with { Lower = Closed(row.Lower), Upper = Closed(row.Upper) });
        var ray = Solve(new([.. directions], [.. rows], node.Objective), stop);
        return ray.Values is { } direction && ray.Value < -Tolerances.Negligible * node.Objective.Terms.UnitScale()
            ? (new(start.Values, direction, stop), default)
            : (null, Verdict.Undecided);
    }

    /// <summary>A distance along the ray that is large beside any tie.</summary>
    public double Far => 1 + Start.Sum(Math.Abs);

    /// <summary>
    /// The start with a follower's variables far along the ray, or null if the ray changes what the follower sees.
    /// </summary>
    public double[]? FarFor(FollowerLevel level) => level.Problem.Seen.Any(seen => ray[seen] != 0)
        ? null
        : [.. Start.Select((value, variable) => level.Own.BinarySearch(variable) >= 0 ? value + (Far * ray[variable]) : value)];

    /// <summary>Whether the slack in an inequality grows along the ray.</summary>
    public bool Leaves(Inequality inequality)
    {
        var parts = inequality.Own.Concat(inequality.Seen).Select(term => term.Coefficient * ray[term.Variable]).ToList();
        return parts.Sum() < -Tolerances.FlatSlope - (Tolerances.Tie * parts.Sum(Math.Abs));
    }

    /// <summary>
    /// Branches on a step that improves the follower far out on the ray: some inequality must be too near for that step.
    /// </summary>
    public Verdict OnStep(FollowerLevel level, SearchTree tree)
    {
        var moves = level.Problem.Variables
            .Select(each => each with { Lower = double.NegativeInfinity, Upper = double.PositiveInfinity });
        var kept = level.Inequalities
            .Where(inequality => !Leaves(inequality))
            .Select(inequality => CrispRow.AtMost("", inequality.Own.Among(level.Own), inequality.SlackAt(Start)));
        var steps = new LinearProblem([.. moves], [.. kept], CrispObjective.None);
        foreach (var cost in level.Costs)
        {
            var best = Solve(steps with { Objective = new("", Sense.Minimize, cost.Among(level.Own)) }, stop);
            if (best.Status is not (SolveStatus.Optimal or SolveStatus.Unbounded))
            {
                return Verdict.Undecided;
            }

            var change = best.Status == SolveStatus.Unbounded ? -cost.Min(term => Math.Abs(term.Coefficient)) : best.Value;
            var improves = change < -10 * FollowerLevel.TieAt(cost, Start);
            steps = steps with { Rows = steps.Rows.Add(CrispRow.AtMost("", cost.Among(level.Own), improves ? change : 0)) };
            if (improves)
            {
                return Shortest(steps) is { } step
                    ? Blocking(level, tree, inequality => inequality.Own.Among(level.Own).ValueAt(step))
                    : Verdict.Undecided;
            }
        }

        return Verdict.NoObjection;
    }

    private static Verdict Blocking(FollowerLevel level, SearchTree tree, Func<Inequality, double> approach)
    {
        var cases = new List<Case>();
        foreach (var inequality in level.Inequalities)
        {
            if (approach(inequality) is var distance and > Tolerances.Feasibility)
            {
                var isApproached = level.SeesContinuous || !level.Continuous.IsEmpty;

                // The library finds the next step, and judges a row by the size of its limit.
                var boundary = inequality.Limit - distance;
                var size = Math.Max(Math.Abs(boundary), Math.Abs(inequality.Limit));
                var blocks = inequality.Activity.Above(boundary, size, isApproached);
                if (tree.Domain.Allows(blocks))
                {
                    cases.Add(new(blocks, inequality.Activity.AtMost(boundary)));
                }
            }
        }

        return Verdict.Split(cases);
    }

    private static LinearSolution Solve(LinearProblem problem, CancellationToken stop)
    {
        try
        {
            var solution = LinearSolver.Solve(problem, 0, new SearchEffort(MostNodes), stop);
            stop.ThrowIfCancellationRequested();
            return solution;
        }
        catch (NumericalTroubleException)
        {
            return new(SolveStatus.Stopped);
        }
    }

    /// <summary>The step of least total length, which meets the fewest inequalities.</summary>
    private double[]? Shortest(LinearProblem steps)
    {
        var count = steps.Variables.Length;
        var each = Enumerable.Range(0, count).ToList();
        var shortest = new LinearProblem(
            steps.Variables.AddRange(each.Select(_ => new CrispVariable("", 0, double.PositiveInfinity))),
            steps.Rows.AddRange(
                each.SelectMany(j => new[] { -1, 1 }.Select(sign => CrispRow.AtMost("", [new(j, sign), new(count + j, -1)], 0)))),
            new("length", Sense.Minimize, [.. each.Select(j => new Term(count + j, 1))]));
        return Solve(shortest, stop).Values;
    }
}
