using System.Buffers;
using System.Security.Cryptography;
using System.Text.Json;
using BilevelActors.Formats.Text;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Sources;

/// <summary>
/// The stored form of a <see cref="ModelSource"/>. Files are listed once, in Base64, and tables point into that list.
/// </summary>
internal static class SourceJson
{
    private const int Format = 1;

    // The writer takes at most 125 MB in one value.
    private const int Base64Segment = 3 << 20;

    public static ReadOnlyMemory<byte> Write(ModelSource source)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer))
        {
            Write(writer, source);
        }

        return buffer.WrittenMemory;
    }

    public static string Fingerprint(ModelSource source) => Convert.ToHexStringLower(SHA256.HashData(Write(source).Span));

    public static void Write(Utf8JsonWriter json, ModelSource source)
    {
        json.WriteStartObject();
        json.WriteNumber("format", Format);
        if (source.Model is { } model)
        {
            json.WritePropertyName("model");
            ExpandedModelWriter.Write(json, model);
        }
        else if (source.Reader is { Files: var files })
        {
            WriteFiles(json, files);
            json.WriteStartObject("parameters");
            foreach (var (name, value) in source.Parameters)
            {
                json.WriteString(name, value);
            }

            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    public static ModelSource Read(string json)
    {
        try
        {
            using var document = JsonDocument.Parse(json);
            return Read(document.RootElement);
        }
        catch (Exception error) when (error is JsonException or ArgumentException)
        {
            throw Malformed(error);
        }
    }

    public static ModelSource Read(JsonElement json)
    {
        try
        {
            if (json.GetProperty("format").GetInt32() is not Format and var format)
            {
                throw new InputException(
                    $"The stored model has format {format}, and this version reads format {Format}.",
                    "Use the version that stored it, or send the model again.");
            }

            return json.TryGetProperty("model", out var model) ? new(null, ExpandedModelReader.Read(model)) : ReadFiles(json);
        }
        catch (Exception error) when (error is InvalidOperationException or KeyNotFoundException or FormatException
            or ArgumentException or IndexOutOfRangeException)
        {
            throw Malformed(error);
        }
    }

    /// <summary>The text of a value that may not be null.</summary>
    public static string Text(this JsonElement value) => value.GetString() ?? throw new FormatException("A text is null.");

    private static InputException Malformed(Exception error) =>
        new($"This is not a stored model: {error.Message}", "Send what ModelSource.ToJson writes.");

    private static void WriteFiles(Utf8JsonWriter json, SourceFiles source)
    {
        List<SourceFile> files = source.Aux is null ? [source.Main] : [source.Main, source.Aux];
        json.WriteString("kind", source.Aux is null ? "bilevel" : "mps");
        json.WriteString("encoding", source.Encoding);
        WriteSettings(json, source.Defaults);
        json.WriteStartObject("tables");
        foreach (var (name, table) in source.Tables)
        {
            json.WriteStartObject(name);
            if (table.File is { } file)
            {
                var place = files.FindIndex(other => other.Name == file.Name && other.Bytes.AsSpan().SequenceEqual(file.Bytes));
                json.WriteNumber("file", place < 0 ? files.Count : place);
                json.WriteBoolean("replacement", table.IsReplacement);
                files.AddRange(place < 0 ? [file] : []);
            }

            WriteSettings(json, table.Settings);
            json.WriteEndObject();
        }

        json.WriteEndObject();
        json.WriteStartArray("files");
        foreach (var file in files)
        {
            json.WriteStartObject();
            json.WriteString("name", file.Name);
            json.WritePropertyName("bytes");
            var rest = file.Bytes.AsSpan();
            for (; rest.Length > Base64Segment; rest = rest[Base64Segment..])
            {
                json.WriteBase64StringSegment(rest[..Base64Segment], isFinalSegment: false);
            }

            json.WriteBase64StringSegment(rest, isFinalSegment: true);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteSettings(Utf8JsonWriter json, TableSettings? settings)
    {
        json.WriteStartObject("settings");
        string?[] values =
            [settings?.Sheet, settings?.Encoding, settings?.Separator?.ToString(), settings?.DecimalMark?.ToString()];
        for (var k = 0; k < values.Length; k++)
        {
            if (values[k] is { } value)
            {
                json.WriteString(TableSettings.SettingNames[k], value);
            }
        }

        json.WriteEndObject();
    }

    private static ModelSource ReadFiles(JsonElement json)
    {
        var files = new List<SourceFile>();
        foreach (var file in json.GetProperty("files").EnumerateArray())
        {
            var (name, bytes) = (file.GetProperty("name").Text(), file.GetProperty("bytes").GetBytesFromBase64());
            files.Add(bytes.Length <= FileLimits.MaxFileBytes ? new(name, bytes) : throw FileLimits.TooLarge(name));
        }

        var tables = new SortedList<string, SourceTable>(StringComparer.Ordinal);
        foreach (var table in json.GetProperty("tables").EnumerateObject())
        {
            tables.Add(table.Name, table.Value.TryGetProperty("file", out var place)
                ? new(files[place.GetInt32()], table.Value.GetProperty("replacement").GetBoolean(), ReadSettings(table.Value))
                : new(Settings: ReadSettings(table.Value)));
        }

        var aux = json.GetProperty("kind").Text() switch
        {
            "bilevel" => null,
            "mps" => files[1],
            _ => throw new FormatException("Its kind is neither 'bilevel' nor 'mps'."),
        };
        var source =
            new ModelSource(new(new(files[0], aux, json.GetProperty("encoding").GetString(), tables, ReadSettings(json))), null);
        foreach (var parameter in json.GetProperty("parameters").EnumerateObject())
        {
            source = source.WithParameter(parameter.Name, parameter.Value.Text());
        }

        return source;
    }

    private static TableSettings ReadSettings(JsonElement owner)
    {
        var settings = new TableSettings();
        foreach (var setting in owner.GetProperty("settings").EnumerateObject())
        {
            settings = settings.With(setting.Name, setting.Value.Text());
        }

        return settings;
    }
}
