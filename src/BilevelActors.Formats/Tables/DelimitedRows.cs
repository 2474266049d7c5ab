using BilevelActors.Formats.Text;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Tables;

/// <summary>
/// Splits text into cells as RFC 4180 does, and also takes what people type by hand: spaces around quotes, and a fuzzy
/// number such as <c>tri(1, 2, 3)</c> with no quotes around it.
/// </summary>
/// <param name="source">The file.</param>
/// <param name="separator">The character between cells; a line feed for a file of one column.</param>
/// <param name="at">The offset to start from.</param>
internal sealed class DelimitedRows(SourceText source, char separator, int at) : IRows
{
    private const int LongestBracket = 400;
    private const int DeepestBracket = 3;

    private readonly string text = source.Text;

    public char Separator => separator;

    public List<Cell> Cells { get; } = [];

    public int Position { get; private set; }

    /// <summary>Whether a stray quote is an error. Above the header it is not: a title is free text.</summary>
    public bool ChecksQuotes { get; set; }

    public bool Next()
    {
        while (at < text.Length)
        {
            Position = at;
            Cells.Clear();
            var filled = false;
            do
            {
                var cell = ReadCell();
                filled |= !cell.IsEmpty;
                Cells.Add(Cells.Count < FileLimits.MaxTableColumns ? cell : throw TooManyColumns());
            }
            while (PassSeparator());

            if (filled)
            {
                return true;
            }
        }

        return false;
    }

    public SourceLocation Locate(int position, int column) =>
        source.Locate(new DelimitedRows(source, separator, position).Skip(column));

    private int Skip(int cells)
    {
        for (var cell = 0; cell < cells; cell++)
        {
            ReadCell();
            if (!PassSeparator())
            {
                return at - 1;
            }
        }

        return SkipSpaces(at);
    }

    private bool PassSeparator() => at++ < text.Length && text[at - 1] != '\n';

    private Cell ReadCell()
    {
        var start = SkipSpaces(at);
        if (start < text.Length && text[start] == '"' && ReadQuoted(start) is { } quoted)
        {
            return quoted;
        }

        for (at = start; !EndsCell(at); at++)
        {
            if (text[at] is '(' or '[' && EndOfBrackets(at) is > 0 and var end)
            {
                at = end;
                break;
            }
        }

        return Cell.Trimmed(text, start, at);
    }

    private Cell? ReadQuoted(int open)
    {
        var (close, doubled) = (text.IndexOf('"', open + 1), false);
        while (close >= 0 && close + 1 < text.Length && text[close + 1] == '"')
        {
            (close, doubled) = (text.IndexOf('"', close + 2), true);
        }

        if (close < 0 || !EndsCell(SkipSpaces(close + 1)))
        {
            return !ChecksQuotes ? null : throw new InputException(
                "The quote that opens this cell is not closed at the cell's end.",
                "Put the whole cell in quotes, and write a quote inside it twice.",
                source.Locate(open));
        }

        at = SkipSpaces(close + 1);
        return doubled
            ? Cell.OfText(text[(open + 1)..close].Replace("\"\"", "\"", StringComparison.Ordinal))
            : Cell.Trimmed(text, open + 1, close);
    }

    // Only brackets that close at the end of a cell hold separators, so a name with one open bracket splits as usual.
    private int EndOfBrackets(int open)
    {
        var depth = 0;
        var limit = Math.Min(text.Length, open + LongestBracket);
        for (var next = open; next < limit && depth <= DeepestBracket && text[next] is not ('\n' or '"' or '\t'); next++)
        {
            depth += text[next] switch { '(' or '[' => 1, ')' or ']' => -1, _ => 0 };
            if (depth == 0)
            {
                return EndsCell(SkipSpaces(next + 1)) ? SkipSpaces(next + 1) : 0;
            }
        }

        return 0;
    }

    private bool EndsCell(int index) => index >= text.Length || text[index] == separator || text[index] == '\n';

    private int SkipSpaces(int index)
    {
        while (!EndsCell(index) && text[index] is ' ' or '\t' or '\u00A0')
        {
            index++;
        }

        return index;
    }

    private InputException TooManyColumns() => new(
        $"This row has more than the limit of {FileLimits.MaxTableColumns} columns.",
        "Check that it is the right file.",
        source.Locate(Position) with { LineText = null });
}
