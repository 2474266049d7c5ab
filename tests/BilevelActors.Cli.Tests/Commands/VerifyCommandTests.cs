namespace BilevelActors.Cli.Tests.Commands;

public sealed class VerifyCommandTests : IDisposable
{
    private static readonly string Published = Repository.Example("stone/published-plan.json");

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_result_is_a_plan_that_holds()
    {
        var result = await Bilevel.RunAsync("solve", Bilevel.Stone, "--objective", "jobs", "--direct", "--json");
        var run = (await Bilevel.RunAsync(
            "verify", Bilevel.Stone, folder.Write("plan.json", result.Output), "--direct", "--json")).Expect(0);

        Assert.True(run.Json.GetProperty("holds").GetBoolean());
        Assert.Equal(0, run.Json.GetProperty("broken").GetArrayLength());
        Assert.Equal(result.Objective("jobs"), run.Objective("jobs"));
    }

    [Fact]
    public async Task The_published_plan_exits_3_with_each_plants_regret()
    {
        var run =
            (await Bilevel.RunAsync("verify", Bilevel.Stone, Published, "--tolerance", "0.01", "--direct", "--json")).Expect(3);

        Assert.False(run.Json.GetProperty("holds").GetBoolean());
        Assert.Equal(1262.5, run.Json.GetProperty("regret").GetProperty("plant[Kai Quan]").GetDouble(), tolerance: 0.1);
        Assert.Equal(118623.56, run.Objective("tax"), tolerance: 0.01);
    }

    [Fact]
    public async Task The_text_lists_who_would_deviate()
    {
        var run = (await Bilevel.RunAsync("verify", Bilevel.Stone, Published, "--direct")).Expect(3);

        Assert.StartsWith("The plan does not hold", run.Output);
        Assert.Matches(@"plant\[Guo Jian\] +2198\.\d+ +profit\[Guo Jian\]", run.Output);
    }

    [Fact]
    public async Task A_name_that_the_model_lacks_is_located_in_the_plan()
    {
        var plan = folder.Write("plan.json", File.ReadAllText(Published).Replace("stock[Kai Quan]", "stock[Kai Kwan]"));
        Assert.StartsWith(
            $"{plan}:4:3: error: ", (await Bilevel.RunAsync("verify", Bilevel.Stone, plan, "--direct")).Expect(2).Error);
    }
}
