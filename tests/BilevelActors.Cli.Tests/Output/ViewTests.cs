using System.Text;
using BilevelActors.Cli.Output;
using BilevelActors.Modeling;

namespace BilevelActors.Cli.Tests.Output;

public sealed class ViewTests
{
    [Theory]
    [InlineData(130400.23018, "130400.23")]
    [InlineData(11226098.04, "11226098.04")]
    [InlineData(83.484123, "83.48412")]
    [InlineData(-0.000123456, "-0.000123456")]
    [InlineData(2.5e-7, "2.5e-7")]
    [InlineData(-1e-14, "0")]
    [InlineData(3, "3")]
    public void Numbers_keep_seven_digits(double value, string text) => Assert.Equal(text, Figures.Of(value));

    [Fact]
    public void Columns_line_up_on_decimal_points_and_around_wide_characters()
    {
        var table = new TextTable("plant", "quota");
        table.Add("凯泉", "1.25");
        table.Add("Li Du", "300");
        Assert.Equal(["  plant   quota", "  -----  ------", "  凯泉     1.25", "  Li Du  300"], table.Lines());
    }

    [Fact]
    public void Thousands_of_values_are_summarised_unless_all_are_asked_for()
    {
        var plan = new Plan(
            [new("tax", "county", 7)], [.. Enumerable.Range(0, 5000).Select(k => new PlanValue($"quota[{k}]", "county", k))]);
        var summary = Shown(terminal => PlanView.Show(terminal, plan));

        Assert.Matches(@"quota\[\.\.\.\] +5000 +4999 +0 +4999 +12497500\n", summary);
        Assert.InRange(summary.Count('\n'), 1, 15);
        Assert.InRange(Shown(terminal => PlanView.Show(terminal, plan, int.MaxValue)).Count('\n'), 5000, 5015);
    }

    [Fact]
    public void A_long_list_of_plain_names_leaves_out_its_zeros()
    {
        var plan = new Plan([], [.. Enumerable.Range(0, 200).Select(k => new PlanValue($"C{k}", "leader", k == 199 ? 1 : 0))]);
        Assert.Matches(@"C199 +leader +1\n  Left out: 199 zeros", Shown(terminal => PlanView.Show(terminal, plan)));
    }

    [Fact]
    public void An_interval_plan_shows_both_ends() =>
        Assert.Contains("[1.5, 2]", Shown(terminal => PlanView.Show(terminal, new([new("gain", "firm", 1.5, 2)], []))));

    [Fact]
    public void Progress_gives_the_bound_and_the_gap() => Assert.Equal(
        "  12 s  leader: tax 100, bound 102.5, gap 2.5%",
        ProgressView.Describe(new("leader") { Goal = "tax", Best = 100, Bound = 102.5, Gap = 0.025 }, TimeSpan.FromSeconds(12)));

    [Fact]
    public void A_long_line_is_shown_around_its_fault()
    {
        var error =
            new InputException("Wrong.", "Mend it.", new("f", 1, 5001, new string('a', 5000) + "X" + new string('b', 5000)));
        var lines = Shown(terminal => ErrorView.Show(terminal, error)).Split('\n');

        Assert.Equal(lines[1].IndexOf('X'), lines[2].IndexOf('^'));
        Assert.InRange(lines[1].Length, 100, 140);
    }

    [Fact]
    public void The_status_line_is_cleared_before_other_output() => Assert.Equal("working\r\u001B[Kdone\n", Shown(terminal =>
    {
        terminal.ShowStatus("working");
        terminal.Print("done");
    }));

    private static string Shown(Action<Terminal> show)
    {
        using var screen = new MemoryStream();
        show(new(screen, screen));
        return Encoding.UTF8.GetString(screen.ToArray());
    }
}
