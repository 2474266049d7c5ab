using System.Text.Json;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Json;

/// <summary>An input error as JSON, and back, so that its place survives a store or the network.</summary>
internal static class ErrorJson
{
    public static byte[] ToBytes(InputException error) => JsonText.ToBytes(writer => WriteMembers(writer, error));

    public static InputException FromBytes(ReadOnlyMemory<byte> bytes) => JsonText.FromBytes(bytes, Read);

    public static void WriteMembers(Utf8JsonWriter writer, InputException error)
    {
        writer.WriteString("problem", error.Problem);
        writer.WriteString("remedy", error.Remedy);
        if (error.Location is { } place)
        {
            writer.WriteString("file", place.File);
            writer.WriteNumber("line", place.Line);
            writer.WriteNumber("column", place.Column);
            writer.WriteString("text", place.LineText);
        }
    }

    public static InputException Read(JsonElement document) => new(
        document.Text("problem"),
        document.Text("remedy"),
        document.Member("file") is null ? null : new(
            document.Text("file"),
            document.GetProperty("line").GetInt32(),
            document.GetProperty("column").GetInt32(),
            document.Member("text")?.GetString()));
}
