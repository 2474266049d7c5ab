using BilevelActors.Client;
using BilevelActors.Client.Messages;
using BilevelActors.Grains.Storage;
using BilevelActors.Grains.Tests.Rigs;
using BilevelActors.Modeling;
using BilevelActors.Server.Settings;
using BilevelActors.Server.Storage;
using BilevelActors.Server.Tests.Rigs;
using StackExchange.Redis;

namespace BilevelActors.Server.Tests.Clusters;

public sealed class RedisStoreTests
{
    [Fact]
    public async Task Of_many_writers_of_one_version_one_wins_and_only_its_documents_are_stored()
    {
        using var redis = await Needs.RunningRedisAsync();
        using var store = await OpenAsync(redis);
        var run = Run(1, RunState.Queued);

        var won = await Task.WhenAll(
            Enumerable.Range(0, 8).Select(writer => store.TryWriteAsync(run, [new($"by-{writer}", Document.Of("x"))]))
        );
        var stored = await Task.WhenAll(
            Enumerable.Range(0, 8).Select(writer => store.ReadDocumentAsync(run.Info.Id, $"by-{writer}"))
        );

        Assert.Single(won, true);
        Assert.Equal(won, stored.Select(document => document is not null));
        Assert.False(await store.TryWriteAsync(run with { Version = 3 }, []));
        Assert.True(await store.TryWriteAsync(run with { Version = 2 }, [new("run", Document.Of("not the header"))]));
        Assert.Equal(run with { Version = 2 }, await store.ReadAsync(run.Info.Id));
    }

    [Fact]
    public async Task Lists_follow_writes_and_deletions_and_clusters_do_not_share_them()
    {
        using var redis = await Needs.RunningRedisAsync();
        using var store = await OpenAsync(redis);
        using var other = (await RedisLink.OpenAsync(new() { Redis = redis.Address, Cluster = "other" }, Cases.Token)).Store;
        var runs = Enumerable.Range(0, 5).Select(number => Run(number, RunState.Running)).ToList();
        await Task.WhenAll(runs.Select(run => store.TryWriteAsync(run, [new("job", Document.Of("x"))])));
        await store.TryWriteAsync(runs[1] = runs[1].In(RunState.Finished) with { Version = 2 }, []);
        await store.DeleteAsync(runs[3].Info.Id);

        Assert.Equal([runs[4], runs[2]], await store.ListAsync(null, 2));
        Assert.Equal([runs[1], runs[0]], await store.ListAsync(runs[2].Position, 9));
        Assert.Equal([runs[0].Info.Id, runs[2].Info.Id, runs[4].Info.Id], await store.ListActiveAsync());
        Assert.Null(await store.ReadDocumentAsync(runs[3].Info.Id, "job"));
        Assert.Empty(await other.ListAsync(null, 9));
    }

    [Theory]
    [InlineData("--appendonly", "yes", null)]
    [InlineData("--appendonly", "no", "appendonly no")]
    [InlineData("--appendfsync", "everysec", "appendfsync everysec")]
    [InlineData("--maxmemory-policy", "allkeys-lru", "may drop runs")]
    public async Task A_redis_that_can_lose_work_is_warned_of(string setting, string value, string? words)
    {
        using var redis = await Needs.RunningRedisAsync(setting, value, "--requirepass", "a password");
        var (store, warnings) = await RedisLink.OpenAsync(
            new() { Redis = redis.Address, RedisPassword = "a password" },
            Cases.Token
        );
        store.Dispose();

        Assert.Equal(words is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, warning => Assert.Contains(words!, warning));
    }

    [Fact]
    public async Task A_store_of_a_later_version_is_refused()
    {
        using var redis = await Needs.RunningRedisAsync();
        using var direct = await ConnectionMultiplexer.ConnectAsync(redis.Address);
        await direct.GetDatabase().StringSetAsync("{bilevel}:format", IRunStore.Format + 1);

        Assert.Contains("Update", (await Assert.ThrowsAsync<EngineException>(() => OpenAsync(redis))).Remedy);
    }

    [Theory]
    [InlineData("redis://user:secret@127.0.0.1:1")]
    [InlineData("127.0.0.1:1,password=secret,colour=red")]
    public void An_address_that_cannot_be_read_is_not_repeated(string address) =>
        Assert.DoesNotContain(
            "secret",
            Assert.Throws<InputException>(() => RedisLink.OptionsOf(new() { Redis = address })).ToString()
        );

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Old_runs_that_have_ended_are_deleted_now_and_by_a_reminder_from_then_on(bool inRedis)
    {
        using var redis = inRedis ? await Needs.RunningRedisAsync() : null;
        using var folder = new ScratchFolder();
        var settings = new ServerSettings
        {
            Redis = redis?.Address,
            Data = folder.Root,
            Retention = TimeSpan.FromDays(30),
        };
        var recent = Run(0, RunState.Finished);
        StoredRun[] kept =
        [
            Run(1, RunState.Waiting),
            recent with
            {
                Info = recent.Info with { Updated = DateTimeOffset.UtcNow.AddDays(-29) },
            },
        ];
        IRunStore store = redis is null ? new SqliteRunStore(folder.Root) : await OpenAsync(redis);
        using var closing = (IDisposable)store;
        foreach (var run in kept.Append(Run(2, RunState.Finished)).Append(Run(3, RunState.Failed)))
        {
            await store.TryWriteAsync(run, []);
        }

        await using var server = await TestServer.StartAsync(settings);
        await Cases.UntilAsync(async () => (await store.ListAsync(null, 9)).Count <= kept.Length);
        Assert.Equal(kept, await store.ListAsync(null, 9));
        Assert.Equal(1, (await server.CallAsync("GET /dashboard/Reminders"))["count"].GetInt32());
    }

    private static StoredRun Run(int number, RunState state) =>
        new(new($"r{number:D12}", "solve", "model.bilevel", state, DateTimeOffset.UnixEpoch.AddDays(number)), Version: 1);

    private static async Task<RedisRunStore> OpenAsync(LocalRedis redis) =>
        (await RedisLink.OpenAsync(new() { Redis = redis.Address }, Cases.Token)).Store;
}
