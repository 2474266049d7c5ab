using System.Globalization;
using BilevelActors.Reports.Documents;
using OxyPlot;
using OxyPlot.Axes;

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
            Title = SvgCanvas.Label(title, length, FontSize),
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
            LabelFormatter = value => isShare ? Numbers.Percent(value) : Numbers.Tick(value, largest),
        };
    }
}
