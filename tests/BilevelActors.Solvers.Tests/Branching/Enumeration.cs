using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Followers;

namespace BilevelActors.Solvers.Tests.Branching;

/// <summary>
/// The leader's least cost by brute force, sharing no code with the branching methods. It is infinite when there is no plan,
/// and minus infinite when there is no limit.
/// </summary>
internal static class Enumeration
{
    /// <summary>Tries every point of a bounded all-integer model, with no solver at all.</summary>
    public static double OfAllPoints(CrispModel model)
    {
        var least = double.PositiveInfinity;
        foreach (var decision in Grid(model, model.Leader.Variables, new double[model.Variables.Length], 1))
        {
            IEnumerable<double[]> plans = [decision];
            foreach (var follower in model.Followers)
            {
                var best = Grid(model, follower.Variables, decision, 1).Where(plan => Holds(follower, plan)).ToList();
                foreach (var cost in follower.Objectives.Select(objective => objective.AsCost()))
                {
                    best = best.GroupBy(plan => cost.ValueAt(plan)).MinBy(group => group.Key)?.ToList() ?? [];
                }

                plans = plans.SelectMany(
                    _ => best,
                    (plan, answer) => plan.Select((value, j) => follower.Variables.Contains(j) ? answer[j] : value).ToArray());
            }

            least = plans.Where(plan => Holds(model.Leader, plan)).Select(plan => Cost(model).ValueAt(plan)).Append(least).Min();
        }

        return least;
    }

    /// <summary>Tries every decision on a grid, with OR-Tools for the followers. It is exact for an all-integer leader.</summary>
    public static double OfDecisions(CrispModel model, double spacing = 1) =>
        Grid(model, model.Leader.Variables, new double[model.Variables.Length], spacing).Min(decision => CostOf(model, decision));

    /// <summary>For LP followers: tries every least set of binding inequalities that makes an answer optimal.</summary>
    public static double OfBindingSets(CrispModel model)
    {
        var region = model.JointRegion(Cost(model));
        IEnumerable<IEnumerable<CrispRow>> choices = [[]];
        foreach (var sets in model.Followers.Select(follower => BindingSets(model, follower)))
        {
            choices = choices.SelectMany(
                _ => sets, (rows, set) => rows.Concat(set.Select(side => side with { Lower = side.Upper })));
        }

        return choices.Select(rows => Least(region with { Rows = region.Rows.AddRange(rows) }))
            .Append(double.PositiveInfinity)
            .Min();
    }

    private static List<CrispRow[]> BindingSets(CrispModel model, CrispParty follower)
    {
        var sides = follower.Rows
            .Concat(follower.Variables.Select(
                own => new CrispRow("", [new(own, 1)], model.Variables[own].Lower, model.Variables[own].Upper)))
            .SelectMany(
                row => new[] { CrispRow.AtMost("", row.Terms, row.Upper), CrispRow.AtMost("", row.Terms.Times(-1), -row.Lower) })
            .Where(side => double.IsFinite(side.Upper))
            .ToArray();
        ImmutableArray<CrispVariable> moves =
        [
            .. model.Variables.Select((_, j) => follower.Variables.Contains(j) ? new CrispVariable("", -1, 1) : new("", 0, 0)),
        ];
        CrispRow[] Chosen(int mask) => [.. sides.Where((_, k) => ((mask >> k) & 1) == 1)];
        bool StopsAllGain(int mask) => LinearSolver
            .SolveInTurn(
                new(moves, [.. Chosen(mask).Select(side => side with { Upper = 0 })], CrispObjective.None),
                follower.Objectives,
                default)
            .All(best => Math.Abs(best.Value) < 1e-7);

        var found = new List<int>();
        var masks = Enumerable.Range(0, 1 << sides.Length);
        foreach (var mask in masks.Where(mask => int.PopCount(mask) <= 2 * follower.Variables.Length))
        {
            if (!found.Exists(smaller => (smaller & mask) == smaller) && StopsAllGain(mask))
            {
                found.Add(mask);
            }
        }

        return found.ConvertAll(Chosen);
    }

    private static double CostOf(CrispModel model, double[] decision)
    {
        var region = model.WithLeaderBounds(model.Leader.Variables.Select(j => (j, decision[j], decision[j])))
            .JointRegion(Cost(model));
        foreach (var (follower, problem) in model.Followers.Zip(model.FollowerProblems))
        {
            if (LibraryAnswer.Of(problem, problem.DecisionIn(decision), [], default).Values is not { } answer)
            {
                return double.PositiveInfinity;
            }

            var plan = decision.Select((value, j) => follower.Variables.IndexOf(j) is var own and >= 0 ? answer[own] : value)
                .ToArray();
            var asGood = follower.Objectives.Select(aim => aim.NoWorseThan(aim.ValueAt(plan)));
            region = region with { Rows = region.Rows.AddRange(asGood) };
        }

        return Least(region);
    }

    private static double Least(LinearProblem problem) => LinearSolver.Solve(problem, 0, default) switch
    {
        { Status: SolveStatus.Optimal } best => best.Value,
        { Status: SolveStatus.Unbounded } => double.NegativeInfinity,
        _ => double.PositiveInfinity,
    };

    private static CrispObjective Cost(CrispModel model) => model.Leader.Objectives[0].AsCost();

    private static bool Holds(CrispParty party, double[] plan) =>
        party.Rows.All(row => row.Terms.ValueAt(plan) is var value && value >= row.Lower && value <= row.Upper);

    private static IEnumerable<double[]> Grid(CrispModel model, ImmutableArray<int> varied, double[] start, double spacing)
    {
        IEnumerable<double[]> points = [start];
        foreach (var j in varied)
        {
            var (_, lower, upper, isInteger) = model.Variables[j];
            var step = isInteger ? 1 : spacing;
            points = points.SelectMany(
                _ => Enumerable.Range(0, 1 + (int)((upper - lower) / step)),
                (point, k) => point.Select((value, at) => at == j ? lower + (k * step) : value).ToArray());
        }

        return points;
    }
}
