using System.Globalization;
using BilevelActors.Reports.Html;
using OxyPlot;

namespace BilevelActors.Reports.Charts;

/// <summary>
/// Takes OxyPlot's drawing as SVG elements that can stand inside a page. The library's own exporter writes style attributes,
/// which the content security policy forbids, and clip ids that collide when a page has two charts.
/// </summary>
internal sealed class SvgCanvas(Markup svg) : ClippingRenderContext
{
    /// <summary>Keeps OxyPlot from reading <c>_{</c> and <c>^{</c> in a name as a subscript or a power.</summary>
    private const string Guard = "\u2060";

    /// <summary>A label as OxyPlot must be given it: literal, and cut to a width.</summary>
    public static string Label(string text, double width, double fontSize)
    {
        var letters = StringInfo.ParseCombiningCharacters(text);
        var kept = letters.Length;
        var shown = text;
        while (kept > 2 && WidthOf(shown, fontSize) > width)
        {
            // Names of one family tend to differ at their ends, so the middle goes.
            kept = Math.Min(kept - 1, (int)width);
            shown = $"{text[..letters[(kept + 1) / 2]]}…{text[letters[^(kept / 2)]..]}";
        }

        return shown.ReplaceLineEndings(" ").Replace("{", Guard + "{", StringComparison.Ordinal);
    }

    /// <summary>
    /// An estimate for a sans-serif face, since the machine may have no font and the reader's will differ anyway.
    /// </summary>
    public static double WidthOf(string text, double fontSize) => fontSize * text.EnumerateRunes().Sum(rune => rune.Value switch
    {
        0x2060 or (>= 0x300 and < 0x370) => 0,
        ' ' or '.' or ',' or 'i' or 'j' or 'l' or '(' or ')' or 'f' or 't' or 'r' => 0.36,
        'm' or 'w' or 'M' or 'W' or '%' or '…' => 0.92,
        >= 'A' and <= 'Z' => 0.7,
        >= 0x2E80 => 1.05,
        _ => 0.6,
    });

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(WidthOf(text, fontSize), fontSize * 1.25);

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize)
    {
        var anchor = halign switch { HorizontalAlignment.Left => "start", HorizontalAlignment.Right => "end", _ => "middle" };
        var baseline = fontSize * valign switch { VerticalAlignment.Top => 0.95, VerticalAlignment.Bottom => -0.3, _ => 0.35 };
        svg.Add(
            $"<text x=\"{p.X}\" y=\"{p.Y + baseline}\" font-size=\"{fontSize}\" text-anchor=\"{anchor}\" fill=\"{Paint(fill)}\"");
        if (rotate != 0)
        {
            svg.Add($" transform=\"rotate({rotate} {p.X} {p.Y})\"");
        }

        svg.Add($">{text.Replace(Guard, "", StringComparison.Ordinal)}</text>");
    }

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin)
    {
        svg.Add($"<polyline");
        AddPoints(points);
        Close(OxyColors.Undefined, stroke, thickness, dashArray);
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin)
    {
        svg.Add($"<polygon");
        AddPoints(points);
        Close(fill, stroke, thickness, dashArray);
    }

    public override void DrawEllipse(
        OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode)
    {
        svg.Add($"<ellipse cx=\"{rect.Center.X}\" cy=\"{rect.Center.Y}\" rx=\"{rect.Width / 2}\" ry=\"{rect.Height / 2}\"");
        Close(fill, stroke, thickness, null);
    }

    /// <summary>An inner viewport clips without needing an id.</summary>
    protected override void SetClip(OxyRect clippingRectangle)
    {
        var (x, y, width, height) =
            (clippingRectangle.Left, clippingRectangle.Top, clippingRectangle.Width, clippingRectangle.Height);
        svg.Add($"<svg x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" viewBox=\"{x} {y} {width} {height}\">");
    }

    protected override void ResetClip() => svg.Add($"</svg>");

    private static string Paint(OxyColor colour) =>
        colour.IsVisible() ? "#" + Convert.ToHexStringLower([colour.R, colour.G, colour.B, colour.A]) : "none";

    private void AddPoints(IList<ScreenPoint> points)
    {
        svg.Add($" points=\"");
        foreach (var point in points)
        {
            svg.Add($"{point.X},{point.Y} ");
        }

        svg.Add($"\"");
    }

    private void Close(OxyColor fill, OxyColor stroke, double thickness, double[]? dashes)
    {
        svg.Add($" fill=\"{Paint(fill)}\"");
        if (stroke.IsVisible() && thickness > 0)
        {
            svg.Add($" stroke=\"{Paint(stroke)}\" stroke-width=\"{thickness}\"");
        }

        if (dashes is { Length: > 0 })
        {
            svg.Add($" stroke-dasharray=\"{string.Join(' ', dashes.Select(dash => Markup.Number(dash * thickness)))}\"");
        }

        svg.Add($"/>");
    }
}
