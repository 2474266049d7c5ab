using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace BilevelActors.Reports.Charts;

/// <summary>An <see cref="XyChart"/> in OxyPlot's terms.</summary>
internal static class XyPlot
{
    private const double LegendRow = 18;
    private const double LegendSymbol = 28;

    public static (PlotModel Plot, double Height) Of(XyChart chart, double width)
    {
        var plot = PlotStyle.Blank();
        var height = width > 500 ? 290.0 : 240;
        plot.Axes.Add(Across(chart, width));
        plot.Axes.Add(Up(chart, height));
        var pen = 0;
        foreach (var series in chart.Series)
        {
            var drawn = Drawn(series, series.Kind is SeriesKind.Band or SeriesKind.Chosen or SeriesKind.Columns ? 0 : pen++);
            drawn.Title = chart.Series.Length > 1 ? SvgCanvas.Label(series.Name, width - 110, PlotStyle.FontSize) : null;
            plot.Series.Add(drawn);
        }

        foreach (var (x, text) in chart.Marks)
        {
            plot.Annotations.Add(new LineAnnotation
            {
                Type = LineAnnotationType.Vertical,
                X = x,
                Text = text,
                TextLinePosition = chart.IsShare ? 1 : 0.65,
                Color = PlotStyle.Quiet,
                TextColor = PlotStyle.Ink,
                Layer = AnnotationLayer.BelowSeries,
            });
        }

        plot.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomLeft,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendSymbolLength = LegendSymbol,
            LegendItemSpacing = 14,
            LegendLineSpacing = 3,
            LegendMargin = 4,
            LegendPadding = 0,
        });
        var legend = plot.Series.Sum(series => series.Title is { } title ? SvgCanvas.WidthOf(title, PlotStyle.FontSize) + 60 : 0);
        return (plot, height + (LegendRow * Math.Ceiling(legend / (width - 80))));
    }

    /// <summary>The values that a series reaches on the y axis.</summary>
    public static IEnumerable<double> Heights(Series series) =>
        series.Dots.SelectMany(dot => series.Kind == SeriesKind.Band ? [dot.Y, dot.End] : new[] { dot.Y }).Where(double.IsFinite);

    private static LinearAxis Across(XyChart chart, double width)
    {
        var places = chart.Series
            .SelectMany(series =>
                series.Dots.SelectMany(dot => series.Kind == SeriesKind.Columns ? [dot.X, dot.End] : new[] { dot.X }))
            .Concat(chart.Marks.Select(mark => mark.X))
            .Where(double.IsFinite)
            .DefaultIfEmpty()
            .ToList();
        var isHistogram = chart.Series.Any(series => series.Kind == SeriesKind.Columns);
        var axis = PlotStyle.NumberAxis(AxisPosition.Bottom, chart.XLabel, width - 90, places, chart.IsShare && isHistogram);
        var isCounted = chart.HasWholeX || !chart.XNames.IsEmpty;
        var margin = Math.Max((places.Max() - places.Min()) * 0.04, isCounted ? 0.3 : axis.MinimumRange);
        (axis.Minimum, axis.Maximum, axis.MajorGridlineStyle) = (places.Min() - margin, places.Max() + margin, LineStyle.None);
        (axis.TickStyle, axis.TicklineColor, axis.MinorTickSize, axis.MajorTickSize) = (TickStyle.Outside, PlotStyle.Quiet, 0, 4);
        axis.MinimumMajorStep = isCounted ? 1 : 0;
        if (!chart.XNames.IsEmpty)
        {
            var room = (width - 80) / chart.XNames.Length;
            axis.MajorStep = 1;
            axis.LabelFormatter = x =>
                SvgCanvas.Label(chart.XNames.ElementAtOrDefault((int)Math.Round(x)) ?? "", room, PlotStyle.FontSize);
        }

        return axis;
    }

    private static LinearAxis Up(XyChart chart, double height)
    {
        var isHistogram = chart.Series.Any(series => series.Kind == SeriesKind.Columns);
        var axis = PlotStyle.NumberAxis(
            AxisPosition.Left, chart.YLabel, height - 50, chart.Series.SelectMany(Heights), chart.IsShare && !isHistogram);
        if (isHistogram)
        {
            (axis.Minimum, axis.MinimumMajorStep, axis.MinimumDataMargin) = (0, 1, 3);
        }
        else if (chart.IsShare)
        {
            (axis.Minimum, axis.Maximum, axis.MajorStep) = (-0.04, 1.04, 0.25);
        }

        return axis;
    }

    private static OxyPlot.Series.Series Drawn(Series series, int pen)
    {
        var (colour, dash, marker) = PlotStyle.Pen(pen);
        var points = series.Dots.Select(dot => dot.IsGap ? DataPoint.Undefined : new DataPoint(dot.X, dot.Y));
        if (series.Kind == SeriesKind.Columns)
        {
            // The outline keeps a column of one among thousands in sight.
            var columns = new RectangleBarSeries { FillColor = colour, StrokeColor = colour, StrokeThickness = 1.5 };
            foreach (var (from, count, to) in series.Dots)
            {
                var inset = (to - from) * 0.12;
                columns.Items.Add(new(from + inset, 0, to - inset, count));
            }

            return columns;
        }

        var line = series.Kind switch
        {
            SeriesKind.Band => Band(series),
            SeriesKind.Steps => new StairStepSeries { Color = colour, LineStyle = dash },
            SeriesKind.Curve => new LineSeries { Color = colour, LineStyle = dash },
            SeriesKind.Chosen => Marked(PlotStyle.Emphasis, LineStyle.None, MarkerType.Diamond, size: 5.5),
            _ => Marked(colour, series.Kind == SeriesKind.Line ? dash : LineStyle.None, marker, size: 3.5),
        };
        line.Points.AddRange(points);
        return line;
    }

    private static LineSeries Marked(OxyColor colour, LineStyle dash, MarkerType marker, double size) => new()
    {
        Color = dash == LineStyle.None ? OxyColors.Transparent : colour,
        LineStyle = dash,
        MarkerType = marker,
        MarkerSize = size,
        MarkerFill = colour,
        MarkerStroke = colour,
        MarkerStrokeThickness = 1.5,
    };

    private static AreaSeries Band(Series series)
    {
        var band =
            new AreaSeries { Color = OxyColor.FromAColor(110, PlotStyle.Quiet), Fill = OxyColor.FromAColor(50, PlotStyle.Quiet) };
        band.StrokeThickness = 1;
        band.Points2.AddRange(series.Dots.Select(dot => dot.IsGap ? DataPoint.Undefined : new DataPoint(dot.X, dot.End)));
        return band;
    }
}
