namespace BilevelActors.Cli.Tests.Commands;

/// <summary>What each command makes of followers that mention each other.</summary>
public sealed class LinkedFollowersTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly string model;

    public LinkedFollowersTests() => model = folder.Write("linked.bilevel", """
        param most = 4;
        leader top { var x >= 0, <= most; maximize u: x; minimize v: x + y; }
        follower a { var y >= 0; maximize f: y; subject to shared: y + z <= x; }
        follower b { var z >= 0; maximize g: z; }
        """);

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("solve")]
    [InlineData("solve --direct --method genetic")]
    [InlineData("verify PLAN --direct")]
    [InlineData("pareto --direct")]
    [InlineData("sweep --direct --vary most=1,2")]
    [InlineData("export OUT")]
    [InlineData("negotiate --protocol quota --auto --direct --data OUT")]
    [InlineData("negotiate --protocol mediated --seeds 2")]
    public async Task Whatever_needs_best_answers_refuses_it_at_the_link(string line)
    {
        var words = line.Split(' ').Select(word => word switch
        {
            "PLAN" => folder.Write("plan.json", """{"variables": {"x": 0, "y": 0, "z": 0}}"""),
            "OUT" => folder.PathOf("out"),
            _ => word,
        }).ToList();
        var error = (await Bilevel.RunAsync([words[0], model, .. words.Skip(1)])).Expect(2).Error;
        Assert.Contains(".bilevel:3:52: error: In 'shared', the follower 'a' mentions 'z'", error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Check_says_what_it_fits_and_such_talks_have_a_report()
    {
        var check = (await Bilevel.RunAsync("check", model)).Expect(0).Output;
        Assert.Contains("only 'negotiate' with the protocol goal-programming or satisficing", check, StringComparison.Ordinal);

        var report = folder.PathOf("talks.html");
        string[] talks = ["negotiate", model, "--protocol", "goal-programming", "--policy", "accept", "--report", report];
        (await Bilevel.RunAsync([.. talks, "--direct", "--data", folder.Root])).Expect(0);
        Assert.Matches("(?i)best repl", await File.ReadAllTextAsync(report, TestContext.Current.CancellationToken));
    }
}
