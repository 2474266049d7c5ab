using BilevelActors.Reports.Html;
using OxyPlot;

namespace BilevelActors.Reports.Charts;

/// <summary>
/// Takes OxyPlot's drawing as SVG elements that can stand inside a page. The library's own exporter writes style attributes,
/// which the content security policy forbids, and clip ids that collide when a page has two charts.
/// </summary>
internal sealed class SvgCanvas(Markup svg) : ClippingRenderContext
{
    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(Labels.WidthOf(text), Labels.HeightOf(text));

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
        var above = valign switch { VerticalAlignment.Top => 0, VerticalAlignment.Bottom => 1, _ => 0.5 };
        var baseline = (fontSize * 0.95) - (above * Labels.HeightOf(text));
        svg.Add(
            $"<text x=\"{p.X}\" y=\"{p.Y + baseline}\" font-size=\"{fontSize}\" text-anchor=\"{anchor}\" fill=\"{Paint(fill)}\"");
        if (rotate != 0)
        {
            svg.Add($" transform=\"rotate({rotate} {p.X} {p.Y})\"");
        }

        var lines = Labels.LinesOf(text);
        svg.Add($">{lines[0]}");
        foreach (var line in lines.Skip(1))
        {
            svg.Add($"<tspan x=\"{p.X}\" dy=\"{Labels.LineHeight}\">{line}</tspan>");
        }

        svg.Add($"</text>");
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

    /// <summary>
    /// Nothing is clipped. The axes take in every value, and a label in a wider font than was estimated must stay whole.
    /// </summary>
    protected override void SetClip(OxyRect clippingRectangle)
    {
    }

    protected override void ResetClip()
    {
    }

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
