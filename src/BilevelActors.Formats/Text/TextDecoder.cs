using System.Text;
using System.Text.Unicode;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Text;

/// <summary>The one place where a user's bytes become text.</summary>
internal static class TextDecoder
{
    /// <summary>Unpacks gzip, then decodes Unicode in any of its encodings, or else a legacy code page.</summary>
    /// <param name="name">The file's name, for messages.</param>
    /// <param name="bytes">The file as saved.</param>
    /// <param name="encoding">The name or number of the code page to use if the file is not Unicode.</param>
    /// <param name="commentMark">What starts a comment, in which a doubtful encoding does no harm.</param>
    public static SourceText Decode(string name, byte[] bytes, string? encoding = null, char? commentMark = null)
    {
        if (bytes.Length > FileLimits.MaxFileBytes)
        {
            throw FileLimits.TooLarge(name);
        }

        var named = encoding is null ? null : CodePages.Named(encoding);
        bytes = Gzip.UnpackIfPacked(name, bytes);
        var source = UnicodeOf(bytes) is { } unicode ? DecodeStrictly(name, bytes, unicode)
            : bytes.AsSpan().Contains((byte)0) && named is not (UnicodeEncoding or UTF32Encoding) ? throw NotText(name)
            : Utf8.IsValid(bytes) && named is not (UnicodeEncoding or UTF32Encoding) ? new(name, Encoding.UTF8.GetString(bytes))
            : named is not null ? DecodeStrictly(name, bytes, named)
            : CodePages.Infer(name, bytes, commentMark);
        return source.Text.Contains('\0') ? throw NotText(name) : source;
    }

    private static Encoding? UnicodeOf(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => UnmarkedUtf16(bytes[..Math.Min(bytes.Length, 4096)]),
    };

    // Digits, separators and line ends have a zero high byte, so UTF-16 has its zeros nearly all on one side.
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> start)
    {
        var (even, odd) = (0, 0);
        for (var at = 0; at + 1 < start.Length; at += 2)
        {
            even += start[at] == 0 ? 1 : 0;
            odd += start[at + 1] == 0 ? 1 : 0;
        }

        var enough = start.Length / 16;
        return odd > enough && odd > 4 * even ? Encoding.Unicode
            : even > enough && even > 4 * odd ? Encoding.BigEndianUnicode
            : null;
    }

    private static SourceText DecodeStrictly(string name, byte[] bytes, Encoding encoding)
    {
        var strict = (Encoding)encoding.Clone();
        strict.DecoderFallback = DecoderFallback.ExceptionFallback;
        try
        {
            return new(name, strict.GetString(bytes));
        }
        catch (DecoderFallbackException)
        {
            strict.DecoderFallback = new DecoderReplacementFallback("\uFFFD");
            var damaged = new SourceText(name, strict.GetString(bytes));
            throw new InputException(
                $"The file is not valid {encoding.WebName} here.",
                "Save it again as UTF-8, or name its real encoding with --encoding.",
                damaged.Locate(damaged.Text.IndexOf('\uFFFD')));
        }
    }

    private static InputException NotText(string name) =>
        new("This is not a text file.", "Check that it is the right file, and save it as plain text in UTF-8.", new(name));
}
