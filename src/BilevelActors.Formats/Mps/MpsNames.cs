using System.Text;

namespace BilevelActors.Formats.Mps;

/// <summary>Hands out names that free MPS can hold: unique, short, with no space and nothing that starts a comment.</summary>
internal sealed class MpsNames
{
    // COIN-OR's reader takes up to 159 bytes.
    private const int LongestInBytes = 140;

    private readonly Dictionary<string, int> uses = [];

    public string For(string name)
    {
        var (safe, bytes) = (new StringBuilder(), 0);
        foreach (var rune in name.EnumerateRunes().TakeWhile(rune => (bytes += rune.Utf8SequenceLength) <= LongestInBytes))
        {
            safe.Append(Rune.IsWhiteSpace(rune) || Rune.IsControl(rune) || rune.Value is '\'' or '"' ? "_" : rune.ToString());
        }

        var stem = safe.Length == 0 || safe[0] is '*' or '$' or '#' or '@' or '+' or '-' ? $"_{safe}" : safe.ToString();
        var unique = stem;
        while (!uses.TryAdd(unique, 1))
        {
            unique = FormattableString.Invariant($"{stem}~{++uses[stem]}");
        }

        return unique;
    }
}
