using System.Text.RegularExpressions;

namespace BilevelActors.Cli.Tests.Commands;

public sealed class PromptTests : RiverTalks
{
    private static readonly string[] Quota = ["--protocol", "quota", "--json"];

    [Fact]
    public async Task A_trial_counts_what_stands_and_the_speakers_unsent_moves_and_leaves_no_trace()
    {
        var outcome = await PlayAsync(Quota, "as farm\nharvest >= 15\nnext\nas mill\ntry sales >= 8\nflour >= 3\ntry\nundo\n");

        Assert.Equal([18, 18], Fees(outcome.Expect(0).Json));
        Assert.Equal(0, outcome.Json.GetProperty("pending").GetArrayLength());
        Assert.Matches(@"(?s)Trial: optimal.*mill +sales +8 .*can ask: sales >= 10\n.*Trial: .*mill +sales +6 ", outcome.Error);
    }

    [Fact]
    public async Task The_most_that_can_be_asked_can_be_typed_back()
    {
        const string Start = "as farm\nharvest >= 13\nnext\nas mill\n";
        var most = Regex.Match((await PlayAsync(Quota, Start + "try\n")).Error, "can ask: (.*)").Groups[1].Value;
        var rounds = (await PlayAsync(Quota, Start + most)).Expect(0).Json.GetProperty("rounds");

        Assert.Equal(("sales >= 11.33333", "optimal"), (most, rounds[2].GetProperty("status").GetString()));
    }

    [Fact]
    public async Task Undo_takes_back_one_line_and_a_bad_line_leaves_the_others_unsent()
    {
        var outcome = await PlayAsync(
            Quota, "undo\nas mill\nsales >= 12\nsales >= 1,000\naccept 9\nundo\nstatus\nnext\naccept\nstatus\n");

        Assert.Equal([18, 14], Fees(outcome.Expect(0).Json));
        string[] told =
        [
            "prompt:1:1: error: There is no unsent move",
            "Taken back: mill: sales >= 1000\n",
            "Position: states nothing\nUnsent:   mill: sales >= 12\nResult:   round 1 gives sales 4 (satisfaction 0.250)",
            "Position: accepts round 2; sales >= 12\nUnsent:   nothing",
            "Accepted: round 2 by mill",
        ];
        Assert.All(told, text => Assert.Contains(text, outcome.Error, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("quit", 1)]
    [InlineData("accept", 2)]
    public async Task Unsent_moves_are_stored_when_the_prompt_is_left(string last, int moves)
    {
        var talks = (await PlayAsync(Quota, $"as mill\nsales >= 12\n{last}\nquit\n")).Expect(0).Json;

        Assert.Equal(moves, talks.GetProperty("pending").GetArrayLength());
        Assert.Equal(12, talks.GetProperty("pending")[0]
            .GetProperty("position").GetProperty("bounds").GetProperty("sales")[0].GetDouble());
    }

    [Fact]
    public async Task Names_that_are_also_commands_can_be_bounded()
    {
        var model = Folder.Write("words.bilevel", """
            leader undo {
              var try >= 0, <= 9; var status >= 0, <= 9; var weight >= 0, <= 9;
              maximize all: try + status + weight + y;
            }
            follower other { var y >= 0, <= 1; maximize own: y; }
            """);
        var outcome = await Bilevel.RunAsync(
            ["negotiate", model, "--direct", "--data", Folder.PathOf("store"), .. Quota],
            "as undo\ntry <= 1\nstatus <= 2\nweight = 3\ntry try <= 0\n");

        Assert.DoesNotContain("error", outcome.Error, StringComparison.Ordinal);
        Assert.Equal(7, outcome.Json.GetProperty("rounds")[1].GetProperty("objectives").GetProperty("all").GetDouble(), 1e-6);
    }
}
