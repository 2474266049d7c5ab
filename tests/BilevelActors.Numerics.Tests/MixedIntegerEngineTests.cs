using BilevelActors.Modeling;
using BilevelActors.Numerics.Branching;
using BilevelActors.Numerics.OrTools;
using BilevelActors.Numerics.Rationals;

namespace BilevelActors.Numerics.Tests;

public sealed class MixedIntegerEngineTests
{
    private static readonly Dictionary<string, Func<LinearProblem, LinearSolution>> Engines = new()
    {
        [nameof(SearchTree)] = ByTree,
        [nameof(PlainBranching)] = ByPlainBranching,
        [nameof(CoinSolver)] = problem =>
            CoinSolver.BestPoint(problem) is { } point ? new(SolveStatus.Optimal, point) : new(SolveStatus.Infeasible),
        [nameof(RationalSolver)] = problem => RationalSolver.TrySolve(problem, RationalSolver.UsualBudget, Stop)!,
        [nameof(ScipSolver)] = problem => ScipSolver.Solve(problem, 0, default, Stop),
    };

    public static TheoryData<string> Names => [.. Engines.Keys];

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Names))]
    public void Integer_optima_are_those_of_enumeration(string engine) =>
        Compare(engine, RandomProblems.Integer, (problem, _) => problem);

    [Theory]
    [MemberData(nameof(Names))]
    public void Mixed_optima_are_those_of_enumeration(string engine) =>
        Compare(engine, RandomProblems.Mixed, (problem, _) => problem);

    [Theory]
    [MemberData(nameof(Names))]
    public void Optima_do_not_depend_on_units(string engine) => Compare(engine, RandomProblems.Mixed, RandomProblems.InOddUnits);

    private static void Compare(string engine, Func<int, LinearProblem> make, Func<LinearProblem, int, LinearProblem> restate)
    {
        var seen = new HashSet<SolveStatus>();
        foreach (var seed in Enumerable.Range(0, 200))
        {
            var (least, problem) = (Enumeration.LeastCost(make(seed)), restate(make(seed), seed));

            var solution = Engines[engine](problem);

            Assert.Equal((seed, double.IsFinite(least) ? SolveStatus.Optimal : SolveStatus.Infeasible), (seed, solution.Status));
            seen.Add(solution.Status);
            if (solution.Values is { } point)
            {
                Assert.Equal(least, problem.Objective.ValueAt(point), 1e-7);
                Assert.All(problem.Rows, row =>
                    Assert.Null(row.ViolationAt(point, problem.Variables, Tolerances.SolverFeasibility)));
                Assert.Equal(problem.Rounded([.. point]), point);
            }
        }

        Assert.Equal(2, seen.Count);
    }

    private static LinearSolution ByPlainBranching(LinearProblem problem)
    {
        using var program = LinearSolver.Load(problem);
        return new PlainBranching(problem, program).Run(int.MaxValue, Stop);
    }

    private static LinearSolution ByTree(LinearProblem problem)
    {
        using var tree = new SearchTree(RandomProblems.SystemOf(problem), _ => 0, Stop);
        return new(tree.Run(rule: null, long.MaxValue)!.Value, tree.Best.Point);
    }
}
