namespace BilevelActors.Formats.Tables;

/// <summary>The trimmed text of a cell, as a slice of the file so that a large table costs few objects.</summary>
internal readonly struct Cell(string source, int start, int length)
{
    private const int StoredAsNumber = -1;

    public ReadOnlySpan<char> Text => IsNumber ? source : source.AsSpan(start, length);

    public bool IsEmpty => length == 0;

    /// <summary>Whether a workbook stored it as a number, in which case the text is invariant and in no doubt.</summary>
    public bool IsNumber => start == StoredAsNumber;

    public static Cell OfText(string text) => Trimmed(text, 0, text.Length);

    public static Cell OfNumber(string invariant) => new(invariant, StoredAsNumber, invariant.Length);

    public static Cell Trimmed(string source, int start, int end)
    {
        while (start < end && IsPadding(source[start]))
        {
            start++;
        }

        while (end > start && IsPadding(source[end - 1]))
        {
            end--;
        }

        return new(source, start, end - start);
    }

    private static bool IsPadding(char character) =>
        character is <= ' ' or > '~' && (char.IsWhiteSpace(character) || Formats.Text.Names.IsInvisible(character));
}
