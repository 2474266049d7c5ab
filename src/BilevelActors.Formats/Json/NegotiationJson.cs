using System.Text.Json;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Formats.Json;

/// <summary>
/// The document of a negotiation. It tells what happened and leaves out the seats, with their reservation values.
/// </summary>
internal static class NegotiationJson
{
    /// <summary>Writes into an open object.</summary>
    public static void WriteMembers(Utf8JsonWriter writer, NegotiationRecord record)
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
        writer.WriteObjects("rounds", record.Rounds, round => RoundJson.WriteMembers(writer, round));
        RoundJson.WriteMoves(writer, "pending", record.Pending);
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
