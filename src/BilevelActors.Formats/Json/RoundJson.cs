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

        if (round.Score is { } score)
        {
            writer.WriteDouble("score", score);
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

        writer.WriteAny("alternatives", round.Alternatives, alternative => WriteMembers(writer, alternative));
        writer.WriteAny("comparisons", round.Comparisons, alternative => WriteMembers(writer, alternative));
        writer.WriteAny("demands", round.Conflict, conflicting => WriteMembers(writer, conflicting));
        if (round.Compromise is { } compromise)
        {
            writer.WriteStartObject("compromise");
            WriteMembers(writer, compromise);
            writer.WriteEndObject();
        }

        writer.WriteAny("bestReplies", round.BestReplies, reply => WriteMembers(writer, reply));
        WriteMoves(writer, "moves", round.Moves);
        writer.WriteStrings("causedBy", round.CausedBy);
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

    private static void WriteMembers(Utf8JsonWriter writer, CompromisePlan compromise)
    {
        ResultJson.WriteMembers(writer, compromise.Result);
        writer.WriteDouble("shortfall", compromise.Shortfall);
        writer.WriteObjects("demands", compromise.Demands, each =>
        {
            WriteSubject(writer, each.Demand);
            writer.WriteDouble("limit", each.Demand.Limit);
            writer.WriteDouble("value", each.Value);
            writer.WriteDouble("shortfall", each.Shortfall);
        });
    }

    private static void WriteMembers(Utf8JsonWriter writer, BestReply reply)
    {
        writer.WriteString("party", reply.Party);
        writer.WriteString("status", ResultJson.NameOf(reply.Status));
        PlanJson.WriteValues(writer, "objectives", reply.Objectives);
        PlanJson.WriteValues(writer, "variables", reply.Variables);
    }

    private static void WriteSubject(Utf8JsonWriter writer, Demand demand)
    {
        writer.WriteString("party", demand.Party);
        writer.WriteString("name", demand.Name);
        writer.WriteString("kind", Keywords.Of(demand.Kind));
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
        WriteSubject(writer, conflicting.Demand);
        writer.WriteDouble("limit", conflicting.IsVeiled ? null : conflicting.Demand.Limit);
        writer.WriteDouble("attainable", conflicting.IsVeiled ? null : conflicting.Attainable);
        writer.WriteDouble("shift", conflicting.Shift);
        writer.WriteBoolean("suffices", conflicting.Suffices);
    }
}
