using BilevelActors.Client;
using BilevelActors.Client.Http;
using BilevelActors.Formats;
using BilevelActors.Modeling;

namespace BilevelActors.Benchmarks.Clusters;

/// <summary>What the parts of the cluster benchmark share: fresh clusters, the many-plant jobs, and the targets.</summary>
internal sealed class Testbed(BilevelTool tool) : IDisposable
{
    public const int Plants = 10_000;
    private const double Gap = 1e-5;

    private readonly ScratchFolder folder = new();
    private readonly Dictionary<int, SolveJob> jobs = [];
    private readonly List<(string Target, string Measured, bool IsMet)> targets = [];

    public static HttpEngine EngineOf(LocalCluster cluster) =>
        new(new() { Servers = [.. cluster.Silos.Select(silo => silo.Url)], Token = cluster.Token });

    public static void Check(SolveResult result, int plants)
    {
        WrongAnswerException.ThrowUnless(
            result is { Status: SolveStatus.Optimal, Verified: true },
            $"{plants} plants were not proved"
        );
        var tax = result.Plan!["tax"].Value;
        WrongAnswerException.ThrowUnless(
            ManyPlants.BestTax(plants) is not { } best || Math.Abs(tax - best) <= Gap * best,
            $"{plants} plants gave tax {tax}"
        );
    }

    public SolveJob JobOf(int plants) =>
        jobs.GetValueOrDefault(plants)
        ?? (
            jobs[plants] = new(
                ModelSource.FromFile(ManyPlants.Write(folder.PathOf($"{plants}"), plants)),
                new() { Objective = "tax", Gap = Gap }
            )
        );

    public async Task OnClusterAsync(int silos, Func<LocalCluster, Task> work)
    {
        using var cluster = new LocalCluster([
            tool.Path.Contains(Path.DirectorySeparatorChar) ? Path.GetFullPath(tool.Path) : tool.Path,
        ]);
        await cluster.Redis.StartAsync();
        await cluster.FillAsync(silos);
        try
        {
            await work(cluster);
        }
        catch
        {
            await Console.Error.WriteLineAsync(cluster.Output);
            throw;
        }
    }

    public void Target(string target, string measured, bool isMet) => targets.Add((target, measured, isMet));

    public void PrintTargets()
    {
        var table = MarkdownTable.OfTargets();
        targets.ForEach(row => table.Target(row.Target, row.Measured, row.IsMet));
    }

    public void Dispose() => folder.Dispose();
}
