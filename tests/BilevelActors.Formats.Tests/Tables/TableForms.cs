using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using BilevelActors.Formats.Tests.Text;

namespace BilevelActors.Formats.Tests.Tables;

/// <summary>The ways in which people and spreadsheets write the same table. Each takes the rows of a clean file.</summary>
internal static partial class TableForms
{
    public static IReadOnlyDictionary<string, Func<string[][], byte[]>> All { get; } = Make();

    public static string[][] RowsOf(string cleanCsv) =>
        [.. cleanCsv.TrimEnd().Split('\n').Select(
            line => CleanCell().Matches(line).Select(cell => cell.Value.Trim('"')).ToArray())];

    public static string Joined(IEnumerable<IEnumerable<string>> rows, char separator = ',') => string.Concat(rows.Select(row =>
        string.Join(
            separator, row.Select(cell => cell.Contains(separator) || cell.Contains('\n') ? $"\"{cell}\"" : cell)) + "\n"));

    private static Dictionary<string, Func<string[][], byte[]>> Make()
    {
        var texts = new Dictionary<string, Func<string[][], string>>
        {
            ["semicolons"] = rows => Joined(rows, ';'),
            ["tabs"] = rows => Joined(rows, '\t'),
            ["a sep= line"] = rows => "sep=^\n" + Joined(rows, '^'),
            ["no last line end"] = rows => Joined(rows).TrimEnd(),
            ["every cell quoted"] = rows => string.Concat(rows.Select(row => $"\"{string.Join("\", \"", row)}\"\n")),
            ["no cell quoted"] = rows => Joined(rows).Replace("\"", ""),
            ["decimal commas"] = rows => Joined(Map(rows, DecimalCommas), ';'),
            ["decimal commas in quotes"] = rows => Joined(Map(rows, DecimalCommas)),
            ["decimal commas between spaced commas"] = rows => Joined(Map(rows, cell => cell.Replace('.', ',')), ';'),
            ["decimal commas, no cell quoted"] = rows => Joined(Map(rows, DecimalCommas), ';').Replace("\"", ""),
            ["thousands commas"] = rows => Joined(Numbers(rows, number => Grouped(number, ",", "."))),
            ["thousands points"] = rows => Joined(Numbers(rows, number => Grouped(number, ".", ",")), ';'),
            ["thousands spaces"] = rows => Joined(Numbers(rows, number => Grouped(number, "\u202F", ",")), ';'),
            ["thousands apostrophes"] = rows => Joined(Numbers(rows, number => Grouped(number, "’", ".")), ';'),
            ["percentages"] = rows => Joined(Numbers(rows, number => Grouped(number * 100, "", ".") + (number < 1 ? "%" : " %"))),
            ["exponents"] = rows => Joined(Numbers(rows, number => number.ToString("E6", CultureInfo.InvariantCulture))),
            ["a currency"] = rows => Joined(Numbers(rows, number => "¥" + Grouped(number, "", "."))),
            ["a title"] = rows => "\"Stone\" data; 2012, draft\n\nSource: county,,\n" + Joined(rows),
            ["empty rows and comments"] = rows => "\n" + Joined(rows).Replace("\n", "\n\n,,,\n  \n# checked\n"),
            ["spare columns"] = rows => Joined(rows.Select(row => (string[])["", .. row, "a note,\non two lines", "", ""])),
            ["trailing separators"] = rows => Joined([rows[0], .. rows.Skip(1).Select(row => (string[])[.. row, ""])]),
            ["another column order"] = rows => Joined(rows.Select(row => row.Reverse())),
            ["headings as titles"] = rows =>
                Joined([rows[0].Select(
                    name => CultureInfo.InvariantCulture.TextInfo.ToTitleCase(name.Replace('_', ' '))), .. rows[1..]]),
            ["headings in capitals"] = rows =>
                Joined([rows[0].Select(name => name.ToUpperInvariant().Replace("_", "\n")), .. rows[1..]]),
            ["padding"] = rows => Joined(Map(rows, cell => $" \u00A0{cell.Replace(" ", "  ")}\u200B ")),
            ["bare fuzzy numbers"] = rows => Joined(Map(rows, cell => cell.Replace("tri(", "("))),
            ["full-width fuzzy numbers"] = rows =>
                Joined(Map(rows, cell => cell.Replace("tri(", "（").Replace(", ", "，").Replace(')', '）'))),
        };
        var forms = texts.ToDictionary(
            form => form.Key, Func<string[][], byte[]> (form) => rows => Encoding.UTF8.GetBytes(form.Value(rows)));
        foreach (var (name, save) in SavedAs.Forms)
        {
            forms[name] = rows => save(Joined(rows));
        }

        forms["Excel's Unicode text in Germany"] = rows => SavedAs.Forms["UTF-16"](Joined(Map(rows, DecimalCommas), '\t'));
        forms["a workbook"] = rows => Workbooks.Of(("Sheet1", rows));
        forms["a workbook with notes first"] = rows =>
            Workbooks.Of(("Notes", [["Read me"]]), ("Data", [["Stone data"], [], .. rows.Select(row => (string[])["", .. row])]));
        forms["a workbook with decimal commas in text"] = rows => Workbooks.Of(("Sheet1", Map(rows, DecimalCommas)));
        return forms;
    }

    private static string[][] Map(string[][] rows, Func<string, string> change) =>
        [.. rows.Select(row => row.Select(change).ToArray())];

    private static string[][] Numbers(string[][] rows, Func<decimal, string> write) =>
        Map(rows, cell => decimal.TryParse(cell, CultureInfo.InvariantCulture, out var number) ? write(number) : cell);

    private static string DecimalCommas(string cell) => cell.Replace(',', ';').Replace('.', ',');

    private static string Grouped(decimal number, string thousands, string mark) =>
        number.ToString("#,0.######", new NumberFormatInfo { NumberGroupSeparator = thousands, NumberDecimalSeparator = mark });

    [GeneratedRegex("\"[^\"]*\"|[^,]+")]
    private static partial Regex CleanCell();
}
