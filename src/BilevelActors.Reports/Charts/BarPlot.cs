using BilevelActors.Reports.Documents;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace BilevelActors.Reports.Charts;

/// <summary>A <see cref="BarChart"/> in OxyPlot's terms: names on the left, and the values written out on the right.</summary>
internal static class BarPlot
{
    private const double RowHeight = 24;
    private const double AxisHeight = 62;

    public static (PlotModel Plot, double Height) Of(BarChart chart, double width)
    {
        var bars = chart.Bars;
        var named = bars.Select(bar => Labels.Wrapped(bar.Name, width * 0.4)).ToList();
        var written = bars
            .Select(bar => chart.IsShare ? Numbers.Percent(bar.Value) : Numbers.Of(bar.Value, bar.High))
            .Select(text => Labels.Wrapped(text, width * 0.45))
            .ToList();
        var rowHeight = named.Concat(written).Max(Labels.HeightOf) + RowHeight - Labels.LineHeight;
        var height = Math.Max(rowHeight * bars.Length, 3 * RowHeight);
        var ends = bars.SelectMany(bar => new[] { bar.Value, bar.High ?? 0, bar.Reference ?? 0 }).ToList();
        var values = PlotStyle.NumberAxis(AxisPosition.Bottom, chart.XLabel, width / 2, ends, chart.IsShare);
        var margin = (ends.Max() - ends.Min()) * 0.01;
        (values.Minimum, values.Maximum) = chart.IsShare ? (0, 1) : (Math.Min(0, ends.Min() - margin), ends.Max() + margin);
        values.Minimum = ends.Min() >= 0 ? 0 : values.Minimum;
        values.Maximum = values.Maximum > values.Minimum + Numbers.Noise ? values.Maximum : values.Minimum + 1;
        values.MajorStep = PlotStyle.RoomyStep(values, width - named.Max(Labels.WidthOf) - written.Max(Labels.WidthOf) - 55);

        var names = Rows(AxisPosition.Left, named);
        (names.Key, names.Title) = ("names", Labels.Wrapped(chart.YLabel, height));

        var colour = PlotStyle.Pen(0).Colour;
        var series =
            new RectangleBarSeries { FillColor = colour, StrokeColor = colour, StrokeThickness = 1, YAxisKey = names.Key };
        var references = new RectangleBarSeries
        {
            FillColor = PlotStyle.Emphasis,
            StrokeColor = PlotStyle.Emphasis,
            StrokeThickness = 3,
            YAxisKey = names.Key,
        };
        var half = 0.3 * RowHeight / rowHeight;
        foreach (var (row, bar) in bars.Index())
        {
            series.Items.Add(new(bar.High is null ? 0 : bar.Value, row - half, bar.High ?? bar.Value, row + half));
            if (bar.Reference is { } reference)
            {
                references.Items.Add(new(reference, row - (1.4 * half), reference, row + (1.4 * half)));
            }
        }

        var plot = PlotStyle.Blank();
        Array.ForEach<Axis>([values, names, Rows(AxisPosition.Right, written)], plot.Axes.Add);
        plot.Series.Add(series);
        plot.Series.Add(references);
        return (plot, height + AxisHeight + Labels.HeightOf(values.Title) - Labels.LineHeight);
    }

    private static LinearAxis Rows(AxisPosition side, List<string> labels) => new()
    {
        Position = side,
        StartPosition = 1,
        EndPosition = 0,
        Minimum = -0.5,
        Maximum = labels.Count - 0.5,
        MajorStep = 1,
        MinorStep = 1,
        TickStyle = TickStyle.None,
        ClipTitle = false,
        AxisTitleDistance = 8,
        LabelFormatter = row => labels.ElementAtOrDefault((int)Math.Round(row)) ?? "",
    };
}
