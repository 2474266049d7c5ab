using BilevelActors.Modeling;

namespace BilevelActors.Formats.Text;

/// <summary>The text of a user's file, with no byte-order mark and every line ending in a line feed.</summary>
internal sealed class SourceText(string name, string text)
{
    /// <summary>The file's name as the user gave it.</summary>
    public string Name { get; } = name;

    public string Text { get; } = Tidied(text);

    /// <summary>A sentence for the user when the encoding had to be inferred.</summary>
    public string? Warning { get; init; }

    /// <summary>Reads and decodes a file; see <see cref="TextDecoder.Decode"/>.</summary>
    public static SourceText FromFile(string path, string? encoding = null, char? commentMark = null) =>
        TextDecoder.Decode(path, InputFile.ReadBytes(path), encoding, commentMark);

    /// <summary>The place of an offset into <see cref="Text"/>. It counts lines afresh, so call it for messages only.</summary>
    public SourceLocation Locate(int offset)
    {
        offset = Math.Clamp(offset, 0, Text.Length);
        var before = Text.AsSpan(0, offset);
        var start = before.LastIndexOf('\n') + 1;
        var end = Text.IndexOf('\n', offset);
        return new(Name, before.Count('\n') + 1, offset - start + 1, Text[start..(end < 0 ? Text.Length : end)]);
    }

    // Old DOS tools end a file with Ctrl-Z. Text-mode copies on Windows double the carriage return.
    private static string Tidied(string text)
    {
        text = text.TrimStart('\uFEFF').TrimEnd('\u001A');
        return text.Contains('\r')
            ? text.Replace("\r\r\n", "\n", StringComparison.Ordinal)
                .Replace("\r\n", "\n", StringComparison.Ordinal)
                .Replace('\r', '\n')
            : text;
    }
}
