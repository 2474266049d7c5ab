using OxyPlot;
using OxyPlot.Axes;

namespace BilevelActors.Reports.Charts;

/// <summary>The two axes of an <see cref="XyChart"/>.</summary>
internal static class XyAxes
{
    private const double LongestTurnedName = 150;

    /// <summary>The values that a series reaches on the y axis.</summary>
    public static IEnumerable<double> Heights(Series series) =>
        series.Dots.SelectMany(dot => series.Kind == SeriesKind.Band ? [dot.Y, dot.End] : new[] { dot.Y }).Where(double.IsFinite);

    /// <summary>The x axis, and the height that its text takes beyond one line of marks and one of title.</summary>
    public static (LinearAxis Axis, double Extra) Across(XyChart chart, double width)
    {
        var places = chart.Series
            .SelectMany(series =>
                series.Dots.SelectMany(dot => series.Kind == SeriesKind.Columns ? [dot.X, dot.End] : new[] { dot.X }))
            .Concat(chart.Marks.Select(mark => mark.X))
            .Where(double.IsFinite)
            .DefaultIfEmpty()
            .ToList();
        var isShare = chart.IsShareMap || (chart.IsShare && IsHistogram(chart));
        var axis = PlotStyle.NumberAxis(AxisPosition.Bottom, chart.XLabel, width - 90, places, isShare);
        var isCounted = chart.HasWholeX || !chart.XNames.IsEmpty;
        var margin = Math.Max((places.Max() - places.Min()) * 0.04, isCounted ? 0.3 : axis.MinimumRange);
        (axis.Minimum, axis.Maximum) = chart.IsShareMap ? Around(places) : (places.Min() - margin, places.Max() + margin);
        (axis.TickStyle, axis.TicklineColor, axis.MinorTickSize, axis.MajorTickSize) = (TickStyle.Outside, PlotStyle.Quiet, 0, 4);
        axis.MajorGridlineStyle = chart.IsShareMap ? LineStyle.Solid : LineStyle.None;
        axis.MinimumMajorStep = isCounted ? 1 : 0;
        var names = chart.XNames.IsEmpty ? Labels.LineHeight : Name(axis, chart.XNames, (width - 80) / chart.XNames.Length);
        return (axis, names + Labels.HeightOf(axis.Title) - (2 * Labels.LineHeight));
    }

    public static LinearAxis Up(XyChart chart, double height)
    {
        var heights = chart.Series.SelectMany(Heights).DefaultIfEmpty().ToList();
        var axis = PlotStyle.NumberAxis(
            AxisPosition.Left, chart.YLabel, height - 50, heights, chart.IsShare && !IsHistogram(chart));
        if (IsHistogram(chart))
        {
            (axis.Minimum, axis.MinimumMajorStep, axis.MinimumDataMargin) = (0, 1, 3);
        }
        else if (chart.IsShareMap)
        {
            (axis.Minimum, axis.Maximum) = Around(heights);
        }
        else if (chart.IsShare)
        {
            (axis.Minimum, axis.Maximum, axis.MajorStep) = (-0.04, 1.04, 0.25);
        }

        return axis;
    }

    private static bool IsHistogram(XyChart chart) => chart.Series.Any(series => series.Kind == SeriesKind.Columns);

    /// <summary>The part of the scale from 0 to 1 that holds these shares, with room for their markers and tags.</summary>
    private static (double, double) Around(List<double> shares)
    {
        var margin = Math.Max((shares.Max() - shares.Min()) * 0.14, 0.02);
        return (shares.Min() - margin, shares.Max() + margin);
    }

    /// <summary>Names that are too wide to stand side by side are turned upright. Returns the height that they take.</summary>
    private static double Name(LinearAxis axis, ImmutableArray<string> names, double room)
    {
        var isTurned = names.SelectMany(name => name.Split(' ')).Any(word => Labels.WidthOf(word) > room - 4);
        var labels = names.Select(name => Labels.Wrapped(name, isTurned ? LongestTurnedName : room - 4)).ToList();
        (axis.Angle, axis.MajorStep) = isTurned ? (-90, Math.Ceiling(labels.Max(Labels.HeightOf) / room)) : (0, 1);
        axis.LabelFormatter = x => labels.ElementAtOrDefault((int)Math.Round(x)) ?? "";
        return isTurned ? labels.Max(Labels.WidthOf) : labels.Max(Labels.HeightOf);
    }
}
