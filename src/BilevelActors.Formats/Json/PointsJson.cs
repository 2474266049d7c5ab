using System.Globalization;
using System.Text.Json;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Json;

/// <summary>A front or a sweep as JSON. Each item of <c>points</c> is a result with one more member.</summary>
internal static class PointsJson
{
    /// <summary>Each point adds <c>compromise</c>, true or false.</summary>
    public static void WriteMembers(Utf8JsonWriter writer, Front front)
    {
        writer.WriteNumber("format", JsonText.Format);
        writer.WriteString("status", ResultJson.NameOf(front.Status));
        writer.WriteString("method", front.Method);
        WriteSenses(writer, front.Objectives);
        if (front.Status == SolveStatus.Infeasible)
        {
            writer.WriteStrings("conflict", front.Conflict);
        }

        if (!front.Notes.IsEmpty)
        {
            writer.WriteStrings("notes", front.Notes);
        }

        writer.WriteObjects("points", front.Points.Index(), point =>
        {
            writer.WriteBoolean("compromise", point.Index == front.Compromise);
            ResultJson.WriteMembers(writer, point.Item);
        });
    }

    /// <summary>Each point adds <c>parameters</c>: a number where the value is plain, and otherwise its text.</summary>
    public static void WriteMembers(Utf8JsonWriter writer, Sweep sweep)
    {
        writer.WriteNumber("format", JsonText.Format);
        writer.WriteStartObject("vary");
        foreach (var axis in sweep.Axes)
        {
            writer.WriteStrings(axis.Parameter, axis.Values);
        }

        writer.WriteEndObject();
        WriteSenses(writer, sweep.Objectives);
        writer.WriteObjects("points", sweep.Points, point =>
        {
            writer.WriteStartObject("parameters");
            foreach (var (axis, text) in sweep.Axes.Zip(point.Values))
            {
                if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                    && double.IsFinite(number))
                {
                    writer.WriteDouble(axis.Parameter, number);
                }
                else
                {
                    writer.WriteString(axis.Parameter, text);
                }
            }

            writer.WriteEndObject();
            ResultJson.WriteMembers(writer, point.Result);
        });
    }

    private static void WriteSenses(Utf8JsonWriter writer, ImmutableArray<LeaderObjective> objectives)
    {
        writer.WriteStartObject("senses");
        foreach (var objective in objectives)
        {
            writer.WriteString(objective.Name, objective.Sense == Sense.Minimize ? "minimize" : "maximize");
        }

        writer.WriteEndObject();
    }
}
