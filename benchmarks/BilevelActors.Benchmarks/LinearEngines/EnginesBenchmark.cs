using System.CommandLine;
using System.Diagnostics;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Numerics.Branching;
using BilevelActors.Numerics.OrTools;
using BilevelActors.Numerics.Simplex;

namespace BilevelActors.Benchmarks.LinearEngines;

/// <summary>The project's own engines against the libraries that could do their jobs, on random packing problems.</summary>
internal static class EnginesBenchmark
{
    private const int Problems = 20;
    private const int BoundChanges = 100;
    private const int Repeats = 5;

    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(1);

    public static Command Create()
    {
        var command = new Command("engines", "The project's own simplex method and searches against GLOP and SCIP.");
        command.SetAction(_ => Run());
        return command;
    }

    private static void Run()
    {
        var table = new MarkdownTable("LP, after a bound change", "Dense simplex", "GLOP");
        foreach (var (variables, rows) in new[] { (10, 5), (50, 25), (200, 100) })
        {
            var times = Compare(
                seed => Packing(seed, variables, 0, rows),
                problem => Resolved(problem, system => new DenseSimplex(system)),
                problem => Resolved(problem, system => new LibraryRelaxation(system, CancellationToken.None)));
            table.Row([$"{variables} variables, {rows} rows", .. times.Select(time => $"{1e6 * time / BoundChanges:N1} µs")]);
        }

        table = new("MILP, to a proof", "Search tree", "Plain branching", "SCIP");
        foreach (var (variables, integers, rows) in new[] { (8, 4, 5), (20, 10, 10), (32, 16, 20) })
        {
            var times = Compare(
                seed => Packing(seed, variables, integers, rows),
                ByTree,
                ByPlainBranching,
                problem => ScipSolver.Solve(problem, 0, default, CancellationToken.None).Value);
            table.Row([$"{variables} variables, {integers} whole, {rows} rows", .. times.Select(time => $"{1e3 * time:N2} ms")]);
        }
    }

    /// <summary>Each engine's seconds for one problem, in its fastest pass. All must give the same values.</summary>
    private static double[] Compare(Func<int, LinearProblem> make, params Func<LinearProblem, double>[] engines)
    {
        var problems = Enumerable.Range(0, Problems).Select(make).ToList();
        var expected = problems.Select(engines[^1]).ToList();
        return Array.ConvertAll(engines, engine =>
        {
            var (fastest, total) = (double.PositiveInfinity, Stopwatch.StartNew());
            for (var pass = 0; pass < Repeats || total.Elapsed < WarmUp; pass++)
            {
                var watch = Stopwatch.StartNew();
                var values = problems.Select(engine).ToList();
                fastest = Math.Min(fastest, watch.Elapsed.TotalSeconds);
                WrongAnswerException.ThrowUnless(
                    values.Zip(expected).All(pair => Math.Abs(pair.First - pair.Second) <= 1e-6 * Math.Abs(pair.Second)),
                    "Two engines disagree on an optimum");
            }

            return fastest / Problems;
        });
    }

    private static LinearProblem Packing(int seed, int variables, int integers, int rows)
    {
        var random = new Random(seed);
        ImmutableArray<Term> Terms(double density) => Enumerable.Range(0, variables)
            .Select(j => new Term(j, random.NextDouble() < density ? random.Next(1, 50) : 0))
            .Merged();

        var uses = Enumerable.Range(0, rows).Select(_ => Terms(0.5));
        return new(
            [.. Enumerable.Range(0, variables).Select(j => new CrispVariable("", 0, 3, IsInteger: j < integers))],
            [.. uses.Select(terms => CrispRow.AtMost("", terms, terms.Sum(term => term.Coefficient)))],
            new("", Sense.Minimize, Terms(1).Times(-1)));
    }

    /// <summary>The sum of the optima along a seeded walk of bound changes, like those between neighbouring nodes.</summary>
    private static double Resolved(LinearProblem problem, Func<LinearSystem, IRelaxation> load)
    {
        var (system, random, sum) = (SystemOf(problem), new Random(0), 0.0);
        using var relaxation = load(system);
        for (var change = 0; change < BoundChanges; change++)
        {
            system.SetBounds(random.Next(system.VariableCount), 0, random.Next(4));
            sum += relaxation.Solve(double.PositiveInfinity) == RelaxationStatus.Optimal ? relaxation.Value : double.NaN;
        }

        return sum;
    }

    private static double ByPlainBranching(LinearProblem problem)
    {
        using var program = LinearSolver.Load(problem);
        return new PlainBranching(problem, program).Run(int.MaxValue, CancellationToken.None).Value;
    }

    private static double ByTree(LinearProblem problem)
    {
        using var tree = new SearchTree(SystemOf(problem), _ => 0, CancellationToken.None);
        return tree.Run(rule: null, long.MaxValue) == SolveStatus.Optimal ? tree.Best.Cost : double.NaN;
    }

    private static LinearSystem SystemOf(LinearProblem problem)
    {
        var system = new LinearSystem(problem.Variables, problem.Rows);
        system.SetCost(problem.Objective.Terms);
        return system;
    }
}
