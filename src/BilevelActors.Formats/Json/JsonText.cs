using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace BilevelActors.Formats.Json;

/// <summary>What all of the product's JSON documents share.</summary>
internal static class JsonText
{
    /// <summary>The version in each document's <c>format</c> member.</summary>
    public const int Format = 1;

    private const int FlushAtBytes = 1 << 16;

    /// <summary>Names in other scripts stay readable, so the text is not fit to paste into HTML unescaped.</summary>
    public static JsonWriterOptions Options(bool indented) =>
        new() { Indented = indented, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>Writes one object to a stream.</summary>
    public static void WriteObject(Stream stream, Action<Utf8JsonWriter> writeMembers, bool indented = false)
    {
        using var writer = new Utf8JsonWriter(stream, Options(indented));
        writer.WriteStartObject();
        writeMembers(writer);
        writer.WriteEndObject();
    }

    public static byte[] ToBytes(Action<Utf8JsonWriter> writeMembers)
    {
        using var stream = new MemoryStream();
        WriteObject(stream, writeMembers);
        return stream.ToArray();
    }

    /// <summary>JSON has no infinity, so that is written as the text <c>Infinity</c> or <c>-Infinity</c>.</summary>
    public static void WriteDouble(this Utf8JsonWriter writer, string name, double? value)
    {
        if (value is not { } number)
        {
            writer.WriteNull(name);
        }
        else if (double.IsFinite(number))
        {
            writer.WriteNumber(name, number + 0.0);
        }
        else
        {
            writer.WriteString(name, number.ToString(CultureInfo.InvariantCulture));
        }
    }

    public static void WriteFlag(this Utf8JsonWriter writer, string name, bool? value)
    {
        if (value is { } flag)
        {
            writer.WriteBoolean(name, flag);
        }
        else
        {
            writer.WriteNull(name);
        }
    }

    public static void WriteStrings(this Utf8JsonWriter writer, string name, IEnumerable<string> values)
    {
        writer.WriteStartArray(name);
        foreach (var value in values)
        {
            writer.WriteStringValue(value);
        }

        writer.WriteEndArray();
    }

    /// <summary>Writes an array with one object for each item.</summary>
    public static void WriteObjects<T>(this Utf8JsonWriter writer, string name, IEnumerable<T> items, Action<T> writeMembers)
    {
        writer.WriteStartArray(name);
        foreach (var item in items)
        {
            writer.WriteStartObject();
            writeMembers(item);
            writer.WriteEndObject();
            writer.FlushWhenFull();
        }

        writer.WriteEndArray();
    }

    /// <summary>Likewise, unless there are no items.</summary>
    public static void WriteAny<T>(this Utf8JsonWriter writer, string name, ImmutableArray<T> items, Action<T> writeMembers)
    {
        if (!items.IsEmpty)
        {
            writer.WriteObjects(name, items, writeMembers);
        }
    }

    /// <summary>Passes on what is written, so that a long document is never held whole.</summary>
    public static void FlushWhenFull(this Utf8JsonWriter writer)
    {
        if (writer.BytesPending > FlushAtBytes)
        {
            writer.Flush();
        }
    }

    /// <summary>A member, or null when it is absent or null.</summary>
    public static JsonElement? Member(this JsonElement parent, string name) =>
        parent.TryGetProperty(name, out var member) && member.ValueKind != JsonValueKind.Null ? member : null;
}
