using BilevelActors.Client;
using BilevelActors.Client.Http;
using BilevelActors.Formats;
using BilevelActors.Grains.Tests.Rigs;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Server.Hosting;
using BilevelActors.Server.Tests.Rigs;

namespace BilevelActors.Server.Tests.Clusters;

/// <summary>The cluster of real processes that the fault tests share, and the answers that it must give whatever befalls it.</summary>
public sealed class FaultRig : IDisposable
{
    public const int Silos = 2;

    /// <summary>Enough for the work to last a second or so, during which the fault comes.</summary>
    private const int Plants = 2000;

    private readonly ScratchFolder folder = new();
    private readonly Lazy<Task<(string Solve, string Talks)>> expected;

    public FaultRig()
    {
        ModelFile = ManyPlants.Write(folder.Root, Plants);
        Solve = new(ModelSource.FromFile(ModelFile), new() { Objective = "tax", Gap = 1e-4 });
        expected = new(PrepareAsync);
    }

    // Profiling costs the short-lived silos more than it gains them.
    public LocalCluster Cluster { get; } = new(Needs.Bilevel, ("DOTNET_TieredPGO", "0"));

    public string ModelFile { get; }

    public SolveJob Solve { get; }

    /// <summary>The moves of the negotiation, each of which makes one round.</summary>
    internal static Submission[] Moves { get; } =
    [Cases.MainTax, Cases.Floor, Cases.Say("third", "government", new() { Main = "jobs" })];

    /// <summary>Restores the cluster after the last test's fault, and gives every digit of the answers of a run without faults.</summary>
    public async Task<(string Solve, string Talks)> ReadyAsync()
    {
        Needs.Redis();
        var answers = await expected.Value;
        await Cluster.FillAsync(Silos);
        return answers;
    }

    public HttpEngine Engine() => new(new() { Servers = [.. Cluster.Silos.Select(silo => silo.Url)], Token = Cluster.Token });

    public void Dispose()
    {
        Cluster.Dispose();
        folder.Dispose();
    }

    private async Task<(string, string)> PrepareAsync()
    {
        await Cluster.Redis.StartAsync();
        var starting = Cluster.FillAsync(Silos);
        await using var direct = Engines.Start(new() { Direct = true });
        var talks = await direct.OpenAsync(Cases.Stone, Cases.Quota);
        foreach (var move in Moves)
        {
            talks = await direct.MoveAsync(talks.Id, move);
        }

        var solved = await direct.RunAsync(Solve);
        await starting;
        return (Cases.Digits(solved.Solve!), Cases.Digits(talks));
    }
}
