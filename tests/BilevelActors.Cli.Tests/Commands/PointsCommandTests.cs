using BilevelActors.Cli.Options;

namespace BilevelActors.Cli.Tests.Commands;

/// <summary><c>pareto</c>, <c>sweep</c>, and the searches and simulations of <c>solve</c>.</summary>
public sealed class PointsCommandTests
{
    [Theory]
    [InlineData("solve --method annealing --iterations 8 --simulate 50")]
    [InlineData("solve --method annealing --iterations 2 --objective tax --follower-archives")]
    [InlineData("pareto --points 5")]
    [InlineData("sweep --vary budget_scale=10:12:1 --vary reserve=1000,900 --objective tax --threads 3")]
    public async Task Grains_and_direct_calls_print_the_same(string line)
    {
        string[] arguments = [.. line.Split(' '), Bilevel.Stone, "--json"];

        var onGrains = (await Bilevel.RunAsync(arguments)).Expect(0);

        Assert.Equal((await Bilevel.RunAsync([.. arguments, "--direct"])).Output, onGrains.Output);
    }

    [Fact]
    public async Task A_front_marks_one_compromise()
    {
        var run = (await Bilevel.RunAsync("pareto", Bilevel.Stone, "--points", "5", "--direct")).Expect(0);

        var marked = Assert.Single(run.Output.Split('\n'), line => line.EndsWith("compromise", StringComparison.Ordinal));
        Assert.Matches(@"65801\.65 +12725\.29 +122878\.64 +0\.51667", marked);
    }

    [Fact]
    public async Task An_infeasible_point_is_a_row_with_its_cause()
    {
        var run = (await Bilevel.RunAsync(
            "sweep", Bilevel.Stone, "--vary", "dust_cap=2500,50000", "--objective", "tax", "--direct")).Expect(0);

        Assert.Matches(@"2500 +infeasible +- +- +-\n.*50000 +optimal .* 130400\.23\n\nPoint 1: .*air", run.Output);
    }

    [Theory]
    [InlineData("0:0.3:0.1", "0|0.1|0.2|0.3")]
    [InlineData("10:5:-2, 1e3", "10|8|6|1e3")]
    [InlineData("tri(1, 2, 4),5", "tri(1, 2, 4)|5")]
    public void Values_are_a_list_of_numbers_forms_and_ranges(string text, string expected) =>
        Assert.Equal(expected, string.Join('|', SweepValues.Parse("p", text).Values));

    [Theory]
    [InlineData("reserve=1:2", "not a range")]
    [InlineData("reserve=2:1:1", "not a range")]
    [InlineData("reserve=0:1:1e-9", "more than")]
    [InlineData("reserve=1,,2", "lacks a value")]
    [InlineData("reserve=1000,tri(1, 2", "tri(1, 2")]
    [InlineData("reserv=1,2", "reserve")]
    public async Task A_bad_sweep_is_bad_input(string vary, string message) => Assert.Contains(
        message,
        (await Bilevel.RunAsync("sweep", Bilevel.Stone, "--vary", vary, "--direct")).Expect(2).Error,
        StringComparison.Ordinal);
}
