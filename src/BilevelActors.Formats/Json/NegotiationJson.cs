using System.Text.Json;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Formats.Json;

/// <summary>
/// The document of a negotiation, and back. It tells what happened and leaves out the seats, with their reservation values.
/// </summary>
internal static class NegotiationJson
{
    /// <summary>Writes into an open object.</summary>
    /// <param name="writer">The writer.</param>
    /// <param name="record">The negotiation.</param>
    /// <param name="withOwners">Whether to say which party owns each value, which only reading back needs.</param>
    public static void WriteMembers(Utf8JsonWriter writer, NegotiationRecord record, bool withOwners = true)
    {
        writer.WriteNumber("format", JsonText.Format);
        writer.WriteString("id", record.Id);
        writer.WriteString("protocol", Keywords.Of(record.Settings.Protocol));
        writer.WriteString("status", Keywords.Of(record.Status));
        writer.WriteDouble("recommended", record.Recommended);
        writer.WriteDouble("agreed", record.Agreed);
        writer.WriteString("leftBy", record.LeftBy);
        writer.WriteStrings("parties", record.Parties);
        writer.WriteObjects("ranges", record.Ranges, range =>
        {
            writer.WriteString("objective", range.Objective);
            writer.WriteString("party", range.Party);
            writer.WriteString("sense", Keywords.Of(range.Sense));
            writer.WriteDouble("best", range.Best);
            writer.WriteDouble("worst", range.Worst);
            writer.WriteBoolean("estimated", range.IsEstimated);
        });
        writer.WriteObjects("rounds", record.Rounds, round => RoundJson.WriteMembers(writer, round, withOwners));
        RoundJson.WriteMoves(writer, "pending", record.Pending);
    }

    /// <summary>A record to show or report on. Its settings hold the protocol alone.</summary>
    public static NegotiationRecord Read(JsonElement document)
    {
        JsonText.CheckFormat(document);
        return new(
            document.Text("id"),
            new(Keywords.Parse<Protocol>(document.Text("protocol"), "protocol")),
            document.Strings("parties"))
        {
            Agreed = document.Member("agreed")?.GetInt32(),
            LeftBy = document.Member("leftBy")?.GetString(),
            Ranges = document.Items(
                "ranges",
                range => new ObjectiveRange(
                    range.Text("objective"),
                    range.Text("party"),
                    Keywords.Parse<Sense>(range.Text("sense"), "sense"),
                    range.Member("best")?.AsDouble(),
                    range.Member("worst")?.AsDouble())
                {
                    IsEstimated = range.GetProperty("estimated").GetBoolean(),
                }),
            Rounds = document.Items("rounds", RoundJson.Read),
            Pending = RoundJson.ReadMoves(document, "pending"),
        };
    }

    /// <summary>The document of many seeds.</summary>
    public static void WriteMembers(Utf8JsonWriter writer, SimulationSummary summary)
    {
        void WriteSpread(Spread spread)
        {
            writer.WriteStartObject(spread.Name);
            writer.WriteDouble("min", spread.Min);
            writer.WriteDouble("median", spread.Median);
            writer.WriteDouble("max", spread.Max);
            writer.WriteDouble("mean", spread.Mean);
            writer.WriteDouble("deviation", spread.Deviation);
            writer.WriteEndObject();
        }

        writer.WriteNumber("format", JsonText.Format);
        writer.WriteNumber("seeds", summary.Runs.Length);
        writer.WriteDouble("agreementRate", summary.AgreementRate);
        WriteSpread(summary.Rounds);
        writer.WriteMapping("objectives", summary.Objectives, WriteSpread);
        writer.WriteMapping("satisfaction", summary.Satisfaction, WriteSpread);
        writer.WriteObjects("runs", summary.Runs, run =>
        {
            writer.WriteNumber("seed", run.Seed);
            writer.WriteString("status", Keywords.Of(run.Status));
            writer.WriteNumber("rounds", run.Rounds);
            writer.WriteString("leftBy", run.LeftBy);
        });
    }
}
