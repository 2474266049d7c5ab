using System.Text.Json;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Formats.Json;

/// <summary>A round as JSON, and back: a result, with what its protocol adds.</summary>
internal static class RoundJson
{
    public static void WriteMembers(Utf8JsonWriter writer, Round round, bool withOwners = true)
    {
        writer.WriteNumber("number", round.Number);
        ResultJson.WriteMembers(writer, round.Result, withOwners);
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

        WriteAny(writer, "alternatives", round.Alternatives, alternative => WriteMembers(writer, alternative, withOwners));
        WriteAny(writer, "comparisons", round.Comparisons, alternative => WriteMembers(writer, alternative, withOwners));
        WriteAny(writer, "demands", round.Conflict, conflicting => WriteMembers(writer, conflicting));
        WriteMoves(writer, "moves", round.Moves);
    }

    public static Round Read(JsonElement round) =>
        new(round.GetProperty("number").GetInt32(), ResultJson.Read(round))
        {
            Distance = round.Member("distance")?.AsDouble(),
            Reference = round.Member("reference") is not { } levels
                ? []
                :
                [
                    .. levels
                        .EnumerateObject()
                        .Select(level => new ReferenceLevel(
                            level.Name,
                            level.Value.AsDouble(),
                            round.GetProperty("lastReference").GetProperty(level.Name).AsDouble())),
                ],
            Chosen = round.Member("chosen")?.GetString(),
            Alternatives = round.Items("alternatives", ReadAlternative),
            Comparisons = round.Items("comparisons", ReadAlternative),
            Conflict = round.Items("demands", ReadDemand),
            Moves = ReadMoves(round, "moves"),
        };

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

    public static ImmutableArray<Move> ReadMoves(JsonElement parent, string name) => parent.Items(name, move =>
        PositionJson.ReadMove(move.Text("party"), move.GetProperty("position")) with
        {
            ByPolicy = move.Member("byPolicy") is not null,
            IsVeiled = move.Member("veiled") is not null,
        });

    private static void WriteAny<T>(Utf8JsonWriter writer, string name, ImmutableArray<T> items, Action<T> writeMembers)
    {
        if (!items.IsEmpty)
        {
            writer.WriteObjects(name, items, writeMembers);
        }
    }

    private static void WriteMembers(Utf8JsonWriter writer, Alternative alternative, bool withOwners)
    {
        writer.WriteString("name", alternative.Name);
        if (alternative.Degree is { } degree)
        {
            writer.WriteDouble("degree", degree);
            writer.WriteDouble("lowSatisfaction", alternative.LowSatisfaction);
            writer.WriteDouble("highSatisfaction", alternative.HighSatisfaction);
            writer.WriteDouble("grade", alternative.Grade);
        }

        ResultJson.WriteMembers(writer, alternative.Result, withOwners);
    }

    private static Alternative ReadAlternative(JsonElement alternative) =>
        new(alternative.Text("name"), ResultJson.Read(alternative))
        {
            Degree = alternative.Member("degree")?.AsDouble(),
            LowSatisfaction = alternative.Member("lowSatisfaction")?.AsDouble(),
            HighSatisfaction = alternative.Member("highSatisfaction")?.AsDouble(),
        };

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

    private static ConflictingDemand ReadDemand(JsonElement element)
    {
        var (kind, limit) = (Keywords.Parse<DemandKind>(element.Text("kind"), "demand"), element.Member("limit")?.AsDouble());
        var attainable = limit is null
            ? element.Member("shift")?.AsDouble() * (kind == DemandKind.AtLeast ? -1 : 1)
            : element.Member("attainable")?.AsDouble();
        var demand = new Demand(element.Text("party"), element.Text("name"), kind, limit ?? 0);
        return new(demand, attainable, element.GetProperty("suffices").GetBoolean()) { IsVeiled = limit is null };
    }
}
