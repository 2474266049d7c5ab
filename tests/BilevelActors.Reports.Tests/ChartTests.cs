using System.Globalization;
using BilevelActors.Reports.Charts;

namespace BilevelActors.Reports.Tests;

public sealed class ChartTests
{
    [Theory]
    [InlineData("<b>\"bold\" & 'brave'</b>")]
    [InlineData("x_{1}^{2} {0}")]
    [InlineData("=1+1")]
    [InlineData("荥经石材")]
    public void A_name_is_drawn_as_the_text_that_it_is(string name)
    {
        Series[] series = [new(name, SeriesKind.Line, [new(0, 1), new(1, 2)]), new("other", SeriesKind.Line, [new(0, 2)])];
        Assert.Equal(3, new XyChart(name, name, name, [.. series]).Drawn().Texts().Count(text => text == name));
        Assert.Equal(2, new BarChart(name, name, "y", [new(name, 1)]).Drawn().Texts().Count(text => text == name));
    }

    [Fact]
    public void Both_axes_are_labelled_and_each_bar_has_its_value_written_out() => Assert.Superset(
        new HashSet<string> { "tonnes", "plant", "first", "1,234.5", "second", "-2", "third", "3 to 4" },
        new BarChart(
            "Title",
            "tonnes",
            "plant",
            [new("first", 1234.5), new("second", -2), new("third", 3, 4)]).Drawn().Texts().ToHashSet());

    [Fact]
    public void Lines_differ_in_dash_as_well_as_in_colour()
    {
        var series = Enumerable.Range(0, PlotStyle.MostSeries)
            .Select(at => new Series($"line {at}", SeriesKind.Line, [new(0, at), new(1, at + 1)]));
        var lines = new XyChart("Title", "x", "y", [.. series])
            .Drawn()
            .Descendants("polyline")
            .Where(line => (string?)line.Attribute("stroke-width") == "2");
        Assert.Equal(PlotStyle.MostSeries, lines.Select(line => (string?)line.Attribute("stroke-dasharray")).Distinct().Count());
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(5, 5)]
    [InlineData(-3, -3.0000000001)]
    [InlineData(1e-13, -1e-13)]
    [InlineData(1e-7, 3e-7)]
    [InlineData(1e18, -1e18)]
    public void Flat_tiny_and_huge_values_can_be_drawn(double first, double second)
    {
        Chart[] charts =
        [
            new BarChart("Title", "x", "y", [new("a", first), new("b", second)]),
            new XyChart("Title", "x", "y", [new("line", SeriesKind.Line, [new(first, second), Dot.Gap, new(second, first)])]),
            Distribution.Of(
                "Title", "x", "y", [.. Enumerable.Range(0, 100).Select(at => new Bar("a", at % 2 == 0 ? first : second))]),
        ];
        Assert.All(charts, chart => Assert.DoesNotMatch("NaN|Infinity|∞", chart.Drawn(360).ToString()));
    }

    [Fact]
    public void Ten_thousand_values_make_a_histogram_that_counts_each_once()
    {
        var chart = Distribution.Of(
            "Title", "quota", "plant", [.. Enumerable.Range(0, 10_000).Select(at => new Bar($"P{at}", at / 100.0))]);
        var columns = Assert.Single(Assert.IsType<XyChart>(chart).Series).Dots;
        Assert.Equal(Enumerable.Range(0, 20).Select(column => new Dot(5 * column, 500, (5 * column) + 5)), columns);
    }

    [Fact]
    public void A_long_name_is_wrapped_whole()
    {
        const string Name = "The Upper Valley Granite and Marble Works (northern quarry)";
        Series[] series = [new(Name, SeriesKind.Line, [new(0, 1), new(1, 2)]), new("other", SeriesKind.Line, [new(0, 2)])];
        var chart = new XyChart("Title", Name, Name, [.. series]) { XNames = [Name, "other"] };
        Assert.Equal(4, chart.Drawn(360).Texts().Count(text => text == Name));
        Assert.Equal(2, new BarChart("Title", Name, "y", [new(Name, 1)]).Drawn(360).Texts().Count(text => text == Name));
    }

    [Fact]
    public void A_name_too_long_to_wrap_keeps_its_two_ends()
    {
        var name = $"start{new string('x', 500)}end";
        Assert.Contains(
            new BarChart("Title", "x", "y", [new(name, 1)]).Drawn(360).Texts(),
            text => text is ['s', .., 'd'] and { Length: < 120 });
    }

    [Fact]
    public void The_locale_changes_nothing()
    {
        var chart = new XyChart("Title", "x", "y", [new("line", SeriesKind.Line, [new(-0.5, 1234.5), new(1.5, 2e6)])]);
        var (usual, before) = (chart.Drawn().ToString(), CultureInfo.CurrentCulture);
        CultureInfo.CurrentCulture =
            new("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = ".", NegativeSign = "−" } };
        try
        {
            Assert.Equal(usual, chart.Drawn().ToString());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
