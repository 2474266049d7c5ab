using BilevelActors.Client;
using BilevelActors.Client.Messages;
using BilevelActors.Grains.Storage;
using BilevelActors.Modeling;
using BilevelActors.Server.Storage;
using Microsoft.Data.Sqlite;

namespace BilevelActors.Grains.Tests.Stores;

public sealed class SqliteStoreTests : IDisposable
{
    private static readonly StoredRun First = new(
        new("r000000000001", "solve", "m", RunState.Queued, DateTimeOffset.UnixEpoch), 1);

    private readonly ScratchFolder scratch = new();

    private string File => scratch.PathOf(SqliteDatabase.FileName);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Of_several_processes_that_write_the_same_version_one_wins_with_its_documents()
    {
        var stores = Enumerable.Range(0, 6).Select(_ => new SqliteRunStore(scratch.Root)).ToList();
        foreach (var run in (StoredRun[])[First, First with { Version = 2 }])
        {
            var written = await Task.WhenAll(stores.Select((store, writer) =>
                store.TryWriteAsync(run with { Steps = writer }, [new("by", Document.Of($"{writer}"))])));

            var (winner, _) = Assert.Single(written.Index(), outcome => outcome.Item);
            Assert.Equal(run with { Steps = winner }, await stores[0].ReadAsync(First.Info.Id));
            Assert.Equal($"{winner}", (await stores[1].ReadDocumentAsync(First.Info.Id, "by"))!.Read<string>());
        }

        await stores[2].DeleteAsync(First.Info.Id);
        Assert.Null(await stores[0].ReadDocumentAsync(First.Info.Id, "by"));
        Assert.False(await stores[0].TryWriteAsync(First with { Version = 3 }, []));
        stores.ForEach(store => store.Dispose());
    }

    [Fact]
    public async Task Looking_into_a_store_that_was_never_used_makes_none()
    {
        await using var engine = Open(scratch.PathOf("unused"));

        Assert.Empty((await engine.ListAsync(cancellation: Token)).Runs);
        Assert.Equal(EngineError.NotFound, await RefusalAsync(() => engine.DeleteAsync(First.Info.Id, Token)));
        Assert.Empty(Directory.GetFileSystemEntries(scratch.Root));
    }

    [Theory]
    [InlineData("PRAGMA user_version = 2", "This store has format 2")]
    [InlineData("PRAGMA application_id = 7", "not a store of runs")]
    [InlineData(null, "not a store of runs")]
    public async Task A_newer_or_foreign_file_is_refused_and_left_alone(string? change, string complaint)
    {
        if (change is null)
        {
            scratch.Write(SqliteDatabase.FileName, new string('x', 5000));
        }
        else
        {
            using (var store = new SqliteRunStore(scratch.Root))
            {
                await store.TryWriteAsync(First, []);
            }

            using var connection = new SqliteConnection($"Data Source={File};Pooling=false");
            connection.Open();
            SqliteDatabase.Scalar(connection, change);
        }

        var before = await System.IO.File.ReadAllBytesAsync(File, Token);
        await using (var engine = Open(scratch.Root))
        {
            var error = await Assert.ThrowsAsync<InputException>(() => engine.SubmitAsync(StoneTax, cancellation: Token));
            Assert.Contains(complaint, error.Problem, StringComparison.Ordinal);
            Assert.Equal(File, error.Location!.File);
        }

        Assert.Equal(before, await System.IO.File.ReadAllBytesAsync(File, Token));
    }

    [Fact]
    public async Task A_folder_that_cannot_be_made_is_named_in_the_error()
    {
        var folder = Path.Combine(scratch.Write("a file", ""), "store");
        await using var engine = Open(folder);

        var error = await Assert.ThrowsAsync<InputException>(() => engine.SubmitAsync(StoneTax, cancellation: Token));

        Assert.Equal(folder, error.Location!.File);
    }

    [Fact]
    public async Task A_live_command_keeps_its_run_and_an_ended_one_leaves_it_to_be_resumed()
    {
        await using var other = Open(scratch.Root);
        var owner = new DirectEngine(new SqliteRunStore(scratch.Root), new() { RunningLimit = 0 });
        var id = (await owner.SubmitAsync(StoneTax, cancellation: Token)).Id;

        Assert.Equal(RunState.Queued, (await other.ResumeAsync(id, Token)).State);
        Assert.Equal(EngineError.Conflict, await RefusalAsync(() => other.DeleteAsync(id, Token)));
        Assert.Equal(EngineError.Conflict, await RefusalAsync(() => other.StopAsync(id, Token)));
        Assert.Equal(RunState.Queued, Assert.Single((await other.ListAsync(cancellation: Token)).Runs).State);

        await owner.DisposeAsync();
        Assert.Equal(RunState.Interrupted, Assert.Single((await other.ListAsync(cancellation: Token)).Runs).State);
        await other.ResumeAsync(id, Token);
        AssertTax(BestTax, (await other.FinishAsync(id, stop: Token)).Solve!);
    }

    [Fact]
    public async Task Two_commands_take_turns_in_one_negotiation()
    {
        await using IEngine one = Open(scratch.Root), two = Open(scratch.Root);
        var id = (await one.OpenAsync(Stone, Quota, cancellation: Token)).Id;

        await two.MoveAsync(id, MainTax, cancellation: Token);
        await one.MoveAsync(id, MainTax, cancellation: Token);
        await one.MoveAsync(id, Floor, cancellation: Token);

        var record = await two.ReadAsync(id, Token);
        Assert.Collection(
            record.Rounds, first => AssertTax(BestTax, first.Result), second => AssertTax(TaxWithFloor, second.Result));
    }

    internal static IEngine Open(string folder) => Server.Hosting.Engines.Start(new() { Direct = true, DataFolder = folder });
}
