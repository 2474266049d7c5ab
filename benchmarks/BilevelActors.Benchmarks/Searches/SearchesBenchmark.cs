using System.CommandLine;
using System.Diagnostics;
using BilevelActors.Formats;
using BilevelActors.Modeling;
using BilevelActors.Solvers;
using BilevelActors.Solvers.Search;

namespace BilevelActors.Benchmarks.Searches;

/// <summary>The papers' searches against the exact method, and their simulations against the formulas.</summary>
internal static class SearchesBenchmark
{
    private const double BestTax = 130400.23018;
    private const double LeastCentreCost = 11226098.04;
    private const int Seeds = 10;

    private static string Stone => Repository.Example("stone/stone.bilevel");

    private static string Centres => Repository.Example("waste-centres/waste-centres.bilevel");

    public static Command Create()
    {
        var seeds = new Option<int>("--seeds")
        {
            Description = "Runs of each search on many plants.",
            DefaultValueFactory = _ => 3,
        };
        var limit = new Option<double>("--limit")
        {
            Description = "Seconds for one search on many plants.",
            DefaultValueFactory = _ => 10,
        };
        var iterations = new Option<int?>("--iterations")
        {
            Description = "Shorter searches than the papers', for a quick look.",
        };
        var command = new Command("searches", "Searches against the exact method, and simulation against the formulas.")
        {
            seeds,
            limit,
            iterations,
        };
        command.SetAction(given =>
            Run(
                BilevelTool.From(given),
                given.GetValue(seeds),
                new() { Iterations = given.GetValue(iterations), TimeLimit = TimeSpan.FromSeconds(given.GetValue(limit)) }
            )
        );
        return command;
    }

    /// <summary>A solve in this process, by a solver that has kept nothing.</summary>
    public static (SolveResult Result, double Seconds) Timed(BilevelModel model, SolveOptions options)
    {
        using var solver = new BilevelSolver(2);
        var start = Stopwatch.GetTimestamp();
        return (solver.Solve(model, options), Stopwatch.GetElapsedTime(start).TotalSeconds);
    }

    public static double Median(IEnumerable<double> values) => MathNet.Numerics.Statistics.Statistics.Median(values);

    private static void Run(BilevelTool tool, int seeds, SolveOptions budget)
    {
        using var scratch = new ScratchFolder();
        var table = new MarkdownTable(
            "Plants",
            "Method",
            "Runs",
            "Best gap",
            "Median gap",
            "Worst gap",
            "Median time",
            "Cut short"
        );
        var onStone = Compare(table, 10, Stone, BestTax, Seeds, budget with { TimeLimit = null });
        foreach (var plants in (int[])[100, 1000])
        {
            var path = ManyPlants.Write(scratch.PathOf($"{plants}"), plants);
            Compare(table, plants, path, ManyPlants.BestTax(plants)!.Value, seeds, budget);
        }

        SimulationTable.Print((Stone, "emissions"), (Centres, "total_cost"));

        var centres = ModelSource.FromFile(Centres).Load();
        var optimal = Enumerable
            .Range(1, Seeds)
            .Count(seed =>
                Timed(centres, new() { Method = "swarm", Seed = seed }).Result.Plan is { } plan
                && Math.Abs(plan["total_cost"].Value - LeastCentreCost) < 1e-6 * LeastCentreCost
            );
        var targets = MarkdownTable.OfTargets();
        foreach (var method in (string[])["annealing", "genetic"])
        {
            var near = onStone[method].Count(gap => gap <= 0.01);
            targets.Target($"Stone: {method} within 1% for 9 of 10 seeds", $"{near} of {Seeds}", near >= 9);
        }

        targets.Target("Waste centres: the swarm finds the optimum for all 10 seeds", $"{optimal} of {Seeds}", optimal == Seeds);
        WholeProcesses(targets, tool, "best tax", "--objective", "tax");
        WholeProcesses(targets, tool, "compromise");
    }

    /// <summary>Prints a row for each method, and returns each search's gaps.</summary>
    private static Dictionary<string, double[]> Compare(
        MarkdownTable table,
        int plants,
        string path,
        double bestTax,
        int seeds,
        SolveOptions budget
    )
    {
        var (model, gapsOf) = (ModelSource.FromFile(path).Load(), new Dictionary<string, double[]>());
        foreach (var method in SearchMethods.All.Select(search => search.Name).Prepend("exact"))
        {
            var isExact = method == "exact";
            var options = (isExact ? new() : budget) with { Method = method, Objective = "tax" };
            var runs = Enumerable
                .Range(1, isExact ? 3 : seeds)
                .Select(seed => Timed(model, options with { Seed = seed }))
                .ToList();
            var gaps = gapsOf[method] = [
                .. runs.Select(run => 1 - (run.Result.Plan?["tax"].Value / bestTax) ?? double.PositiveInfinity),
            ];
            WrongAnswerException.ThrowUnless(
                gaps.Min() > -2e-6
                    && runs.TrueForAll(run =>
                        isExact
                            ? run.Result.Status == SolveStatus.Optimal && gaps.Max() < 2e-6
                            : run.Result is { Status: SolveStatus.Stopped } or { Status: SolveStatus.Feasible, Verified: true }
                    ),
                $"{method} on {plants} plants has the wrong status, or gaps from {gaps.Min()} to {gaps.Max()}"
            );
            table.Row(
                $"{plants:N0}",
                method,
                $"{runs.Count}",
                Percent(gaps.Min()),
                Percent(Median(gaps)),
                Percent(gaps.Max()),
                $"{Median(runs.Select(run => run.Seconds)):F2} s",
                $"{runs.Count(run => run.Seconds >= options.TimeLimit?.TotalSeconds)}"
            );
        }

        return gapsOf;
    }

    private static string Percent(double gap) => double.IsFinite(gap) ? $"{Math.Max(0, gap):0.000%}" : "no plan";

    private static void WholeProcesses(MarkdownTable targets, BilevelTool tool, string goal, params string[] options)
    {
        double Seconds(string method)
        {
            var run = tool.Run(["solve", Stone, "--method", method, "--json", .. options]);
            WrongAnswerException.ThrowUnless(run.Json().GetProperty("verified").GetBoolean(), $"{method} gave no verified plan");
            return run.Seconds;
        }

        var pairs = Enumerable.Range(0, 3).Select(_ => (Exact: Seconds("exact"), Search: Seconds("annealing"))).ToList();
        var (exact, search) = (Median(pairs.Select(pair => pair.Exact)), Median(pairs.Select(pair => pair.Search)));
        targets.Target(
            $"Ten plants on grains, {goal}: annealing within 5 times the exact run",
            $"{search / exact:F1} times ({search:F2} s, {exact:F2} s)",
            search <= 5 * exact
        );
    }
}
