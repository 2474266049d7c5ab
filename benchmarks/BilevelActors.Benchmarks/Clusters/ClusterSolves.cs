using System.Diagnostics;
using BilevelActors.Client;
using BilevelActors.Modeling;

namespace BilevelActors.Benchmarks.Clusters;

/// <summary>Times solves from the submission to the fetched result, on silos that have already run one.</summary>
internal static class ClusterSolves
{
    private const int Repeats = 3;
    private const int Large = 10 * Testbed.Plants;
    private static readonly string[] Phases = ["curves", "leader", "verification"];

    public static async Task TwoSilosAgainstOneAsync(Testbed testbed)
    {
        var (table, runs) = (NewTable(), new List<TimedSolve>());
        foreach (var silos in new[] { 1, 2 })
        {
            await testbed.OnClusterAsync(silos, async cluster => runs.Add(await MedianAsync(testbed, cluster, table)));
        }

        WrongAnswerException.ThrowUnless(
            runs[0].Result.Plan!.Variables.SequenceEqual(runs[1].Result.Plan!.Variables),
            "two silos gave another plan than one"
        );
        var ratio = runs[1].Seconds / runs[0].Seconds;
        testbed.Target("Two silos within 1.5 times the time of one, on the same cores", $"{ratio:F2} times", ratio <= 1.5);
    }

    public static Task TenTimesThePlantsAsync(Testbed testbed) =>
        testbed.OnClusterAsync(
            2,
            async cluster =>
            {
                var table = NewTable();
                var usual = await MedianAsync(testbed, cluster, table);
                var large = await SolveAsync(testbed, cluster, Large);
                AddRow(table, cluster, large);
                var (ratio, peak) = (large.Seconds / usual.Seconds, PeakOf(cluster));
                testbed.Target(
                    "100,000 plants on two silos within 12 times the time of 10,000",
                    $"{ratio:F1} times",
                    ratio <= 12
                );
                testbed.Target("100,000 plants under 8 GB, both silos together", $"{peak:F2} GB", peak < 8);
            }
        );

    private static MarkdownTable NewTable() =>
        new(
            "Plants",
            "Silos",
            "Whole run",
            "Curves",
            "Leader",
            "Verification",
            "Sending, reading, storing",
            "Peak memory of the silos"
        );

    private static double PeakOf(LocalCluster cluster) => cluster.Silos.Sum(silo => silo.Process.PeakBytes) / 1e9;

    private static async Task<TimedSolve> MedianAsync(Testbed testbed, LocalCluster cluster, MarkdownTable table)
    {
        var runs = new List<TimedSolve>();
        for (var run = 0; run <= Repeats; run++)
        {
            runs.Add(await SolveAsync(testbed, cluster, Testbed.Plants));
        }

        var median = runs.Skip(1).OrderBy(run => run.Seconds).ElementAt(Repeats / 2);
        AddRow(table, cluster, median);
        return median;
    }

    private static async Task<TimedSolve> SolveAsync(Testbed testbed, LocalCluster cluster, int plants)
    {
        await using var engine = Testbed.EngineOf(cluster);
        var (job, clock) = (testbed.JobOf(plants), Stopwatch.StartNew());
        var result = (await engine.RunAsync(job)).Solve!;
        var timed = new TimedSolve(plants, clock.Elapsed.TotalSeconds, result);
        Testbed.Check(result, plants);
        return timed;
    }

    private static void AddRow(MarkdownTable table, LocalCluster cluster, TimedSolve run)
    {
        var phases = Phases
            .Select(name => run.Result.Phases.Where(phase => phase.Phase == name).Sum(phase => phase.Seconds))
            .ToList();
        double[] seconds = [run.Seconds, .. phases, run.Seconds - phases.Sum()];
        table.Row([
            $"{run.Plants:N0}",
            $"{cluster.Silos.Count}",
            .. seconds.Select(time => $"{time:F2} s"),
            $"{PeakOf(cluster):F2} GB",
        ]);
    }

    private sealed record TimedSolve(int Plants, double Seconds, SolveResult Result);
}
