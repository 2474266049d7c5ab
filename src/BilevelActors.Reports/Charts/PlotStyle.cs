using System.Globalization;
using BilevelActors.Reports.Documents;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;

namespace BilevelActors.Reports.Charts;

/// <summary>
/// The look that all charts share. Each series differs from the others in dash and marker as well as in colour.
/// </summary>
internal static class PlotStyle
{
    public const double FontSize = 12;

    public static readonly OxyColor Ink = OxyColor.FromRgb(0x33, 0x41, 0x4a);
    public static readonly OxyColor Quiet = OxyColor.FromRgb(0x7b, 0x88, 0x8f);
    public static readonly OxyColor Emphasis = OxyColor.FromRgb(0xc2, 0x54, 0x0a);

    private static readonly (OxyColor, LineStyle, MarkerType)[] Pens =
    [
        (OxyColor.FromRgb(0x14, 0x6c, 0x78), LineStyle.Solid, MarkerType.Circle),
        (Emphasis, LineStyle.Dash, MarkerType.Square),
        (OxyColor.FromRgb(0x5b, 0x4b, 0xa8), LineStyle.Dot, MarkerType.Triangle),
        (OxyColor.FromRgb(0x4d, 0x7c, 0x0f), LineStyle.DashDot, MarkerType.Diamond),
        (OxyColor.FromRgb(0xa8, 0x32, 0x6e), LineStyle.LongDash, MarkerType.Cross),
        (Ink, LineStyle.DashDotDot, MarkerType.Plus),
    ];

    /// <summary>How many series a reader can still tell apart.</summary>
    public static int MostSeries => Pens.Length;

    public static (OxyColor Colour, LineStyle Dash, MarkerType Marker) Pen(int index) => Pens[index % Pens.Length];

    public static PlotModel Blank() => new()
    {
        Culture = CultureInfo.InvariantCulture,
        DefaultFontSize = FontSize,
        TextColor = Ink,
        PlotAreaBorderThickness = new(0),
        Padding = new(4, 8, 12, 4),
    };

    /// <summary>An axis for these values, with a title that fits its length.</summary>
    public static LinearAxis NumberAxis(
        AxisPosition side, string title, double length, IEnumerable<double> values, bool isShare = false)
    {
        var largest = values.Select(Math.Abs).DefaultIfEmpty().Max();
        return new()
        {
            Position = side,
            Title = Labels.Wrapped(title, length),
            ClipTitle = false,
            AxisTitleDistance = 8,
            AxislineStyle = side == AxisPosition.Bottom ? LineStyle.Solid : LineStyle.None,
            AxislineColor = Quiet,
            TickStyle = TickStyle.None,
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = OxyColor.FromRgb(0xe6, 0xea, 0xec),
            IntervalLength = side == AxisPosition.Bottom ? 64 : 28,
            MinimumPadding = 0.05,
            MaximumPadding = 0.05,

            // Differences that are only rounding must look flat.
            MinimumRange = largest < Numbers.Noise ? 1 : largest * 1e-4,
            LabelFormatter = value => !isShare ? Numbers.Tick(value, largest)
                : value is < -Numbers.Noise or > 1 + Numbers.Noise ? ""
                : Numbers.Percent(value),
        };
    }

    /// <summary>The least round step at which the marks of a level axis of this length do not touch.</summary>
    public static double RoomyStep(Axis axis, double length)
    {
        var range = axis.Maximum - axis.Minimum;
        var power = Math.Pow(10, Math.Floor(Math.Log10(range / 10)));
        double Widest(double step) => Enumerable.Range(0, (int)(range / step) + 1)
            .Max(at => Labels.WidthOf(axis.LabelFormatter((Math.Ceiling(axis.Minimum / step) + at) * step)));
        return ((double[])[1, 2, 5, 10, 20, 50, 100]).Select(factor => factor * power)
            .FirstOrDefault(step => length * step / range >= Math.Max(Widest(step) + 14, 44), 200 * power);
    }

    /// <summary>Lists the series that have a title under the plot, and returns the height that this takes.</summary>
    public static double AddLegend(PlotModel plot, double width)
    {
        plot.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomLeft,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendSymbolLength = 28,
            LegendItemSpacing = 14,
            LegendLineSpacing = 3,
            LegendMargin = 4,
            LegendPadding = 0,
        });
        var (height, row, used) = (0.0, 0.0, 0.0);
        foreach (var title in plot.Series.Select(series => series.Title).OfType<string>())
        {
            var needed = Labels.WidthOf(title) + 46;
            (height, row, used) = used + needed > width - 100 ? (height + row, 0, 0) : (height, row, used);
            (row, used) = (Math.Max(row, Labels.HeightOf(title) + 3), used + needed);
        }

        return height + row;
    }
}
