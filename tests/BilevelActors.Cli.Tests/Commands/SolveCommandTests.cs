namespace BilevelActors.Cli.Tests.Commands;

public sealed class SolveCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Json_is_one_document_and_the_same_on_grains_as_direct()
    {
        var direct = (await Bilevel.RunAsync("solve", Bilevel.Stone, "--objective", "tax", "--json", "--direct")).Expect(0);
        var onGrains =
            (await Bilevel.RunAsync("solve", Bilevel.Stone, "--objective", "tax", "--json", "--threads", "1")).Expect(0);

        Assert.Equal(direct.Output, onGrains.Output);
        Assert.Equal(130400.23018, direct.Objective("tax"), tolerance: 0.13);
        Assert.Equal("optimal", direct.Json.GetProperty("status").GetString());
        Assert.True(direct.Json.GetProperty("verified").GetBoolean());
        Assert.Equal(23, direct.Json.GetProperty("objectives").GetPropertyCount());
        Assert.Equal(100, direct.Json.GetProperty("variables").GetPropertyCount());
    }

    [Fact]
    public async Task The_text_shows_the_compromise_and_each_plant()
    {
        var run = (await Bilevel.RunAsync("solve", Bilevel.Stone, "--direct", "--timings")).Expect(0);

        Assert.Contains("Status: optimal (proved and verified)", run.Output);
        Assert.Matches(@"tax +[\d.]+ +130400\.23 +0\.51667", run.Output);
        Assert.Matches(@"for +quota +stock\n[ -]+\n +Kai Quan +\d", run.Output);
        Assert.Matches(@"verification +\d", run.Output);
    }

    [Fact]
    public async Task Parameters_and_tables_can_be_replaced()
    {
        var model = folder.Write("m.bilevel", """
            table goods[good] from "missing.csv": price;
            param most = 1;
            leader shop { var x[g in goods] >= 0, <= most; maximize income: sum(g in goods) price[g] * x[g]; }
            """);
        var goods = folder.Write("g.csv", "good;price\na;1,250");
        string[] command = ["solve", model, "--direct", "--json", "--set", "most=2", "--table", $"goods={goods}"];

        Assert.Contains("--decimal", (await Bilevel.RunAsync(command)).Expect(2).Error);
        Assert.Equal(2.5, (await Bilevel.RunAsync([.. command, "--decimal", "comma"])).Expect(0).Objective("income"));
        Assert.Equal(2500, (await Bilevel.RunAsync([.. command, "--decimal", "goods=."])).Expect(0).Objective("income"));
    }

    [Fact]
    public async Task An_infeasible_model_exits_3_with_its_conflict()
    {
        var json =
            (await Bilevel.RunAsync("solve", Bilevel.Stone, "--set", "dust_cap=2500", "--direct", "--json")).Expect(3).Json;

        Assert.Equal("infeasible", json.GetProperty("status").GetString());
        Assert.Contains("air", json.GetProperty("conflict").EnumerateArray().Select(name => name.GetString()));
        Assert.False(json.TryGetProperty("variables", out _));
    }

    [Fact]
    public async Task An_unbounded_model_exits_3()
    {
        var model = folder.Write("m.bilevel", "leader l { var x >= 0; maximize f: x; }");
        Assert.Contains("Status: unbounded", (await Bilevel.RunAsync("solve", model, "--direct")).Expect(3).Output);
    }

    [Fact]
    public async Task A_time_limit_before_any_plan_exits_4()
    {
        var run = (await Bilevel.RunAsync("solve", Bilevel.Stone, "--time-limit", "0", "--direct", "--json")).Expect(4);
        Assert.Equal("stopped", run.Json.GetProperty("status").GetString());
    }

    [Fact]
    public async Task An_error_in_a_model_shows_the_line_and_a_remedy()
    {
        var model = folder.Write("m.bilevel", "leader l {\n\tvar x >= 0;\n\tminimize f: x + nothing;\n}\n");
        var run = (await Bilevel.RunAsync("solve", model, "--direct", "--json")).Expect(2);
        var lines = run.Error.TrimEnd().Split('\n');

        Assert.Empty(run.Output);
        Assert.StartsWith($"{model}:3:18: error: ", lines[0]);
        Assert.Equal(["  3 |  minimize f: x + nothing;", "    |                  ^"], lines[1..3]);
        Assert.Equal(4, lines.Length);
    }

    [Theory]
    [InlineData("--gap 0,1", "with no comma")]
    [InlineData("--gap NaN", "a number from 0 to 1")]
    [InlineData("--time-limit -1", "does not fit --time-limit")]
    [InlineData("--threads 0", "a whole number from 1")]
    [InlineData("--gap", "--gap")]
    [InlineData("--gap 0.1 --gap 0.2", "--gap")]
    [InlineData("--objectiv tax", "There is no option '--objectiv'")]
    [InlineData("--objective profit", "emissions")]
    [InlineData("--method magic", "exact")]
    [InlineData("--set reserve", "Write --set NAME=VALUE")]
    [InlineData("--set reserve=1 --set reserve=2", "twice")]
    [InlineData("--set reserves=1", "reserves")]
    [InlineData("--table plants=nowhere.csv", "There is no file 'nowhere.csv'")]
    [InlineData("--decimal plant=comma", "'plant'")]
    [InlineData("--decimal x", "not a decimal mark")]
    [InlineData("--encoding klingon", "not a known encoding")]
    public async Task A_bad_option_exits_2_and_says_why(string options, string message)
    {
        var run = (await Bilevel.RunAsync(["solve", Bilevel.Stone, "--direct", .. options.Split(' ')])).Expect(2);

        Assert.Contains(message, run.Error);
        Assert.Empty(run.Output);
    }

    [Fact]
    public async Task Names_from_a_table_are_neither_markup_nor_escape_codes()
    {
        folder.Write("t.csv", "k,v\n[red]a[/],1\n\u001B[2Jb\u202E,2\n");
        var model = folder.Write("m.bilevel", """
            table t[k] from "t.csv": v;
            leader l { var x[k in t] >= v[k]; minimize f: sum(k in t) x[k]; }
            """);
        var text = (await Bilevel.RunAsync("solve", model, "--direct")).Expect(0).Output;
        var json = (await Bilevel.RunAsync("solve", model, "--direct", "--json")).Expect(0).Output;

        Assert.Contains("[red]a[/]", text);
        Assert.Contains("\\u001B[2Jb", text);
        Assert.DoesNotContain('\u001B', text + json);
    }
}
