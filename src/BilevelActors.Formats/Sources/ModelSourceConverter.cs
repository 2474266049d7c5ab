using System.Text.Json;
using System.Text.Json.Serialization;
using BilevelActors.Formats.Sources;

namespace BilevelActors.Formats;

/// <summary>Lets a <see cref="ModelSource"/> be part of any System.Text.Json document, in its versioned form.</summary>
public sealed class ModelSourceConverter : JsonConverter<ModelSource>
{
    /// <inheritdoc />
    public override ModelSource Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        using var document = JsonDocument.ParseValue(ref reader);
        return SourceJson.Read(document.RootElement);
    }

    /// <inheritdoc />
    public override void Write(Utf8JsonWriter writer, ModelSource value, JsonSerializerOptions options) =>
        SourceJson.Write(writer, value);
}
