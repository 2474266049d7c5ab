using BilevelActors.Formats.Text;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Tables;

/// <summary>The row that names a table's columns, and where each wanted column is in it.</summary>
internal sealed class Header
{
    private const int RowsSearched = 100;
    private const int LongestHeading = 1000;

    private readonly int[][] matches;

    private Header(IRows rows, TableShape shape)
    {
        Position = rows.Position;
        Headings = [.. rows.Cells.Select(cell => Names.Clean(cell.Text[..Math.Min(cell.Text.Length, LongestHeading)]))];
        var folded = Array.ConvertAll(Headings, heading => Names.Fold(heading.AsSpan().TrimStart('#')));
        var all = Enumerable.Range(0, Headings.Length).ToArray();

        // A heading spelled exactly as one column never stands for another, so `a` and `A` can be two columns.
        int[] Match(string name, string foldedName) => Array.FindAll(all, at => Headings[at] == name) is [_, ..] exact
            ? exact
            : Array.FindAll(all, at => folded[at] == foldedName && !shape.Columns.Contains(Headings[at]));

        matches = [.. shape.Columns.Select(name => Match(name, Names.Fold(name)))];
        Found = matches.Count(match => match.Length > 0);
        LastWanted = matches.SelectMany(match => match).DefaultIfEmpty(-1).Max();
    }

    public int Position { get; }

    public string[] Headings { get; }

    /// <summary>How many of the wanted columns it has.</summary>
    public int Found { get; }

    /// <summary>The index of the rightmost wanted column.</summary>
    public int LastWanted { get; }

    public bool IsComplete => Found == matches.Length;

    /// <summary>
    /// Reads up to the first row with all wanted columns. Failing that, gives the likeliest row, for the error.
    /// </summary>
    public static Header? Find(IRows rows, TableShape shape)
    {
        Header? best = null;
        for (var count = 0; count < RowsSearched && best is not { IsComplete: true } && rows.Next(); count++)
        {
            var header = new Header(rows, shape);
            best = best is null || header.Found > best.Found ? header : best;
        }

        return best;
    }

    public static InputException NoRows(string file, TableShape shape) =>
        new(
            "The file is empty.",
            $"It needs a header row with {string.Join(", ", shape.Columns)}, and rows below it.",
            new(file));

    public bool IsBetterThan(Header other) =>
        Found != other.Found ? Found > other.Found : Headings.Length > other.Headings.Length;

    /// <summary>The index of each wanted column, or an error for one that is missing or there twice.</summary>
    public int[] ColumnsOf(TableShape shape, IRows rows)
    {
        if (!IsComplete)
        {
            var missing = shape.Columns.Where((_, wanted) => matches[wanted].Length == 0).Select(name => $"'{name}'");
            var present = Headings.Where(heading => heading.Length > 0).Take(20).Select(heading => Names.Quote(heading));
            throw new InputException(
                $"The table has no column {string.Join(" or ", missing)}. Its header has {string.Join(", ", present)}.",
                Headings.Length == 1 && Found == 0 && matches.Length > 1
                    ? "Add a header row, or name the separator: --separator, or separator \":\" in the table statement."
                    : "Add the column, or rename it here or in the model.",
                rows.Locate(Position, 0));
        }

        return [.. matches.Select((match, wanted) => match.Length == 1 ? match[0] : throw new InputException(
            $"Columns {match[0] + 1} and {match[1] + 1} are both headed '{shape.Columns[wanted]}'.",
            "Remove or rename one of them.",
            rows.Locate(Position, match[1])))];
    }
}
