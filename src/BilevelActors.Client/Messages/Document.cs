using System.IO.Compression;
using System.Text.Json;

namespace BilevelActors.Client.Messages;

/// <summary>
/// An immutable value or its JSON, whichever it was made from; the other is worked out only when asked for. So a value that
/// stays in one process is never encoded, and one that only passes through a process is never decoded.
/// </summary>
internal sealed class Document
{
    private const int CompressAbove = 1 << 16;

    private readonly Type? type;
    private readonly byte[]? bytes;
    private object? value;

    private Document(object? value, Type? type, byte[]? bytes) => (this.value, this.type, this.bytes) = (value, type, bytes);

    public static Document Of<T>(T value)
        where T : class => new(value, typeof(T), null);

    public static Document FromBytes(byte[] bytes) => new(null, null, bytes);

    /// <summary>UTF-8 JSON, in gzip when it is large.</summary>
    public byte[] ToBytes()
    {
        if (bytes is not null)
        {
            return bytes;
        }

        var json = JsonSerializer.SerializeToUtf8Bytes(value, type!, PlainJson.Options);
        if (json.Length <= CompressAbove)
        {
            return json;
        }

        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(json);
        }

        return packed.ToArray();
    }

    /// <summary>The same document with its bytes ready.</summary>
    public Document Encoded() => new(value, type, ToBytes());

    /// <summary>The value, as the type that it was written as. Every call gives the same object.</summary>
    public T Read<T>()
        where T : class
    {
        if (value is null)
        {
            Interlocked.CompareExchange(ref value, Decode<T>(bytes!), null);
        }

        return (T)value;
    }

    private static T Decode<T>(byte[] bytes)
    {
        if (bytes is not [0x1f, 0x8b, ..])
        {
            return JsonSerializer.Deserialize<T>(bytes, PlainJson.Options) ?? throw new JsonException("The document is empty.");
        }

        using var gzip = new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress);
        return JsonSerializer.Deserialize<T>(gzip, PlainJson.Options) ?? throw new JsonException("The document is empty.");
    }
}
