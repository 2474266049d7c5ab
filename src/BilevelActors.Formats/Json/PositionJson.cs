using System.Text.Json;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Formats.Json;

/// <summary>Positions as JSON, in the shape that they have in a script.</summary>
internal static class PositionJson
{
    /// <summary>Writes the items that a position states into an open object.</summary>
    public static void WriteMembers(Utf8JsonWriter writer, Position position)
    {
        writer.WriteMapping("bounds", position.Bounds, bound => WriteList(writer, bound.Name, [bound.Low, bound.High]));
        if (position.Main is { } main)
        {
            writer.WriteString("main", main.Length > 0 ? main : null);
        }

        writer.WriteMapping("propose", position.Propose, proposed => writer.WriteDouble(proposed.Variable, proposed.Value));
        writer.WriteMapping("goals", position.Goals, goal =>
        {
            writer.WriteStartObject(goal.Objective);
            writer.WriteDouble("goal", goal.Target);
            writer.WriteDouble("tolerance", goal.Tolerance);
            writer.WriteEndObject();
        });
        writer.WriteMapping("weights", position.Weights, weight => writer.WriteDouble(weight.Objective, weight.Weight));
        if (position.Vary is { Values.IsEmpty: true })
        {
            writer.WriteNull("vary");
        }
        else if (position.Vary is { } vary)
        {
            writer.WriteMapping("vary", [vary], _ => WriteList(writer, vary.Parameter, vary.Values.Cast<double?>()));
        }

        if (position.Choose is { } choice)
        {
            writer.WriteString("choose", Keywords.Of(choice));
        }

        if (position.Accept == Position.LastRound)
        {
            writer.WriteString("accept", "last");
        }
        else if (position.Accept is { } round)
        {
            writer.WriteDouble("accept", round > 0 ? round : null);
        }

        if (position.Leave)
        {
            writer.WriteBoolean("leave", true);
        }
    }

    /// <summary>Writes an object to which each item adds its members, unless there are no items.</summary>
    public static void WriteMapping<T>(this Utf8JsonWriter writer, string name, ImmutableArray<T> items, Action<T> writeMembers)
    {
        if (items.IsEmpty)
        {
            return;
        }

        writer.WriteStartObject(name);
        foreach (var item in items)
        {
            writeMembers(item);
        }

        writer.WriteEndObject();
    }

    private static void WriteList(Utf8JsonWriter writer, string name, IEnumerable<double?> numbers)
    {
        writer.WriteStartArray(name);
        foreach (var number in numbers)
        {
            if (number is { } value)
            {
                writer.WriteNumberValue(value);
            }
            else
            {
                writer.WriteNullValue();
            }
        }

        writer.WriteEndArray();
    }
}
