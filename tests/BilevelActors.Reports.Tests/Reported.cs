using System.Xml.Linq;
using BilevelActors.Formats;
using BilevelActors.Modeling;
using BilevelActors.Reports.Charts;
using BilevelActors.Reports.Contents;
using BilevelActors.Reports.Documents;
using BilevelActors.Reports.Html;
using BilevelActors.Solvers;

namespace BilevelActors.Reports.Tests;

/// <summary>Makes reports and charts for tests to read.</summary>
internal static class Reported
{
    public static (Subject Subject, SolveResult Result) Solve(ModelSource source, SolveOptions? options = null)
    {
        using var solver = new BilevelSolver(1);
        var model = source.Load();
        return (new(source, model), solver.Solve(model, options, stop: TestContext.Current.CancellationToken));
    }

    public static Report Holding(params ImmutableArray<Table> tables) =>
        new("Title", new("Verdict", Tone.Plain), "Headline", [.. tables[1..]], [], tables[0]);

    public static string Opening(this Report report) =>
        string.Join(' ', report.Opening.OfType<Paragraph>().Select(each => each.Text));

    /// <summary>The drawing, read back by a strict parser.</summary>
    public static XElement Drawn(this Chart chart, double width = 740)
    {
        var html = new Markup();
        ChartSvg.Write(html, chart, width, "wide");
        return XElement.Parse(html.ToString());
    }

    public static List<string> Texts(this XElement svg) => [.. svg.Descendants("text").Select(text => text.Value)];
}
