using System.Globalization;
using System.Text.Json;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Json;

/// <summary>A front or a sweep as JSON, and back. Each item of <c>points</c> is a result with one more member.</summary>
internal static class PointsJson
{
    /// <summary>Each point adds <c>compromise</c>, true or false.</summary>
    public static void WriteMembers(Utf8JsonWriter writer, Front front, bool withOwners = true)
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
            ResultJson.WriteMembers(writer, point.Item, withOwners);
        });
    }

    /// <summary>Each point adds <c>parameters</c>: a number where the value is plain, and otherwise its text.</summary>
    public static void WriteMembers(Utf8JsonWriter writer, Sweep sweep, bool withOwners = true)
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
            ResultJson.WriteMembers(writer, point.Result, withOwners);
        });
    }

    public static Front ReadFront(JsonElement document)
    {
        JsonText.CheckFormat(document);
        var compromise = document.Items("points", point => point.GetProperty("compromise").GetBoolean()).IndexOf(true);
        return new(Enum.Parse<SolveStatus>(document.Text("status"), ignoreCase: true), document.Text("method"))
        {
            Objectives = ReadSenses(document),
            Points = document.Items("points", ResultJson.Read),
            Compromise = compromise < 0 ? null : compromise,
            Conflict = document.Strings("conflict"),
            Notes = document.Strings("notes"),
        };
    }

    public static Sweep ReadSweep(JsonElement document)
    {
        JsonText.CheckFormat(document);
        var vary = document.GetProperty("vary");
        ImmutableArray<SweepAxis> axes =
            [.. vary.EnumerateObject().Select(axis => new SweepAxis(axis.Name, vary.Strings(axis.Name)))];
        var points = SweepGrid.Of(axes)
            .Zip(document.Items("points", ResultJson.Read), (values, result) => new SweepPoint(values, result));
        return new(axes, ReadSenses(document), [.. points]);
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

    private static ImmutableArray<LeaderObjective> ReadSenses(JsonElement document) =>
    [
        .. document.GetProperty("senses").EnumerateObject().Select(objective =>
            new LeaderObjective(objective.Name, Enum.Parse<Sense>(objective.Value.GetString()!, ignoreCase: true))),
    ];
}
