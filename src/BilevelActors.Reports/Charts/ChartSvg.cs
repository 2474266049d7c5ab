using BilevelActors.Reports.Documents;
using BilevelActors.Reports.Html;
using OxyPlot;

namespace BilevelActors.Reports.Charts;

/// <summary>Draws a chart as one SVG element whose text is text.</summary>
internal static class ChartSvg
{
    private const int MostSpoken = 8;

    public static void Write(Markup html, Chart chart, double width, string cssClass)
    {
        var (plot, height) = chart is BarChart bars ? BarPlot.Of(bars, width) : XyPlot.Of((XyChart)chart, width);
        html.Add($"<svg class=\"{cssClass}\" viewBox=\"0 0 {width} {height}\" role=\"img\" aria-label=\"{Spoken(chart)}\">");
        html.Add($"<g aria-hidden=\"true\">");
        IPlotModel drawing = plot;
        drawing.Update(updateData: true);
        drawing.Render(new SvgCanvas(html), new OxyRect(0, 0, width, height));

        // OxyPlot catches its own failures, and would draw the stack trace in place of the chart.
        if (plot.GetLastPlotException() is { } failure)
        {
            throw new InvalidOperationException($"The chart '{chart.Title}' cannot be drawn: {failure.Message}", failure);
        }

        html.Add($"</g></svg>");
    }

    /// <summary>What a screen reader says in place of the picture.</summary>
    private static string Spoken(Chart chart)
    {
        string Span(double low, double? high) =>
            chart.IsShare
                ? string.Join(" to ", new[] { low, high ?? low }.Select(Numbers.Percent).Distinct())
                : Numbers.Of(low, high);

        var parts = chart is BarChart bars
            ? bars.Bars.Select(bar => $"{bar.Name}: {Span(bar.Value, bar.High)}" +
                (bar.Reference is { } reference ? $", {bars.ReferenceName} {Span(reference, null)}" : ""))
            : from series in ((XyChart)chart).Series
              let values = XyAxes.Heights(series).ToList()
              where values.Count > 0
              select $"{series.Name}: {Span(values.Min(), values.Max())}";
        return $"{chart.Title}. Across: {chart.XLabel}. Up: {chart.YLabel}. {string.Join("; ", parts.Take(MostSpoken))}.";
    }
}
