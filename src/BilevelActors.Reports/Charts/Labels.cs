using System.Globalization;

namespace BilevelActors.Reports.Charts;

/// <summary>Fits a chart's text to the room that it has by wrapping it, so that the reader gets all of it.</summary>
internal static class Labels
{
    public const double LineHeight = PlotStyle.FontSize * 1.25;

    /// <summary>Keeps OxyPlot from reading <c>_{</c> and <c>^{</c> in a name as a subscript or a power.</summary>
    private const string Guard = "\u2060";

    /// <summary>A name that needs more lines would crowd out the chart, so it loses its middle.</summary>
    private const int MostLines = 6;

    /// <summary>A label as OxyPlot must be given it: literal, and in lines of at most this width.</summary>
    public static string Wrapped(string text, double width)
    {
        var lines = Lines(text.ReplaceLineEndings(" "), width);
        lines = lines.Count > MostLines ? [.. lines[..(MostLines / 2)], "…", .. lines[^((MostLines / 2) - 1)..]] : lines;
        return string.Join('\n', lines).Replace("{", Guard + "{", StringComparison.Ordinal);
    }

    /// <summary>The lines to draw for a label that <see cref="Wrapped"/> has made.</summary>
    public static string[] LinesOf(string label) => label.Replace(Guard, "", StringComparison.Ordinal).Split('\n');

    public static double HeightOf(string label) => LineHeight * (label.AsSpan().Count('\n') + 1);

    /// <summary>An estimate for a sans-serif face, since the machine may have no font and the reader's will differ.</summary>
    public static double WidthOf(string label) => LinesOf(label).Max(line => line.TrimEnd().EnumerateRunes().Sum(rune =>
        PlotStyle.FontSize * rune.Value switch
        {
            >= 0x300 and < 0x370 => 0,
            ' ' or '.' or ',' or 'i' or 'j' or 'l' or '(' or ')' or 'f' or 't' or 'r' => 0.36,
            'm' or 'w' or 'M' or 'W' or '%' or '…' => 0.92,
            >= 'A' and <= 'Z' => 0.7,
            >= 0x2E80 => 1.05,
            _ => 0.6,
        }));

    /// <summary>Breaks after a space, and inside a word only if that word is wider than a line.</summary>
    private static List<string> Lines(string text, double width)
    {
        List<string> lines = [];
        var line = "";
        for (var at = 0; at < text.Length;)
        {
            var letter = StringInfo.GetNextTextElement(text, at);
            if (line != "" && WidthOf(line + letter) > width)
            {
                var end = line.LastIndexOf(' ') is > 0 and var space ? space + 1 : line.Length;
                lines.Add(line[..end]);
                line = line[end..];
            }

            (line, at) = (line + letter, at + letter.Length);
        }

        return [.. lines, line];
    }
}
