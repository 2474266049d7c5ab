using System.Text.Json;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Json;

/// <summary>The members <c>objectives</c> and <c>variables</c> of a document.</summary>
internal static class PlanJson
{
    public static void WriteMembers(Utf8JsonWriter writer, Plan plan)
    {
        WriteValues(writer, "objectives", plan.Objectives);
        WriteValues(writer, "variables", plan.Variables);
    }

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

            writer.FlushWhenFull();
        }

        writer.WriteEndObject();
    }
}
