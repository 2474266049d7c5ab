using BilevelActors.Formats;
using BilevelActors.Modeling;

namespace BilevelActors.Benchmarks.Searches;

/// <summary>
/// The exact method on simulated values, against the same on the formulas. Each figure is the median of 25 seeds.
/// </summary>
internal static class SimulationTable
{
    public static void Print(params (string Path, string Objective)[] cases)
    {
        var table = new MarkdownTable(
            "Case", "Draws", "Largest difference from a formula", "Difference in the optimum", "Simulation time");
        foreach (var (path, objective) in cases)
        {
            var (model, options) = (ModelSource.FromFile(path).Load(), new SolveOptions { Objective = objective });
            var exact = SearchesBenchmark.Timed(model, options).Result.Plan![objective].Value;
            var earlier = double.PositiveInfinity;
            foreach (var draws in (int[])[10, 100, 1000, 10_000])
            {
                var runs = Enumerable.Range(1, 25).Select(
                    seed => SearchesBenchmark.Timed(model, options with { Simulate = draws, Seed = seed }).Result).ToList();
                WrongAnswerException.ThrowUnless(runs.TrueForAll(run => run.Verified), $"{path} has no plan with {draws} draws");
                double MedianOf(Func<SolveResult, double> figure) => SearchesBenchmark.Median(runs.Select(figure));
                var largest = MedianOf(run => run.Simulation!.LargestRelativeDifference!.Value);
                WrongAnswerException.ThrowUnless(largest < earlier, $"{path} is no nearer to the formulas with {draws} draws");
                earlier = largest;
                table.Row(
                    Path.GetFileNameWithoutExtension(path), $"{draws:N0}", $"{largest:0.0e0}",
                    $"{MedianOf(run => Math.Abs((run.Plan![objective].Value / exact) - 1)):0.0e0}",
                    $"{MedianOf(run => run.Phases.Single(phase => phase.Phase == "simulation").Seconds):F3} s");
            }
        }
    }
}
