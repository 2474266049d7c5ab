using System.Net;
using BilevelActors.Client;
using BilevelActors.Grains.Tests.Rigs;

namespace BilevelActors.Server.Tests.Clusters;

/// <summary>
/// Each fault strikes real processes while a solve is under way and a negotiation has just acknowledged its second move. Both
/// must then finish with nobody asking after them, and give every digit of what they give without the fault.
/// </summary>
public sealed class FaultTests(FaultRig rig) : IClassFixture<FaultRig>
{
    private LocalCluster Cluster => rig.Cluster;

    [Fact]
    public Task The_silo_of_the_solves_leader_is_killed() => SurviveAsync(scene => Kill(scene.SolveLeader));

    [Fact]
    public Task The_silo_that_holds_only_the_solves_followers_is_killed() =>
        SurviveAsync(scene => Kill(Cluster.Silos.First(silo => silo != scene.SolveLeader)));

    [Fact]
    public Task The_silo_that_keeps_the_negotiation_is_killed() => SurviveAsync(scene => Kill(scene.TalksKeeper));

    [Fact]
    public Task The_leaders_silo_is_shut_down_gracefully() =>
        SurviveAsync(async scene =>
        {
            Assert.Equal(0, await scene.SolveLeader.Process.TerminateAsync());
            await Cluster.Silos[0].Process.LineAsync($"Silo {scene.SolveLeader.Address} has gone");
        });

    [Fact]
    public Task Redis_is_killed_and_restarts() =>
        SurviveAsync(async scene =>
        {
            Cluster.Redis.Kill();
            await UntilHealthAsync(scene.SolveLeader, "health", HttpStatusCode.ServiceUnavailable);
            await UntilHealthAsync(scene.SolveLeader, "health/live", HttpStatusCode.OK);

            // Long enough for the work in hand to end with nowhere to be stored.
            await Task.Delay(TimeSpan.FromSeconds(3), Cases.Token);
            await Cluster.Redis.StartAsync();
            await UntilHealthAsync(scene.SolveLeader, "health", HttpStatusCode.OK);
            Assert.Equal(FaultRig.Silos, Cluster.Silos.Count);
        });

    [Fact]
    public Task Everything_is_killed_and_restarts_at_new_addresses() =>
        SurviveAsync(async _ =>
        {
            Cluster.Redis.Kill();
            await Task.WhenAll(Cluster.Silos.Select(Kill));
            await Cluster.Redis.StartAsync();
            await Cluster.FillAsync(1);
        });

    [Fact]
    public async Task The_client_is_killed()
    {
        var expected = await rig.ReadyAsync();
        await using var engine = rig.Engine();
        async Task<RunInfo?> NewestAsync() => (await engine.ListAsync(limit: 1, cancellation: Cases.Token)).Runs.FirstOrDefault();
        var before = (await NewestAsync())?.Id;

        var client = Cluster.Run("solve", rig.ModelFile, "--objective", "tax", "--gap", "1e-4");
        await Cases.UntilAsync(async () => (await NewestAsync())?.Id != before);
        client.Kill();
        await Cases.UntilAsync(async () => !(await NewestAsync())!.IsActive);

        Assert.DoesNotContain("optimal", client.Output);
        Assert.Equal(expected.Solve, Cases.Digits((await engine.ResultAsync((await NewestAsync())!.Id, Cases.Token)).Solve!));
    }

    private static Task Kill(LocalSilo silo)
    {
        silo.Process.Kill();
        return Task.CompletedTask;
    }

    private static async Task UntilHealthAsync(LocalSilo silo, string path, HttpStatusCode status)
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        await Cases.UntilAsync(async () => (await http.GetAsync(new Uri(silo.Url, path), Cases.Token)).StatusCode == status);
    }

    private async Task SurviveAsync(Func<Scene, Task> fault)
    {
        var expected = await rig.ReadyAsync();
        try
        {
            var scene = await SetSceneAsync();
            var struck = DateTimeOffset.UtcNow;
            await fault(scene);
            var survivors = Cluster.Silos.Count;

            // The list is read from the store alone, so it wakes no run.
            await using var engine = rig.Engine();
            await Cases.UntilAsync(async () =>
                !(await engine.ListAsync(cancellation: Cases.Token)).Runs.Any(run => run.IsActive)
            );
            Assert.True(
                (await engine.WatchAsync(scene.Solve, default, Cases.Token)).Updated > struck,
                "The solve ended before the fault."
            );
            Assert.Equal(2, (await engine.WatchAsync(scene.Talks, default, Cases.Token)).Rounds);
            Assert.Equal(expected.Solve, Cases.Digits((await engine.ResultAsync(scene.Solve, Cases.Token)).Solve!));

            // A client that missed the acknowledgements sends everything again.
            Assert.Equal(scene.Solve, (await engine.SubmitAsync(rig.Solve, scene.Key, Cases.Token)).Id);
            foreach (var move in FaultRig.Moves)
            {
                await engine.MoveAsync(scene.Talks, move, cancellation: Cases.Token);
            }

            Assert.Equal(expected.Talks, Cases.Digits(await engine.ReadAsync(scene.Talks, Cases.Token)));
            Assert.Equal(survivors, Cluster.Silos.Count);
        }
        catch
        {
            TestContext.Current.TestOutputHelper!.WriteLine(Cluster.Output);
            throw;
        }
    }

    private async Task<Scene> SetSceneAsync()
    {
        await using var engine = rig.Engine();
        var talks = (await engine.OpenAsync(Cases.Stone, Cases.Quota, cancellation: Cases.Token)).Id;
        await engine.MoveAsync(talks, FaultRig.Moves[0], cancellation: Cases.Token);
        var keeper = await Cluster.LeaderOfAsync(talks);

        var key = Guid.NewGuid().ToString();
        var solve = (await engine.SubmitAsync(rig.Solve, key, Cases.Token)).Id;
        var leader = await Cluster.LeaderOfAsync(solve);
        await Cases.UntilAsync(async () =>
            await engine.WatchAsync(solve, default, Cases.Token) is { Progress.Done: > 0 } or { IsActive: false }
        );
        await engine.SendAsync(talks, FaultRig.Moves[1], Cases.Token);
        return new(solve, key, talks, leader, keeper);
    }

    private sealed record Scene(string Solve, string Key, string Talks, LocalSilo SolveLeader, LocalSilo TalksKeeper);
}
