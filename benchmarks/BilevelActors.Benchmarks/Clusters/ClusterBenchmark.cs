using System.CommandLine;

namespace BilevelActors.Benchmarks.Clusters;

/// <summary>Silos and Redis as real processes on this machine's loopback, driven through the HTTP API.</summary>
internal static class ClusterBenchmark
{
    private static readonly Dictionary<string, Func<Testbed, Task>> Parts = new()
    {
        ["spread"] = ClusterSolves.TwoSilosAgainstOneAsync,
        ["large"] = ClusterSolves.TenTimesThePlantsAsync,
        ["talks"] = ManyNegotiations.RunAsync,
        ["kill"] = SiloLoss.RunAsync,
    };

    public static Command Create()
    {
        var parts = new Argument<string[]>("PART") { Description = "The parts to run; by default all." };
        parts.AcceptOnlyFromAmong([.. Parts.Keys]);
        var command = new Command(
            "cluster",
            "Two silos against one, 100,000 plants, 50 negotiations, and a killed silo. Needs redis-server."
        )
        {
            parts,
        };
        command.SetAction(
            async (given, _) =>
            {
                using var testbed = new Testbed(BilevelTool.From(given));
                foreach (var part in given.GetValue(parts) is [_, ..] chosen ? chosen : [.. Parts.Keys])
                {
                    await Parts[part](testbed);
                }

                testbed.PrintTargets();
            }
        );
        return command;
    }
}
