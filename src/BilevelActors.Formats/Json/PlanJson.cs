using System.Text.Json;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Json;

/// <summary>
/// The members <c>objectives</c> and <c>variables</c> of a document. A document that is to be read back adds
/// <c>owners</c>: for each of the two, a flat list of a party and how many values in a row are its own.
/// </summary>
internal static class PlanJson
{
    private const int FlushAtBytes = 1 << 16;

    public static void WriteMembers(Utf8JsonWriter writer, Plan plan, bool withOwners)
    {
        WriteValues(writer, "objectives", plan.Objectives);
        WriteValues(writer, "variables", plan.Variables);
        if (withOwners)
        {
            writer.WriteStartObject("owners");
            WriteOwners(writer, "objectives", plan.Objectives);
            WriteOwners(writer, "variables", plan.Variables);
            writer.WriteEndObject();
        }
    }

    /// <summary>The plan in a document, if it has one. Without <c>owners</c>, each party is the empty name.</summary>
    public static Plan? Read(JsonElement document) =>
        document.Member("variables") is null ? null : new(ReadValues(document, "objectives"), ReadValues(document, "variables"));

    public static void WriteValues(Utf8JsonWriter writer, string member, ImmutableArray<PlanValue> values)
    {
        writer.WriteStartObject(member);
        foreach (var value in values)
        {
            if (value.High is { } high)
            {
                writer.WriteStartArray(value.Name);
                writer.WriteNumberValue(value.Value + 0.0);
                writer.WriteNumberValue(high + 0.0);
                writer.WriteEndArray();
            }
            else
            {
                writer.WriteDouble(value.Name, value.Value);
            }

            if (writer.BytesPending > FlushAtBytes)
            {
                writer.Flush();
            }
        }

        writer.WriteEndObject();
    }

    private static void WriteOwners(Utf8JsonWriter writer, string member, ImmutableArray<PlanValue> values)
    {
        writer.WriteStartArray(member);
        for (int start = 0, end = 1; start < values.Length; end++)
        {
            if (end == values.Length || values[end].Party != values[start].Party)
            {
                writer.WriteStringValue(values[start].Party);
                writer.WriteNumberValue(end - start);
                start = end;
            }
        }

        writer.WriteEndArray();
    }

    private static ImmutableArray<PlanValue> ReadValues(JsonElement document, string member)
    {
        var listed = document.GetProperty(member);
        var values = ImmutableArray.CreateBuilder<PlanValue>(listed.GetPropertyCount());
        var owners = document.Member("owners")?.GetProperty(member);
        var runs = owners?.EnumerateArray() ?? default;
        var (party, left) = ("", 0);
        foreach (var entry in listed.EnumerateObject())
        {
            if (left-- == 0 && owners is not null && runs.MoveNext())
            {
                party = runs.Current.GetString()!;
                left = runs.MoveNext() ? runs.Current.GetInt32() - 1 : 0;
            }

            values.Add(entry.Value.ValueKind == JsonValueKind.Array
                ? new(entry.Name, party, entry.Value[0].GetDouble(), entry.Value[1].GetDouble())
                : new(entry.Name, party, entry.Value.AsDouble()));
        }

        return values.MoveToImmutable();
    }
}
