using System.Globalization;
using System.Text;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Text;

/// <summary>Legacy encodings, which a file does not mark.</summary>
internal static class CodePages
{
    private const string Western = "windows-1252";

    // Signs that Western text holds. Only the first group may stand inside a word.
    private const string SignsInWords = "\u00A0\u00AD’–—·´";
    private const string Signs = SignsInWords + "€£¥‘“”„«»…•°§©®™±×÷²³¼½¾¿¡‰";

    private static readonly string[] OtherLatin = ["windows-1250", "windows-1254", "windows-1257"];
    private static readonly string[] Offered =
    [
        Western,
        "windows-1250",
        "windows-1251",
        "gb18030",
        "shift_jis",
        "big5",
        "euc-kr",
    ];

    /// <summary>The encoding of a name such as <c>gb18030</c> or <c>cp1251</c>, or of a code page number.</summary>
    public static Encoding Named(string name)
    {
        var trimmed = name.Trim().ToLowerInvariant();
        var digits = trimmed.StartsWith("cp", StringComparison.Ordinal) ? trimmed[2..] : trimmed;
        try
        {
            return int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var page) && page > 0
                ? CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(trimmed)
                    ?? Encoding.GetEncoding(trimmed.Replace("utf8", "utf-8"));
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InputException($"'{name}' is not a known encoding.", $"Use a name such as {string.Join(", ", Offered)}.");
        }
    }

    /// <summary>Decodes a file that is not Unicode if it reads as Latin words, and otherwise asks for the encoding.</summary>
    public static SourceText Infer(string name, byte[] bytes, char? commentMark)
    {
        var raw = new SourceText(name, Encoding.Latin1.GetString(bytes));
        var first = FirstBeyondAscii(raw.Text, commentMark);
        var western = Named(Western).GetString(bytes);
        if (first < 0)
        {
            return new(name, western);
        }

        // The bytes of these Icelandic letters are common letters in Turkish, Czech, Romanian and Lithuanian.
        if (!"ðÐþÞýÝ".Any(western.Contains))
        {
            var others = OtherLatin.Select(page => (page, Text: Named(page).GetString(bytes)));
            (string Page, string Text)[] readings = ReadsAsLatin(western)
                ? [(Western, western)]
                : [.. others.Where(other => ReadsAsLatin(other.Text))];
            if (readings is [var (page, text)])
            {
                return new(name, text)
                {
                    Warning = $"{name} is not Unicode and was read as {page}. If its names look wrong, set --encoding.",
                };
            }
        }

        throw Undecided(raw, first);
    }

    private static int FirstBeyondAscii(string text, char? commentMark)
    {
        var (inComment, quoted) = (false, false);
        for (var at = 0; at < text.Length; at++)
        {
            var character = text[at];
            if (character > 127 && !inComment)
            {
                return at;
            }

            quoted = character != '\n' && (quoted || character is '"' or '\'');
            var startsComment = character == commentMark && !quoted && (at == 0 || char.IsWhiteSpace(text[at - 1]));
            inComment = character != '\n' && (inComment || startsComment);
        }

        return -1;
    }

    // Other scripts, read as Latin, give runs of accented letters, capitals in mid-word and signs inside words.
    private static bool ReadsAsLatin(string text)
    {
        char At(int index) => index >= 0 && index < text.Length ? text[index] : ' ';
        bool Accented(int index) => At(index) > 127 && char.IsLetter(At(index));

        for (var at = 0; at < text.Length; at++)
        {
            var (before, character, after) = (At(at - 1), text[at], At(at + 1));
            var fits = character switch
            {
                < (char)128 => true,
                'ƒ' or 'ˆ' or 'ˇ' => false,
                _ when char.IsLetter(character) => !(char.IsUpper(character) && char.IsLower(before))
                    && (!Accented(at + 1) || char.IsAsciiLetter(before) || char.IsAsciiLetter(At(at + 2))),
                _ when SignsInWords.Contains(character) => !(char.IsUpper(before) && before > 127),
                _ => Signs.Contains(character)
                    && !(char.IsLetter(before) && char.IsLetter(after))
                    && !(character is '£' or '¥' or '¼' or '½' or '¾' or '±' && (char.IsLetter(before) || char.IsLetter(after)))
                    && (before is < (char)128 or '\u00A0' || (char.IsLower(before) && character is '”' or '“' or '»' or '…')),
            };
            if (!fits)
            {
                return false;
            }
        }

        return true;
    }

    private static InputException Undecided(SourceText raw, int offset)
    {
        var rest = raw.Text.AsSpan(offset, Math.Min(16, raw.Text.Length - offset));
        var end = rest.IndexOfAny(",;\t\n\"");
        var sample = Encoding.Latin1.GetBytes((end < 0 ? rest : rest[..end]).ToString());
        var readings = Offered.Select(page => $"{page} '{Named(page).GetString(sample)}'");
        return new(
            $"The file is not UTF-8, and its encoding cannot be told for sure. This reads as {string.Join(", ", readings)}.",
            "Save the file as UTF-8, or name the encoding: --encoding gb18030, or encoding \"gb18030\" in a table statement.",
            raw.Locate(offset) with
            {
                LineText = null,
            }
        );
    }
}
