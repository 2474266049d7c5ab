using System.Text.Json;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Formats.Json;

/// <summary>A round as JSON: a result, with what its protocol adds.</summary>
internal static class RoundJson
{
    public static void WriteMembers(Utf8JsonWriter writer, Round round)
    {
        writer.WriteNumber("number", round.Number);
        ResultJson.WriteMembers(writer, round.Result);
        if (round.Distance is { } distance)
        {
            writer.WriteDouble("distance", distance);
        }

        writer.WriteMapping("reference", round.Reference, level => writer.WriteDouble(level.Objective, level.First));
        writer.WriteMapping("lastReference", round.Reference, level => writer.WriteDouble(level.Objective, level.Last));
        if (round.Chosen is { } chosen)
        {
            writer.WriteString("chosen", chosen);
        }

        if (round.Alternatives.FirstOrDefault(alternative => alternative.Name == round.Chosen)?.Degree is { } degree)
        {
            writer.WriteDouble("degree", degree);
        }

        WriteAny(writer, "alternatives", round.Alternatives, alternative => WriteMembers(writer, alternative));
        WriteAny(writer, "comparisons", round.Comparisons, alternative => WriteMembers(writer, alternative));
        WriteAny(writer, "demands", round.Conflict, conflicting => WriteMembers(writer, conflicting));
        WriteMoves(writer, "moves", round.Moves);
    }

    public static void WriteMoves(Utf8JsonWriter writer, string name, ImmutableArray<Move> moves) =>
        writer.WriteObjects(
            name,
            moves,
            move =>
            {
                writer.WriteString("party", move.Party);
                writer.WriteStartObject("position");
                PositionJson.WriteMembers(writer, move.Position);
                writer.WriteEndObject();
                if (move.ByPolicy)
                {
                    writer.WriteBoolean("byPolicy", true);
                }

                if (move.IsVeiled)
                {
                    writer.WriteBoolean("veiled", true);
                }
            });

    private static void WriteAny<T>(Utf8JsonWriter writer, string name, ImmutableArray<T> items, Action<T> writeMembers)
    {
        if (!items.IsEmpty)
        {
            writer.WriteObjects(name, items, writeMembers);
        }
    }

    private static void WriteMembers(Utf8JsonWriter writer, Alternative alternative)
    {
        writer.WriteString("name", alternative.Name);
        if (alternative.Degree is { } degree)
        {
            writer.WriteDouble("degree", degree);
            writer.WriteDouble("lowSatisfaction", alternative.LowSatisfaction);
            writer.WriteDouble("highSatisfaction", alternative.HighSatisfaction);
            writer.WriteDouble("grade", alternative.Grade);
        }

        ResultJson.WriteMembers(writer, alternative.Result);
    }

    private static void WriteMembers(Utf8JsonWriter writer, ConflictingDemand conflicting)
    {
        writer.WriteString("party", conflicting.Demand.Party);
        writer.WriteString("name", conflicting.Demand.Name);
        writer.WriteString("kind", Keywords.Of(conflicting.Demand.Kind));
        writer.WriteDouble("limit", conflicting.IsVeiled ? null : conflicting.Demand.Limit);
        writer.WriteDouble("attainable", conflicting.IsVeiled ? null : conflicting.Attainable);
        writer.WriteDouble("shift", conflicting.Shift);
        writer.WriteBoolean("suffices", conflicting.Suffices);
    }
}
