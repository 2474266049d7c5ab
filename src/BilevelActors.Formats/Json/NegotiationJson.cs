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
        writer.WriteDouble("fairest", record.Fairest);
        writer.WriteString("leftBy", record.LeftBy);
        writer.WriteNumber("rules", record.Rules);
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
        WritePoints(writer, record.Points);
        if (record.Assessment is { } assessment)
        {
            writer.WriteStartObject("assessment");
            WriteFindings(writer, assessment.HasZoneOfAgreement, assessment.IsParetoEfficient);
            writer.WriteEndObject();
        }

        writer.WriteObjects("rounds", record.Rounds, round =>
        {
            RoundJson.WriteMembers(writer, round);
            var shares = record.SharesIn(round.Number);
            WriteShares(writer, shares);

            // A party's view holds one share, and the score needs them all.
            if (shares.Length == record.Parties.Length)
            {
                writer.WriteDouble("nashScore", Fairness.NashScore(shares));
            }
        });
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
        writer.WriteDouble("bestNashScore", summary.BestNashScore);
        WriteSpread(summary.Rounds);
        writer.WriteMapping("objectives", summary.Objectives, WriteSpread);
        writer.WriteMapping("satisfaction", summary.Satisfaction, WriteSpread);
        WritePoints(writer, summary.Points);
        writer.WriteObjects("runs", summary.Runs, run =>
        {
            writer.WriteNumber("seed", run.Seed);
            writer.WriteString("status", Keywords.Of(run.Status));
            writer.WriteNumber("rounds", run.Rounds);
            writer.WriteString("leftBy", run.LeftBy);
            writer.WriteDouble("nashScore", run.NashScore);
            WriteFindings(writer, run.HasZoneOfAgreement, run.IsParetoEfficient);
            writer.WriteAny("path", run.Path, step =>
            {
                writer.WriteNumber("round", step.Round);
                writer.WriteDouble("leader", step.Leader);
                writer.WriteDouble("followersMean", step.FollowersMean);
                writer.WriteDouble("followersLeast", step.FollowersLeast);
                writer.WriteDouble("nashScore", step.NashScore);
            });
        });
    }

    private static void WritePoints(Utf8JsonWriter writer, ImmutableArray<BargainingPoint> points) =>
        writer.WriteObjects("points", points, point =>
        {
            writer.WriteString("method", point.Method);
            writer.WriteString("status", ResultJson.NameOf(point.Status));
            writer.WriteDouble("score", point.Score);
            writer.WriteDouble("bound", point.Bound);
            writer.WriteMapping("objectives", point.Shares, share => writer.WriteDouble(share.Objective, share.Value));
            WriteShares(writer, point.Shares);
        });

    private static void WriteShares(Utf8JsonWriter writer, ImmutableArray<PartyShare> shares) =>
        writer.WriteMapping("shares", shares, share => writer.WriteDouble(share.Party, share.Share));

    private static void WriteFindings(Utf8JsonWriter writer, bool? hasZoneOfAgreement, bool? isParetoEfficient)
    {
        writer.WriteFlag("zoneOfAgreement", hasZoneOfAgreement);
        writer.WriteFlag("paretoEfficient", isParetoEfficient);
    }
}
