using System.IO.Compression;
using System.Text;
using BilevelActors.Formats.Text;

namespace BilevelActors.Formats.Tests.Text;

/// <summary>The ways in which editors and systems save the same text.</summary>
internal static class SavedAs
{
    public static IReadOnlyDictionary<string, Func<string, byte[]>> Forms { get; } = new Dictionary<string, Func<string, byte[]>>
    {
        ["UTF-8"] = Encoding.UTF8.GetBytes,
        ["UTF-8 with a mark"] = text => Encoding.UTF8.GetBytes('\uFEFF' + text),
        ["UTF-16"] = text => Encoding.Unicode.GetBytes('\uFEFF' + text.Replace("\n", "\r\n")),
        ["UTF-16 big-endian"] = text => Encoding.BigEndianUnicode.GetBytes('\uFEFF' + text),
        ["UTF-16 with no mark"] = Encoding.Unicode.GetBytes,
        ["UTF-16 big-endian with no mark"] = Encoding.BigEndianUnicode.GetBytes,
        ["UTF-32"] = text => Encoding.UTF32.GetBytes('\uFEFF' + text),
        ["Windows-1252"] = text => CodePages.Named("1252").GetBytes(text),
        ["CR LF"] = text => Encoding.UTF8.GetBytes(text.Replace("\n", "\r\n")),
        ["CR"] = text => Encoding.UTF8.GetBytes(text.Replace('\n', '\r')),
        ["CR CR LF"] = text => Encoding.UTF8.GetBytes(text.Replace("\n", "\r\r\n")),
        ["Ctrl-Z at the end"] = text => Encoding.UTF8.GetBytes(text + '\u001A'),
        ["gzip"] = text => Gzipped(Encoding.UTF8.GetBytes(text)),
    };

    public static byte[] Gzipped(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }
}
