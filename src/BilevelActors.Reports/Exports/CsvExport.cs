using System.Buffers;
using System.Text;
using BilevelActors.Reports.Documents;

namespace BilevelActors.Reports.Exports;

/// <summary>A table as RFC 4180 text, with numbers at full precision.</summary>
internal static class CsvExport
{
    /// <summary>With semicolons and tabs, since a spreadsheet in another locale splits at those.</summary>
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    public static byte[] Bytes(Table table)
    {
        // Without the byte-order mark, Excel reads UTF-8 as a local code page.
        var text = new StringBuilder("\uFEFF");
        foreach (var row in table.Rows.Prepend([.. table.Columns.Select(column => (Datum)column.Name)]))
        {
            text.AppendJoin(',', row.Select(cell => cell.Number is { } number ? Numbers.Exact(number) : Field(cell.Text ?? "")));
            text.Append("\r\n");
        }

        return Encoding.UTF8.GetBytes(text.ToString());
    }

    /// <summary>
    /// A spreadsheet would run text that starts like a formula, even in quotes. An apostrophe in front keeps it text.
    /// </summary>
    private static string Field(string text)
    {
        var inert = text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..]
            ? "'" + text
            : text;
        return inert.AsSpan().ContainsAny(NeedQuotes) ? $"\"{inert.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : inert;
    }
}
