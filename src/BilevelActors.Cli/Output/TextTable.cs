using System.Text;

namespace BilevelActors.Cli.Output;

/// <summary>
/// Columns of text under a ruled heading. A column of numbers is aligned on its decimal points. Nothing is wrapped or
/// cut, so the lines can be searched and piped.
/// </summary>
internal sealed class TextTable(params string[] headings)
{
    private readonly List<string[]> rows = [];

    public void Add(params string[] cells) => rows.Add(cells);

    public IEnumerable<string> Lines()
    {
        var columns =
            headings.Select((heading, at) => Laid(heading, rows.ConvertAll(row => at < row.Length ? row[at] : ""))).ToList();
        var line = new StringBuilder();
        for (var row = 0; row < rows.Count + 2; row++)
        {
            line.Clear();
            foreach (var column in columns)
            {
                line.Append("  ").Append(column[row]);
            }

            yield return line.ToString().TrimEnd();
        }
    }

    private static List<string> Laid(string heading, List<string> cells)
    {
        var isNumeric = cells.TrueForAll(cell => cell is "" or "-" or "Infinity" or "-Infinity" || IsNumber(cell));
        if (isNumeric)
        {
            var decimals = cells.Select(Decimals).DefaultIfEmpty().Max();
            cells = cells.ConvertAll(cell => cell + new string(' ', decimals - Decimals(cell)));
        }

        var width = cells.Append(heading).Max(SafeText.Width);
        string Padded(string cell) => cell.Insert(isNumeric ? 0 : cell.Length, new string(' ', width - SafeText.Width(cell)));
        return [Padded(heading), new string('-', width), .. cells.Select(Padded)];
    }

    private static bool IsNumber(string cell) =>
        cell is [>= '0' and <= '9' or '-', ..]
            && cell.All(character => char.IsAsciiDigit(character) || character is '.' or '-' or 'e' or '%');

    private static int Decimals(string cell) => cell.IndexOf('.') is >= 0 and var point ? cell.Length - point : 0;
}
