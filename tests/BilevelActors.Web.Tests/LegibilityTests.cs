using BilevelActors.Reports.Charts;
using BilevelActors.Reports.Documents;
using BilevelActors.Reports.Html;
using BilevelActors.Web.Tests.Rigs;

namespace BilevelActors.Web.Tests;

public sealed class LegibilityTests(Site site)
{
    private const string LongName = "The Upper Valley Granite and Marble Works (northern quarry)";

    [Fact]
    public async Task Wide_tables_huge_figures_and_long_names_are_shown_whole()
    {
        Table Wide(int rows) => new(
            $"{rows} wide rows",
            [Column.Text("party"), .. Enumerable.Range(1, 7).Select(column => Column.Number($"objective {column}"))],
            Enumerable.Range(0, rows).Select(row => (Datum[])[LongName, .. Enumerable.Repeat((Datum)(624_842.85 + row), 7)]));
        Series[] lines = [.. "abc".Select(end => new Series($"{LongName} {end}", SeriesKind.Line, [new(0, end), new(2, 1e5)]))];
        Block[] blocks =
        [
            new KeyFigures([.. Enumerable.Repeat(new KeyFigure("cost", Numbers.Of(123_456_789_012_345, 2e14)), 4)]),
            Wide(2),
            Wide(TableHtml.LongestWhole + 1),
            new BarChart("Bars", LongName, "plant", [new(LongName, 624_842.85), new("short", 123_456_789, 987_654_321)]),
            new XyChart("Lines", LongName, LongName, [.. lines]) { XNames = ["conservative_forecast", "as expected", LongName] },
        ];
        using var folder = new ScratchFolder();
        var report = new Report("Title", new("Verdict", Tone.Plain), "Headline", [.. blocks], [], Wide(0));
        await using var reader =
            await site.VisitAsync(new Uri(folder.Write("report.html", ReportHtml.File(report))).AbsoluteUri, onPhone: true);
        await reader.PressAsync("Next");
        await reader.IsLegibleAsync("long-names");
        await Expect(reader.Chart("Bars")).ToContainTextAsync(LongName);

        // The check does notice a table that is left to scroll.
        await reader.FaultsAsync();
        await reader.Page.Locator(".scroll").First.EvaluateAsync("region => region.classList.remove('stacked')");
        Assert.Equal(["Table cut off: 2 wide rows"], await reader.FaultsAsync());
    }
}
