using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Series;

namespace BilevelActors.Reports.Charts;

/// <summary>An <see cref="XyChart"/> in OxyPlot's terms.</summary>
internal static class XyPlot
{
    public static (PlotModel Plot, double Height) Of(XyChart chart, double width)
    {
        var plot = PlotStyle.Blank();
        var height = width > 500 ? 290.0 : 240;
        var ((across, extra), up) = (XyAxes.Across(chart, width), XyAxes.Up(chart, height));
        plot.Axes.Add(across);
        plot.Axes.Add(up);
        var pen = 0;
        foreach (var series in chart.Series)
        {
            var hasPen = series.Kind is not (SeriesKind.Band or SeriesKind.Chosen or SeriesKind.Columns);
            var drawn = Drawn(series, hasPen ? pen++ : 0);
            drawn.Title = chart.Series.Length > 1 ? Labels.Wrapped(series.Name, width - 170) : null;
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

        Tag(plot, chart, (width - 80) / (across.Maximum - across.Minimum), (height - 60) / (up.Maximum - up.Minimum));
        return (plot, height + extra + PlotStyle.AddLegend(plot, width));
    }

    /// <summary>The scales are about how many pixels one unit takes along each axis.</summary>
    private static void Tag(PlotModel plot, XyChart chart, double xScale, double yScale)
    {
        List<(Dot At, string Text)> placed = [];
        foreach (var (at, text) in chart.Tags)
        {
            if (!placed.Exists(other => Math.Abs(other.At.Y - at.Y) * yScale < Labels.LineHeight
                && Math.Abs(other.At.X - at.X) * xScale < (Labels.WidthOf(text + other.Text) / 2) + 6))
            {
                placed.Add((at, text));
                plot.Annotations.Add(new TextAnnotation
                {
                    Text = text,
                    TextPosition = new(at.X, at.Y),
                    Offset = new(0, -7),
                    StrokeThickness = 0,
                    Padding = new(0),
                });
            }
        }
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
            SeriesKind.Trails => new LineSeries { Color = OxyColor.FromAColor(130, PlotStyle.Quiet), StrokeThickness = 1 },
            SeriesKind.Landmarks => Hollow(Marked(colour, LineStyle.None, marker, size: 7)),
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

    private static LineSeries Hollow(LineSeries points)
    {
        (points.MarkerFill, points.MarkerStrokeThickness) = (OxyColors.Transparent, 2);
        return points;
    }

    private static AreaSeries Band(Series series)
    {
        var band =
            new AreaSeries { Color = OxyColor.FromAColor(110, PlotStyle.Quiet), Fill = OxyColor.FromAColor(50, PlotStyle.Quiet) };
        band.StrokeThickness = 1;
        band.Points2.AddRange(series.Dots.Select(dot => dot.IsGap ? DataPoint.Undefined : new DataPoint(dot.X, dot.End)));
        return band;
    }
}
