using System.Diagnostics;
using System.Text.Json;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Policies;
using BilevelActors.Server.Hosting;
using BilevelActors.Server.Settings;

namespace BilevelActors.Cli.Tests.Commands;

/// <summary>The sample policy, loaded from its own build folder as an operator would.</summary>
public sealed class CustomPolicyCommandTests : IDisposable
{
    private const string Project = "BilevelActors.SamplePolicy";

    private static readonly string Sample = Path.Combine(
        AppContext.BaseDirectory.Replace("BilevelActors.Cli.Tests", Project, StringComparison.Ordinal), $"{Project}.dll");

    private static readonly string[] Talks =
        ["negotiate", Repository.Example("two-levels/rivals.bilevel"), "--protocol", "satisficing", "--json"];

    private readonly ScratchFolder folder = new();

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task It_plays_the_same_rounds_on_grains_and_without_and_under_many_seeds()
    {
        string[] split = [.. Talks, "--policy", "split,deadline=6", "--policies", Sample];
        var direct = (await Bilevel.RunAsync([.. split, "--direct", "--data", folder.Root])).Expect(0).Json;
        var grains = (await Bilevel.RunAsync([.. split, "--data", folder.Root])).Expect(0).Json;
        var seeds = (await Bilevel.RunAsync([.. split, "--seeds", "3"])).Expect(0).Json;

        // At the last call before round 6, the compromise on the table meets every reservation value.
        Assert.Equal(5, grains.GetProperty("agreed").GetInt32());
        Assert.True(JsonElement.DeepEquals(direct.GetProperty("rounds"), grains.GetProperty("rounds")));
        Assert.Equal(3, grains.GetProperty("rounds")[1].GetProperty("bestReplies").GetRawText().Split("optimal").Length - 1);
        Assert.Equal(1, seeds.GetProperty("agreementRate").GetDouble());
    }

    [Fact]
    public async Task A_run_whose_policy_has_failed_or_is_not_loaded_keeps_its_rounds_and_goes_on_later()
    {
        string id;
        await using (var engine = Engines.Start(new() { DataFolder = folder.Root, Policies = [new FailsInRound2()] }))
        {
            var settings = new NegotiationSettings(Protocol.Satisficing) { Seats = [new("*", Policy.Named("split"))] };
            var error = await Assert.ThrowsAsync<InputException>(
                () => Client.EngineWork.OpenAsync(engine, Formats.ModelSource.FromFile(Talks[1]), settings, null, Token));
            Assert.Contains("threw NotSupportedException in its answer to round 2", error.Problem, StringComparison.Ordinal);
            var run = (await engine.ListAsync(cancellation: Token)).Runs.Single();
            Assert.Equal(2, run.Rounds);
            id = run.Id;
        }

        string[] resume = ["runs", "resume", id, "--data", folder.Root, "--direct", "--json"];
        Assert.Contains("is not loaded", (await Bilevel.RunAsync(resume)).Expect(2).Error, StringComparison.Ordinal);
        var resumed = (await Bilevel.RunAsync([.. resume, "--policies", Sample])).Expect(0).Json;
        Assert.Equal("agreed", resumed.GetProperty("status").GetString());
    }

    [Fact]
    public async Task What_cannot_be_loaded_or_seated_is_a_plain_error()
    {
        (string[] Options, string Error)[] cases =
        [
            (["--policy", "north=split"], "--policy:1:7: error: There is no policy 'split'."),
            (["--policies", folder.PathOf("missing.dll")], "There is no such file."),
            (["--policies", folder.Write("text.dll", "no code")], "It is not a .NET assembly."),
            (["--policies", typeof(Plan).Assembly.Location], "holds no policy"),
            (["--policies", Sample, "--server", "http://127.0.0.1:1"], "--policies does not go with --server"),
        ];
        foreach (var (options, error) in cases)
        {
            var outcome = await Bilevel.RunAsync([.. Talks, "--seeds", "1", .. options]);
            Assert.Contains(error, outcome.Expect(2).Error, StringComparison.Ordinal);
        }
    }

    [Fact]
    public async Task A_server_plays_the_policies_that_its_settings_name()
    {
        var settings = SettingsReader.Read(
            new Dictionary<string, string> { ["port"] = "0", ["data"] = folder.Root },
            name => name == "BILEVEL_POLICIES" ? Sample : null,
            folder.Write("settings.json", "{}"));
        await using var server = await BilevelServer.StartAsync(settings with { Logging = null }, Token);
        var outcome = await Bilevel.RunAsync([.. Talks, "--policy", "split,deadline=3", "--server", $"{server.Address}"]);
        Assert.Equal(2, outcome.Expect(0).Json.GetProperty("agreed").GetInt32());
    }

    [Fact]
    public async Task The_sample_runs_by_itself()
    {
        var model = folder.Write("water.bilevel", """
            leader agency { var a >= 0; var b >= 0; maximize fees: 2 * x + y; subject to river: a + b <= 10; }
            follower farm { var x >= 0; maximize harvest: x; subject to farm_water: x <= a; }
            follower mill { var y >= 0; maximize sales: y; subject to mill_water: y <= b; }
            """);
        using var sample = Process.Start(new ProcessStartInfo("dotnet", [Sample, model]) { RedirectStandardOutput = true })!;
        var output = await sample.StandardOutput.ReadToEndAsync(Token);
        await sample.WaitForExitAsync(Token);
        Assert.Matches(@"Round 2: a compromise that misses a demand by 10\.0 ?%(?s:.*)Agreed on round 5", output);
    }

    private sealed class FailsInRound2 : IPolicy
    {
        public string Name => "split";

        public Position? Answer(PolicyView view, CancellationToken cancellation) =>
            view.Rounds.Length < 2 ? Position.Silent : throw new NotSupportedException();
    }
}
