using BilevelActors.Formats.Text;

namespace BilevelActors.Formats.Tables;

/// <summary>Reads a table from text. The separator is the one under which a row holds the wanted headings.</summary>
internal static class DelimitedText
{
    private const char NoSeparator = '\n';

    public static Table Read(SourceText source, TableShape shape, TableSettings settings)
    {
        var (declared, start) = SeparatorLine(source.Text);
        char[] candidates = (settings.Separator ?? declared) is { } given ? [given] : [NoSeparator, ',', ';', '\t', '|'];
        (DelimitedRows Rows, Header Header)? best = null;
        foreach (var separator in candidates)
        {
            var candidate = new DelimitedRows(source, separator, start);
            if (Header.Find(candidate, shape) is { } found && (best is null || found.IsBetterThan(best.Value.Header)))
            {
                best = (candidate, found);
            }
        }

        var (rows, header) = best ?? throw Header.NoRows(source.Name, shape);
        rows.ChecksQuotes = true;

        // Where the comma is the decimal mark, programs separate cells with semicolons or tabs.
        var marks = new DecimalMarks(settings.DecimalMark, pointIsUsual: rows.Separator is ',' or NoSeparator);
        return new(source.Name, rows, header, shape, marks, new ShiftedCells(rows, header), source.Warning);
    }

    // Excel's "sep=;" line, which it also writes in quotes or padded with separators.
    private static (char? Separator, int Start) SeparatorLine(string text)
    {
        var end = text.IndexOf('\n');
        var line = text.AsSpan(0, Math.Max(end, 0)).TrimStart('"');
        return line.Length >= 5 && line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && line[4] != '"'
            ? (line[4], end + 1)
            : (null, 0);
    }
}
