using System.Globalization;

namespace BilevelActors.Cli.Tests.Commands;

public sealed class ReportOptionTests : IDisposable
{
    private static readonly string Production = Repository.Example("production/production.bilevel");

    private readonly ScratchFolder folder = new();

    private string Html => File.ReadAllText(folder.PathOf("report.html"));

    private string[] Csv => File.ReadAllLines(folder.PathOf("report.csv"));

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_solve_gives_the_same_report_on_a_silo_as_directly_with_every_value_in_full()
    {
        string[] solve = ["solve", Bilevel.Stone, "--objective", "tax", "--json"];
        var tax = (await ReportAsync(0, [.. solve, "--direct"])).Objective("tax");
        var direct = Html;
        await ReportAsync(0, solve);

        Assert.Equal(direct, Html);
        Holds(
            "The best plan for government brings tax to 130,400.23.", "Proved best and verified", "reaction-curves", "lines.csv");
        Draws("quota by plant", "profit by plant", "plant Kai Quan");
        Assert.DoesNotMatch(@"(src|href)=|url\(|@import", Html);
        Assert.Equal("kind,party,name,value", Csv[0]);
        Assert.Contains($"objective,government,tax,{tax.ToString("R", CultureInfo.InvariantCulture)}", Csv);
        Assert.Equal(1 + 23 + 100, Csv.Length);
    }

    [Fact]
    public async Task A_check_says_who_would_deviate()
    {
        await ReportAsync(
            3, "verify", Bilevel.Stone, Repository.Example("stone/published-plan.json"), "--tolerance", "0.01", "--direct");
        Holds("This plan does not hold", "The most to gain is for plant Guo Jian, which could improve its profit by 2,198.25");
        Assert.Contains(Csv, line => line.StartsWith("regret,plant[Kai Quan],profit[Kai Quan],1262.", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("stone/stone", "The proposal of round 4 brings government's tax to 125,817.57.", "Satisfaction over the rounds")]
    [InlineData("two-levels/printed", "This round is recommended", "Satisfaction in round 5")]
    [InlineData("production/production", "The proposal of round 3 brings planner's z3 to 2.225.", "Satisfaction over the rounds")]
    [InlineData("municipal-waste/municipal-waste", "The proposal takes degree", "cost by feasibility degree")]
    public async Task A_negotiation_opens_with_its_telling_round(string model, string words, string chart)
    {
        var script = Repository.Example($"{model.Split('/')[0]}/rounds.yaml");
        await ReportAsync(
            0,
            "negotiate",
            Repository.Example($"{model}.bilevel"),
            "--script",
            script,
            "--direct",
            "--data",
            folder.PathOf("store"));
        Holds(words);
        Draws(chart);
        Assert.StartsWith("round,kind,party,name,", Csv[0]);
    }

    [Fact]
    public async Task Many_seeds_have_a_row_each_and_their_paths_are_drawn()
    {
        var model = Repository.Example("two-levels/printed.bilevel");
        await ReportAsync(0, "negotiate", model, "--protocol", "goal-programming", "--seeds", "3", "--seed", "7");
        Holds("of 3 seeds.", "Zone of agreement");
        Draws("Path by the follower's share");
        Assert.Equal(["seed", "7", "8", "9"], Csv.Select(line => line.Split(',')[0]));
    }

    [Fact]
    public async Task A_front_marks_its_compromise()
    {
        var points =
            (await ReportAsync(0, "pareto", Production, "--points", "6", "--direct", "--json")).Json.GetProperty("points");
        Draws("z2 against z1", "z3 against z1", "z3 against z2");
        Assert.Equal("point,z1,z2,z3,least satisfaction,compromise,outcome", Csv[0]);
        Assert.Equal(points.GetArrayLength(), Csv.Length - 1);
        Assert.Single(Csv, line => line.EndsWith(",yes,proved best", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_sweep_shows_a_case_without_a_plan_as_such()
    {
        await ReportAsync(0, "sweep", Bilevel.Stone, "--vary", "reserve=10,1000,1100", "--objective", "tax", "--direct");
        Holds("tax runs from 130,400.23 to 155,994.32.", "No plan was found at (reserve = 10).");
        Draws("tax by reserve");
        Assert.Equal("10,,,,no plan,", Csv[1]);
    }

    [Fact]
    public async Task A_search_shows_how_it_converged_and_claims_no_proof()
    {
        await ReportAsync(0, "solve", Repository.Example("waste-centres/waste-centres.bilevel"), "--method", "swarm", "--direct");
        Holds("Verified, not proved best", "A better plan may exist");
        Draws("Best value so far");
    }

    [Fact]
    public async Task A_fit_draws_its_membership_function_and_never_replaces_its_data()
    {
        var data = folder.Write("data.csv", "dust\n1\n2\n4\n5\n9\n");
        await ReportAsync(0, "fit", data, "--column", "dust");
        Holds("dust lies between 1 and 9, and is most possibly about 4.");
        Draws("The fitted membership function");

        Assert.Contains(
            "is read as input", (await Bilevel.RunAsync("fit", data, "--column", "dust", "--report", data)).Expect(2).Error);
        Assert.StartsWith("dust\n1\n", File.ReadAllText(data));
    }

    [Fact]
    public async Task A_name_of_no_known_kind_is_refused_before_the_solve()
    {
        var outcome =
            (await Bilevel.RunAsync("solve", Bilevel.Stone, "--direct", "--report", folder.PathOf("report.pdf"))).Expect(2);
        Assert.Contains(".html, .csv or .xlsx", outcome.Error);
        Assert.Empty(outcome.Output);
    }

    [Fact]
    public async Task Names_with_markup_quotes_or_a_leading_equals_sign_stay_text_everywhere()
    {
        const string Name = "=<b>[red]\"x\"&";
        var mps = folder.Write(
            "odd.mps",
            $"NAME odd\nROWS\n N cost\n L room\nCOLUMNS\n {Name} cost -1 room 1\n y cost -1 room 1\n" +
            $"RHS\n rhs room 4\nBOUNDS\n UP b {Name} 3\nENDATA\n");
        folder.Write("odd.aux", "N 1\nM 1\nLC 1\nLR 0\nLO 1\nOS 1\n");
        var outcome = await ReportAsync(0, "solve", mps, "--direct");

        Assert.Contains(Name, outcome.Output);
        Holds("It sets =&lt;b&gt;[red]&quot;x&quot;&amp; to 3.");
        Assert.DoesNotContain("<b>", Html);
        Assert.Contains("variable,leader,\"'=<b>[red]\"\"x\"\"&\",3", Csv);
    }

    private async Task<Outcome> ReportAsync(int exitCode, params string[] command)
    {
        var files = ((string[])["html", "csv", "xlsx"]).SelectMany(kind => new[] { "--report", folder.PathOf($"report.{kind}") });
        return (await Bilevel.RunAsync([.. command, .. files])).Expect(exitCode);
    }

    private void Holds(params string[] texts) => Assert.All(texts, text => Assert.Contains(text, Html));

    private void Draws(params string[] charts) => Holds([.. charts.Select(title => $"<figcaption>{title}</figcaption><svg")]);
}
