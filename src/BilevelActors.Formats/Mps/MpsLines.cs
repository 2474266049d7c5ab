using BilevelActors.Formats.Text;

namespace BilevelActors.Formats.Mps;

/// <summary>The fields of each line of an MPS file that is neither blank nor a comment.</summary>
internal static class MpsLines
{
    private const int MostFields = 7;

    private static readonly int[] FixedStarts = [1, 4, 14, 24, 39, 49];
    private static readonly int[] FixedEnds = [3, 12, 22, 36, 47, 61];

    /// <param name="source">The file.</param>
    /// <param name="byPosition">Whether fields are found by their columns, which lets names hold spaces.</param>
    public static IEnumerable<List<Word>> Of(SourceText source, bool byPosition)
    {
        var text = source.Text;
        for (int start = 0, end; start < text.Length; start = end + 1)
        {
            end = text.IndexOf('\n', start) is >= 0 and var feed ? feed : text.Length;
            var words = text[start] == '*' ? [] : Word.Split(source, start, end, MostFields);
            if (words.Count > 0)
            {
                yield return byPosition && text[start] == ' ' && Fixed(source, start, end) is { } fields ? fields : words;
            }
        }
    }

    private static List<Word>? Fixed(SourceText source, int start, int end)
    {
        var (fields, read) = (new List<Word>(), start);
        for (var field = 0; field < FixedStarts.Length; field++)
        {
            var (from, to) = (Math.Min(start + FixedStarts[field], end), Math.Min(start + FixedEnds[field], end));
            if (!source.Text.AsSpan(read, from - read).IsWhiteSpace())
            {
                return null;
            }

            if (source.Text.AsSpan(from, to - from).IndexOfAnyExcept(' ') is >= 0 and var padding)
            {
                fields.Add(Word.At(source, from + padding, to));
            }

            read = to;
        }

        return source.Text.AsSpan(read, end - read).IsWhiteSpace() ? fields : null;
    }
}
