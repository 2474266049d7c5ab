using System.Text.Json;
using BilevelActors.Cli.Runs;
using BilevelActors.Client;
using BilevelActors.Formats;

namespace BilevelActors.Cli.Tests.Runs;

public sealed class RunsCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_stored_solve_is_listed_shown_resumed_exported_and_deleted()
    {
        Assert.Contains("No runs", (await InStoreAsync("runs")).Expect(0).Output);
        string[] solve = ["solve", Bilevel.Stone, "--objective", "tax", "--set", "reserve=1100", "--direct", "--json"];
        var solved = (await InStoreAsync(solve)).Expect(0);
        var run = Assert.Single(await ListAsync());
        var id = run.GetProperty("id").GetString()!;

        Assert.Matches($@"{id} +solve +stone\.bilevel +finished +optimal", (await InStoreAsync("runs", "list")).Expect(0).Output);
        Assert.Contains("155994.3", (await InStoreAsync("runs", "show", id)).Expect(0).Output);
        Assert.Equal(solved.Output, (await InStoreAsync("runs", "resume", id, "--direct", "--json")).Expect(0).Output);

        var (plan, inputs) = (folder.PathOf("plan.json"), folder.PathOf("inputs"));
        Assert.Contains(
            "--set reserve=1100", (await InStoreAsync("runs", "export", id, plan, "--inputs", inputs)).Expect(0).Error);
        (await Bilevel.RunAsync("verify", Path.Combine(inputs, "stone.bilevel"), plan, "--set", "reserve=1100", "--direct"))
            .Expect(0);
        Assert.Contains("--force", (await InStoreAsync("runs", "export", id, plan)).Expect(2).Error);

        Assert.Contains("no run 'r1'", (await InStoreAsync("runs", "delete", id, "r1")).Expect(2).Error);
        (await InStoreAsync("runs", "delete", id)).Expect(0);
        Assert.Empty(await ListAsync());
        (await InStoreAsync("runs", "show", id)).Expect(2);
    }

    [Fact]
    public async Task A_resumed_run_exits_as_its_command_did_and_a_limit_cuts_the_list()
    {
        (await InStoreAsync("solve", Bilevel.Stone, "--objective", "nothing", "--direct")).Expect(2);
        (await InStoreAsync("solve", Bilevel.Stone, "--set", "budget_scale=1", "--direct")).Expect(3);
        var ids = (await ListAsync()).Select(run => run.GetProperty("id").GetString()!).ToList();

        (await InStoreAsync("runs", "resume", ids[0], "--direct")).Expect(3);
        (await InStoreAsync("runs", "resume", ids[0], "--direct", "--prompt")).Expect(2);
        Assert.Contains("nothing", (await InStoreAsync("runs", "resume", ids[1], "--direct")).Expect(2).Error);
        Assert.Contains("nothing", (await InStoreAsync("runs", "show", ids[1])).Expect(0).Output);
        var first = (await InStoreAsync("runs", "list", "--limit", "1", "--json")).Expect(0).Json;
        Assert.Equal((1, true), (first.GetProperty("runs").GetArrayLength(), first.GetProperty("more").GetBoolean()));
    }

    [Theory]
    [InlineData("pareto", "--points=3")]
    [InlineData("sweep", "--vary=reserve=1000,1100", "--objective=tax")]
    public async Task Stored_points_are_printed_as_their_command_printed_them(string command, params string[] options)
    {
        var printed = (await InStoreAsync([command, Bilevel.Stone, .. options, "--direct", "--json"])).Expect(0);
        var id = Assert.Single(await ListAsync()).GetProperty("id").GetString()!;

        Assert.Equal(printed.Output, (await InStoreAsync("runs", "resume", id, "--direct", "--json")).Expect(0).Output);
        Assert.Contains("130400", (await InStoreAsync("runs", "show", id)).Expect(0).Output);
    }

    [Fact]
    public void Exported_inputs_stay_inside_their_folder()
    {
        const string Model = """
            table a[i] from "../a.csv": x;
            table b[j] from "/tmp/a.csv": y;
            table c[k] from "tables/c.csv": z;
            """;
        var source = ModelSource.FromText(Model, "../..")
            .WithTableFile("a", "../a.csv", "1"u8).WithTableFile("b", "/tmp/a.csv", "2"u8).WithTableFile("c", "c.csv", "3"u8);

        var inputs = new RunInputs(new SolveJob(source, new()), "out");

        Assert.Equal(["out/file", "out/a.csv", "out/2-a.csv", "out/tables/c.csv"], inputs.Files.Keys.Select(
            path => path.Replace('\\', '/')));
    }

    /// <summary>The sample was written by version 1.0.0. Never write it again: a later format gets a sample of its own.</summary>
    [Fact]
    public async Task A_store_of_format_1_is_read_and_its_runs_go_on()
    {
        Directory.CreateDirectory(folder.PathOf("store"));
        File.Copy(Repository.Case("stores/format-1.db"), folder.PathOf("store/runs.db"));
        var runs = await ListAsync();
        async Task<Outcome> OnAsync(string action, string kind, string state, params string[] options) => await InStoreAsync(
        [
            "runs", action, runs.Single(run => $"{run.GetProperty("kind")} {run.GetProperty("state")}" == $"{kind} {state}")
                .GetProperty("id").GetString()!,
            "--json", .. options,
        ]);
        static List<double> Taxes(Outcome talks) =>
            [.. talks.Expect(0).Json.GetProperty("rounds").EnumerateArray().Select(round =>
            round.TryGetProperty("objectives", out var objectives) ? Math.Round(objectives.GetProperty("tax").GetDouble()) : 0)];

        Assert.Equal(130400.23018, (await OnAsync("show", "solve", "finished")).Expect(0).Objective("tax"), 0.2);
        Assert.False((await OnAsync("show", "verify", "finished")).Expect(0).Json.GetProperty("holds").GetBoolean());
        Assert.Equal("agreed", (await OnAsync("show", "negotiate", "finished")).Expect(0).Json.GetProperty("status").GetString());
        Assert.Equal([130400, 130045], Taxes(await OnAsync("show", "negotiate", "interrupted")));
        Assert.Equal([130400, 130045, 0, 125818], Taxes(await OnAsync("resume", "negotiate", "interrupted", "--direct")));
        Assert.Equal(155994.31939, (await OnAsync("resume", "solve", "interrupted", "--direct")).Expect(0).Objective("tax"), 0.2);
        Assert.DoesNotContain(
            "BilevelActors", await File.ReadAllTextAsync(folder.PathOf("store/runs.db"), TestContext.Current.CancellationToken));
    }

    private Task<Outcome> InStoreAsync(params string[] arguments) =>
        Bilevel.RunAsync([.. arguments, "--data", folder.PathOf("store")]);

    private async Task<List<JsonElement>> ListAsync() =>
        [.. (await InStoreAsync("runs", "list", "--json")).Expect(0).Json.GetProperty("runs").EnumerateArray()];
}
