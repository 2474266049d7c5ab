using System.Text.RegularExpressions;
using BilevelActors.Cli.Tests;
using BilevelActors.Server.Tests.Rigs;

namespace BilevelActors.Server.Tests.Api;

/// <summary>The commands with <c>--server</c>.</summary>
public sealed partial class RemoteCommandTests : IAsyncLifetime
{
    private TestServer server = null!;

    private string Url => server.Address.ToString();

    public async ValueTask InitializeAsync() => server = await TestServer.StartAsync(new());

    public ValueTask DisposeAsync() => server.DisposeAsync();

    [Theory]
    [InlineData(0, "solve stone/stone.bilevel --objective tax --set reserve=1000.5")]
    [InlineData(0, "solve two-levels/printed.bilevel --method annealing --iterations 20 --seed 7 --time-limit 600")]
    [InlineData(0, "solve municipal-waste/municipal-waste.bilevel")]
    [InlineData(3, "solve ../tests/cases/small/leader-row-on-follower.bilevel")]
    [InlineData(2, "solve stone/stone.bilevel --objective taxes")]
    [InlineData(3, "verify stone/stone.bilevel stone/published-plan.json")]
    [InlineData(0, "pareto stone/stone.bilevel --points 3")]
    [InlineData(0, "sweep stone/stone.bilevel --objective tax --vary reserve=900,1000.5")]
    [InlineData(0, "negotiate stone/stone.bilevel --script stone/rounds.yaml")]
    [InlineData(0, "negotiate production/production.bilevel --script production/rounds.yaml")]
    [InlineData(0, "negotiate municipal-waste/municipal-waste.bilevel --script municipal-waste/rounds.yaml")]
    [InlineData(0, "negotiate two-levels/printed.bilevel --protocol goal-programming --auto --seeds 3")]
    public async Task A_command_prints_the_same_through_a_server(int code, string line)
    {
        string[] words =
        [
            .. line.Split(' ').Select(word => word.Contains('/') ? Repository.Example(word) : word),
            "--json",
            "--quiet",
        ];
        var direct = (await Bilevel.RunAsync([.. words, "--direct", "--data", Path.Combine(server.Folder, "direct")])).Expect(
            code
        );
        var remote = (await Bilevel.RunAsync([.. words, "--server", Url])).Expect(code);

        Assert.Equal(Particulars().Replace(direct.Output, ""), Particulars().Replace(remote.Output, ""));
        Assert.Equal(code == 2 ? direct.Error : "", code == 2 ? remote.Error : "");
    }

    [Fact]
    public async Task Runs_lists_shows_and_deletes_what_the_api_was_given()
    {
        var run = await server.RunAsync(
            """
            {"job": "sweep", "model": {"example": "stone"}, "options": {"objective": "tax"},
             "axes": [{"parameter": "reserve", "values": ["1000.5", "900"]}]}
            """
        );
        var (id, served) = (run.Split('/')[^1], await server.CallAsync($"GET {run}/result"));
        var shown = (await Bilevel.RunAsync("runs", "show", id, "--json", "--server", Url)).Expect(0);

        Assert.Contains(id, (await Bilevel.RunAsync("runs", "list", "--server", Url)).Expect(0).Output);
        Assert.Equal(
            shown.Json.GetProperty("points")[0].GetProperty("objectives").GetProperty("tax").GetDouble(),
            served["points"][0].GetProperty("objectives").GetProperty("tax").GetDouble()
        );
        Assert.Equal(
            served["points"][0].GetProperty("objectives").GetProperty("tax").GetDouble(),
            (await server.CallAsync($"GET {run}/values?point=1&search=tax"))["values"][0].GetProperty("value").GetDouble()
        );
        (await Bilevel.RunAsync("runs", "delete", id, "--server", Url)).Expect(0);
        (await Bilevel.RunAsync("runs", "show", id, "--server", Url)).Expect(2);
    }

    [Fact]
    public async Task An_address_that_does_not_answer_is_passed_over_or_else_named()
    {
        var stopped = await TestServer.StartAsync(new());
        var gone = stopped.Address.Authority;
        await stopped.DisposeAsync();

        (await Bilevel.RunAsync("runs", "list", "--server", $"{gone},{Url}")).Expect(0);
        Assert.Contains(
            $"No server answers at http://{gone}",
            (await Bilevel.RunAsync("runs", "list", "--server", gone)).Expect(1).Error
        );
        Assert.Contains(
            "plain HTTP address",
            (await Bilevel.RunAsync("runs", "list", "--server", $"ftp://{gone}")).Expect(2).Error
        );
        Assert.Contains(
            "does not go with",
            (await Bilevel.RunAsync("solve", Bilevel.Stone, "--direct", "--server", Url)).Expect(2).Error
        );
    }

    /// <summary>What differs between any two runs: the id, and the time of the phases.</summary>
    [GeneratedRegex("""("id": "\w+"|"phases": \{[^}]*\})""")]
    private static partial Regex Particulars();
}
