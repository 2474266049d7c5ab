using System.Diagnostics;
using BilevelActors.Client;
using BilevelActors.Client.Http;
using BilevelActors.Modeling;

namespace BilevelActors.Benchmarks.Clusters;

/// <summary>Kills one of two silos while they trace 10,000 plants' curves, and times how long the run stands still.</summary>
internal static class SiloLoss
{
    /// <summary>More curves than were under way, so that answers which merely arrive late do not count as progress.</summary>
    private const int FreshCurves = 1000;

    public static async Task RunAsync(Testbed testbed)
    {
        var (table, longest) = (new MarkdownTable("Killed silo", "To progress", "To the result"), 0.0);
        foreach (var killsLeader in new[] { true, false })
        {
            await testbed.OnClusterAsync(2, async cluster =>
            {
                var (progress, result) = await KillAsync(testbed, cluster, killsLeader);
                table.Row(killsLeader ? "The leader's" : "The other", $"{progress:F1} s", $"{result:F1} s");
                longest = Math.Max(longest, progress);
            });
        }

        testbed.Target("Progress within 15 s of kill -9", $"{longest:F1} s", longest <= 15);
    }

    private static async Task<(double Progress, double Result)> KillAsync(Testbed testbed, LocalCluster cluster, bool killsLeader)
    {
        await using var engine = Testbed.EngineOf(cluster);
        var id = (await engine.SubmitAsync(testbed.JobOf(Testbed.Plants))).Id;
        var leader = await cluster.LeaderOfAsync(id);
        await UntilCurvesAsync(engine, id, FreshCurves);

        var clock = Stopwatch.StartNew();
        cluster.Silos.First(silo => silo == leader == killsLeader).Process.Kill();
        var before = killsLeader ? 0 : (await engine.WatchAsync(id)).Progress!.Done;
        await UntilCurvesAsync(engine, id, before + FreshCurves);
        var progress = clock.Elapsed.TotalSeconds;

        Testbed.Check((await engine.FinishAsync(id)).Solve!, Testbed.Plants);
        return (progress, clock.Elapsed.TotalSeconds);
    }

    private static async Task UntilCurvesAsync(HttpEngine engine, string id, int curves)
    {
        bool IsThere(SolveProgress? now) => now is { Phase: "leader" or "verification" } || now?.Done >= curves;
        while (await engine.WatchAsync(id, TimeSpan.FromMilliseconds(50)) is { IsActive: true } run && !IsThere(run.Progress))
        {
            // Each look waits a moment on the server.
        }
    }
}
