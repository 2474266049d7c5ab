namespace BilevelActors.Modeling;

/// <summary>Finds the known name that a mistyped one was probably meant to be.</summary>
internal static class Spelling
{
    private const int LongestCompared = 64;

    /// <summary><c>Did you mean 'x'?</c> for the nearest name, or <paramref name="otherwise"/> when none is near.</summary>
    public static string Suggest(string typed, IEnumerable<string> known, string otherwise) =>
        Nearest(typed, known) is { } nearest ? $"Did you mean '{nearest}'?" : otherwise;

    /// <summary>
    /// The first of the names that differ least from <paramref name="typed"/>, in at most a third of its letters.
    /// </summary>
    public static string? Nearest(string typed, IEnumerable<string> known)
    {
        string? nearest = null;
        var limit = typed.Length > LongestCompared ? -1 : Math.Min(3, (typed.Length + (typed.Length > 2 ? 1 : 0)) / 3);
        foreach (var name in known)
        {
            if (name != typed && Math.Abs(name.Length - typed.Length) <= limit && Distance(typed, name) is var edits
                && edits <= limit)
            {
                (nearest, limit) = (name, edits - 1);
            }
        }

        return nearest;
    }

    /// <summary>The fewest letters to add, drop, change or swap with a neighbour, whatever their case.</summary>
    private static int Distance(string one, string other)
    {
        Span<int> older = stackalloc int[other.Length + 1];
        Span<int> old = stackalloc int[other.Length + 1];
        Span<int> row = stackalloc int[other.Length + 1];
        for (var i = 0; i <= one.Length; i++)
        {
            for (var j = 0; j <= other.Length; j++)
            {
                row[j] = i == 0 || j == 0 ? i + j : Math.Min(Math.Min(old[j], row[j - 1]) + 1, old[j - 1] + (Same(i, j) ? 0 : 1));
                if (i > 1 && j > 1 && Same(i, j - 1) && Same(i - 1, j))
                {
                    row[j] = Math.Min(row[j], older[j - 2] + 1);
                }
            }

            old.CopyTo(older);
            row.CopyTo(old);
        }

        return row[^1];

        bool Same(int i, int j) => char.ToUpperInvariant(one[i - 1]) == char.ToUpperInvariant(other[j - 1]);
    }
}
