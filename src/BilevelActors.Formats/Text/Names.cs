using System.Text;

namespace BilevelActors.Formats.Text;

/// <summary>Makes names that look the same be the same, wherever they were typed.</summary>
internal static class Names
{
    /// <summary>A key with composed accents, single plain spaces, no padding and no invisible marks.</summary>
    public static string Clean(ReadOnlySpan<char> name)
    {
        name = name.Trim();
        if (IsPrintableAscii(name) && !name.Contains("  ", StringComparison.Ordinal))
        {
            return name.ToString();
        }

        var clean = new StringBuilder(name.Length);
        foreach (var rune in name.EnumerateRunes())
        {
            if (!Rune.IsWhiteSpace(rune))
            {
                clean.Append(IsInvisible(rune.Value) ? "" : rune.ToString());
            }
            else if (clean.Length > 0 && clean[^1] != ' ')
            {
                clean.Append(' ');
            }
        }

        return clean.ToString().TrimEnd().Normalize();
    }

    /// <summary>A heading reduced to its lower-case letters and digits: <c>Tax Rate</c> and <c>tax_rate</c> fold alike.</summary>
    public static string Fold(ReadOnlySpan<char> heading)
    {
        var folded = new StringBuilder(heading.Length);
        foreach (var character in Clean(heading).Normalize(NormalizationForm.FormKC))
        {
            if (character is not (' ' or '_' or '-' or '.'))
            {
                folded.Append(char.ToLowerInvariant(character));
            }
        }

        return folded.ToString();
    }

    // ContainsAnyExceptInRange boxes its limits until it is recompiled, which a short run never reaches.
    public static bool IsPrintableAscii(ReadOnlySpan<char> text)
    {
        foreach (var character in text)
        {
            if (character is < ' ' or > '~')
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A user's text in quotes for a message, cut short if it is long.</summary>
    public static string Quote(ReadOnlySpan<char> text) => text.Length <= 60 ? $"'{text}'" : $"'{text[..57]}...'";

    /// <summary>
    /// Zero-width spaces, direction marks, soft hyphens and stray byte-order marks; joiners spell words and stay.
    /// </summary>
    public static bool IsInvisible(int character) =>
        character is 0xAD or 0x200B or 0x200E or 0x200F or (>= 0x202A and <= 0x202E) or 0x2060 or 0xFEFF or 0xFFFE;
}
