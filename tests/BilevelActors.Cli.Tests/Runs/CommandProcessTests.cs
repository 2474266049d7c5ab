using System.Diagnostics;
using BilevelActors.Client;
using BilevelActors.Server.Storage;

namespace BilevelActors.Cli.Tests.Runs;

/// <summary>Real processes on one store: killed without warning, side by side, and seen from outside.</summary>
public sealed class CommandProcessTests : IDisposable
{
    private static readonly string[] Negotiate =
        ["negotiate", Bilevel.Stone, "--script", Repository.Example("stone/rounds.yaml")];

    private readonly ScratchFolder folder = new();
    private readonly CancellationTokenSource patience = new(TimeSpan.FromMinutes(5));

    private string Store => folder.PathOf("store");

    public void Dispose()
    {
        patience.Dispose();
        folder.Dispose();
    }

    [Fact]
    public async Task Killing_a_negotiation_again_and_again_gives_the_rounds_of_an_unbroken_one()
    {
        using var store = new SqliteRunStore(Store);
        var (random, kills, version) = (new Random(1), 0, 0L);
        string[] command = Negotiate;
        for (var attempt = 0; attempt < 8; attempt++)
        {
            // Each process lives for a few writes and a few milliseconds more. The first and the fourth run on grains.
            using var process = Start([.. command, .. attempt is 0 or 3 ? Array.Empty<string>() : ["--direct"]]);
            var fatal = version + random.Next(2, 5);
            while (!process.HasExited && (await store.ListAsync(null, 1) is not [var stored] || stored.Version < fatal))
            {
                await Task.Delay(2, patience.Token);
            }

            await Task.Delay(random.Next(20), patience.Token);
            process.Kill();
            await process.WaitForExitAsync(patience.Token);
            var run = Assert.Single(await store.ListAsync(null, 2));
            (version, command) = (run.Version, ["runs", "resume", run.Info.Id]);
            kills += run.Info.Rounds < 4 ? 1 : 0;
        }

        var resumed = await Bilevel.RunAsync([.. command, "--direct", "--json", "--data", Store]);

        Assert.InRange(kills, 2, 8);
        Assert.Equal(await UnbrokenRoundsAsync(), RoundsOf(resumed));
    }

    [Fact]
    public async Task Commands_that_start_together_on_a_new_store_each_keep_their_own_run()
    {
        List<Process> processes = [Start(Negotiate), Start([.. Negotiate, "--direct"]), Start([.. Negotiate, "--direct"])];
        await using var onlooker = Server.Hosting.Engines.Start(new() { Direct = true, DataFolder = Store });
        var finishing = Task.WhenAll(processes.Select(FinishAsync));
        while (!finishing.IsCompleted)
        {
            Assert.DoesNotContain(
                (await onlooker.ListAsync(cancellation: patience.Token)).Runs, run => run.State == RunState.Interrupted);
            await Task.Delay(20, patience.Token);
        }

        var unbroken = await UnbrokenRoundsAsync();
        Assert.All(await finishing, outcome => Assert.Equal(unbroken, RoundsOf(outcome)));
        Assert.Equal([4, 4, 4], (await onlooker.ListAsync(cancellation: patience.Token)).Runs.Select(run => run.Rounds));
        processes.ForEach(process => process.Dispose());
    }

    [Fact]
    public async Task The_embedded_silo_listens_on_no_port()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It reads the process's sockets from /proc.");
        using var process = Start(["negotiate", Bilevel.Stone, "--protocol", "quota"]);

        // The id is printed once a grain has stored the run, and the prompt then keeps the process alive.
        Assert.StartsWith("Negotiation n", await process.StandardError.ReadLineAsync(patience.Token));
        var own = new DirectoryInfo($"/proc/{process.Id}/fd").GetFiles().Select(file => file.LinkTarget).ToHashSet();
        var sockets = Directory.GetFiles($"/proc/{process.Id}/net", "tcp*").SelectMany(File.ReadLines)
            .Select(line => $"socket:[{line.Split(' ', StringSplitOptions.RemoveEmptyEntries)[9]}]").ToList();
        process.Kill();
        await process.WaitForExitAsync(patience.Token);

        Assert.Contains(Path.Combine(Store, "runs.db"), own);
        Assert.Empty(own.Intersect(sockets));
    }

    private static string RoundsOf(Outcome talks) => talks.Expect(0).Json.GetProperty("rounds").GetRawText();

    private async Task<string> UnbrokenRoundsAsync() =>
        RoundsOf(await Bilevel.RunAsync([.. Negotiate, "--direct", "--json", "--data", folder.PathOf("unbroken")]));

    private Process Start(string[] arguments)
    {
        var process = Process.Start(
            new ProcessStartInfo("dotnet", [typeof(Runner).Assembly.Location, .. arguments, "--json", "--data", Store])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
        _ = process.WaitForExitAsync(patience.Token)
            .ContinueWith(_ => process.Kill(), default, TaskContinuationOptions.OnlyOnCanceled, TaskScheduler.Default);
        return process;
    }

    private async Task<Outcome> FinishAsync(Process process)
    {
        var (output, error) =
            (process.StandardOutput.ReadToEndAsync(patience.Token), process.StandardError.ReadToEndAsync(patience.Token));
        await process.WaitForExitAsync(patience.Token);
        return new(process.ExitCode, await output, await error);
    }
}
