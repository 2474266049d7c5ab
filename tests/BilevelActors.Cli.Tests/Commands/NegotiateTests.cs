namespace BilevelActors.Cli.Tests.Commands;

public sealed class NegotiateTests : RiverTalks
{
    [Fact]
    public async Task A_script_gives_the_same_rounds_on_grains_as_directly()
    {
        string[] arguments =
        [
            "negotiate",
            Bilevel.Stone,
            "--script",
            Repository.Example("stone/rounds.yaml"),
            "--json",
            "--data",
            Folder.PathOf("store"),
        ];
        var (onGrains, direct) = (
            (await Bilevel.RunAsync(arguments)).Expect(0).Json,
            (await Bilevel.RunAsync([.. arguments, "--direct"])).Json
        );

        Assert.Equal(("open", 4), (onGrains.GetProperty("status").GetString(), onGrains.GetProperty("recommended").GetInt32()));
        var rounds = onGrains.GetProperty("rounds");
        Assert.Equal(125817.56804, rounds[3].GetProperty("objectives").GetProperty("tax").GetDouble(), 0.1);
        Assert.Equal(23, rounds[3].GetProperty("satisfaction").GetPropertyCount());
        Assert.Equal(2, rounds[2].GetProperty("conflict").GetArrayLength());
        Assert.Equal(direct.GetProperty("rounds").GetRawText(), rounds.GetRawText());
    }

    [Fact]
    public async Task Rounds_show_what_changed_and_how_far_demands_must_move()
    {
        var output = (
            await PlayAsync(Script("{}", "mill: {bounds: {sales: [12, null]}}", "farm: {bounds: {harvest: [15, null]}}"))
        )
            .Expect(3)
            .Output;
        Assert.Matches(@"mill +sales +12 +0\.750 +8\n", output);
        Assert.Matches(@"farm +harvest >= 15 +3 +12\n +mill +sales >= 12 +2 +10\n", output);
        Assert.Contains("Status: deadlocked", output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_bad_entry_is_located_and_a_corrected_script_goes_on_from_the_stored_rounds()
    {
        var refused = (await PlayAsync([.. Script("{}", "mill: {bound: {sales: [12, null]}}"), "--json"])).Expect(2);
        Assert.Contains("talks.yaml:4:12: error: 'bound' is not part of a position.", refused.Error, StringComparison.Ordinal);
        Assert.Empty(refused.Output);

        var id = refused.Error.Split('\n')[0].Split(' ')[1];
        string[] resume = ["runs", "resume", id, "--direct", "--json", "--data", Folder.PathOf("store")];
        var corrected = Script("{}", "mill: {bounds: {sales: [12, null]}}", "'*': {accept: 2}");
        Assert.Equal([18, 14], Fees((await Bilevel.RunAsync([.. resume, .. corrected])).Expect(0).Json));
        Assert.Equal("agreed", (await Bilevel.RunAsync(resume)).Expect(0).Json.GetProperty("status").GetString());
    }

    [Fact]
    public async Task A_script_is_read_in_the_encoding_that_is_named()
    {
        var gb18030 = System.Text.CodePagesEncodingProvider.Instance.GetEncoding("gb18030")!;
        var (model, script) = (Folder.PathOf("river.bilevel"), Folder.PathOf("talks.yaml"));
        File.WriteAllBytes(model, gb18030.GetBytes(River.Replace("follower mill", "follower 磨坊", StringComparison.Ordinal)));
        File.WriteAllBytes(script, gb18030.GetBytes("protocol: quota\nrounds:\n  - 磨坊: {bounds: {sales: [12, null]}}\n"));

        var outcome = await Bilevel.RunAsync(
            "negotiate",
            model,
            "--script",
            script,
            "--encoding",
            "gb18030",
            "--direct",
            "--json",
            "--data",
            Folder.PathOf("store")
        );

        Assert.Equal([14], Fees(outcome.Expect(0).Json));
    }

    [Theory]
    [InlineData("--simulate")]
    [InlineData("--iterations")]
    public async Task Options_of_searches_are_refused_and_not_ignored(string option) =>
        Assert.Contains(
            "no simulation or search",
            (await PlayAsync([.. Script("{}"), option, "5"])).Expect(2).Error,
            StringComparison.Ordinal
        );

    [Fact]
    public async Task People_at_the_prompt_go_through_mistakes_and_a_deadlock_to_agreement()
    {
        var outcome = (
            await PlayAsync(
                ["--protocol", "quota", "--json"],
                """
                help
                as mil
                as mill
                crop >= 1
                9 <= sales <= 3
                sales >= 17
                next
                accept 7
                sales >= 12
                next
                accept
                "*": {accept: 3}
                never read
                """
            )
        ).Expect(0);

        Assert.Equal([18, null, 14], Fees(outcome.Json));
        Assert.Equal(3, outcome.Json.GetProperty("agreed").GetInt32());
        string[] told =
        [
            "propose VARIABLE",
            "prompt:2:1: error",
            "Did you mean 'mill'?",
            "prompt:4:1: error: mill has no variable or objective 'crop'",
            "prompt:5:6: error: The low bound",
            "There is no round 7 to accept",
            "round 3 still needs agency, farm",
        ];
        Assert.All(told, text => Assert.Contains(text, outcome.Error, StringComparison.Ordinal));
        Assert.DoesNotContain("never read", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_script_a_person_and_a_policy_share_one_table()
    {
        var outcome = (
            await PlayAsync(
                [
                    .. Script("agency: {main: fees}", "{}", "agency: {accept: 2}"),
                    "--prompt",
                    "farm",
                    "--policy",
                    "mill=hold,reservation=10",
                    "--json",
                ],
                "as agency\nharvest >= 14\nnext\naccept\nnext\n"
            )
        ).Expect(0);

        Assert.Equal([18, 15], Fees(outcome.Json));
        Assert.Equal("agreed", outcome.Json.GetProperty("status").GetString());
        Assert.Contains("'agency' is not played from this prompt", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task What_was_stated_before_the_input_ends_gets_its_round() =>
        Assert.Equal(
            [18, 13],
            Fees((await PlayAsync(["--protocol", "quota", "--json"], "propose to_farm = 3\n")).Expect(0).Json)
        );

    [Theory]
    [InlineData("12", 0, "agreed")]
    [InlineData("13", 3, "deadlocked")]
    public async Task A_simulation_ends_agreed_or_deadlocked(string reservation, int code, string status)
    {
        var outcome = await PlayAsync([
            "--protocol",
            "quota",
            "--auto",
            "--json",
            "--policy",
            "agency=accept",
            "--policy",
            "farm=hold,reservation=12",
            "--policy",
            $"mill=concede,opening=16,reservation={reservation},deadline=4",
        ]);
        Assert.Equal(status, outcome.Expect(code).Json.GetProperty("status").GetString());
    }

    [Fact]
    public async Task Each_of_many_seeds_ends_as_it_does_on_its_own()
    {
        var summary = (await PlayAsync(["--protocol", "quota", "--seeds", "12", "--seed", "5", "--json"])).Expect(0).Json;
        var runs = summary.GetProperty("runs").EnumerateArray().ToList();
        Assert.Equal(
            runs.Count(run => run.GetProperty("status").GetString() == "agreed") / 12.0,
            summary.GetProperty("agreementRate").GetDouble()
        );
        foreach (var run in runs.DistinctBy(run => run.GetProperty("rounds").GetInt32()))
        {
            var alone = (
                await PlayAsync(["--protocol", "quota", "--auto", "--seed", run.GetProperty("seed").GetRawText(), "--json"])
            ).Json;
            Assert.Equal(run.GetProperty("status").GetString(), alone.GetProperty("status").GetString());
            Assert.Equal(run.GetProperty("rounds").GetInt32(), alone.GetProperty("rounds").GetArrayLength());
        }
    }

    [Theory]
    [InlineData("no protocol")]
    [InlineData("it has followers", "--protocol", "interval")]
    [InlineData("no method 'swarm'", "--protocol", "quota", "--method", "swarm")]
    [InlineData("no party 'bank'", "--protocol", "quota", "--prompt", "bank")]
    [InlineData("run unattended", "--protocol", "quota", "--prompt", "farm", "--seeds", "3")]
    public async Task Options_that_do_not_fit_are_refused_and_leave_no_run(string problem, params string[] options)
    {
        Assert.Contains(problem, (await PlayAsync(options)).Expect(2).Error, StringComparison.Ordinal);
        var listed = await Bilevel.RunAsync("runs", "list", "--json", "--data", Folder.PathOf("store"));
        Assert.Equal(0, listed.Expect(0).Json.GetProperty("runs").GetArrayLength());
    }
}
