using System.Text.Json;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Json;

/// <summary>A verification as JSON, and back.</summary>
internal static class VerificationJson
{
    /// <summary>The whole verification, for a client to read back.</summary>
    public static byte[] ToBytes(Verification verification) => JsonText.ToBytes(writer => WriteMembers(writer, verification));

    public static Verification FromBytes(ReadOnlyMemory<byte> bytes) => JsonText.FromBytes(bytes, Read);

    /// <summary>Writes into an open object. Only reading back needs the plan's variables and their owners.</summary>
    public static void WriteMembers(Utf8JsonWriter writer, Verification verification, bool withPlan = true)
    {
        writer.WriteNumber("format", JsonText.Format);
        writer.WriteBoolean("holds", verification.Holds);
        writer.WriteStrings("broken", verification.Broken.Select(breach => breach.Name));
        writer.WriteObjects("breaches", verification.Broken, breach =>
        {
            writer.WriteString("name", breach.Name);
            writer.WriteDouble("amount", breach.Amount);
        });
        writer.WriteStrings(
            "deviating", verification.Followers.Where(regret => regret.Deviates).Select(regret => regret.Follower));
        writer.WriteStartObject("regret");
        foreach (var regret in verification.Followers)
        {
            writer.WriteDouble(regret.Follower, regret.Gain);
        }

        writer.WriteEndObject();
        writer.WriteStartObject("regret_in");
        foreach (var regret in verification.Followers)
        {
            writer.WriteString(regret.Follower, regret.Objective);
        }

        writer.WriteEndObject();
        if (withPlan)
        {
            PlanJson.WriteMembers(writer, verification.Plan, withOwners: true);
        }
        else
        {
            PlanJson.WriteValues(writer, "objectives", verification.Plan.Objectives);
        }
    }

    public static Verification Read(JsonElement document)
    {
        JsonText.CheckFormat(document);
        var deviating = document.Strings("deviating").ToHashSet();
        var regrets = document.GetProperty("regret").EnumerateObject().Zip(
            document.GetProperty("regret_in").EnumerateObject(),
            (gain, objective) => new Regret(
                gain.Name,
                objective.Value.GetString()!,
                gain.Value.ValueKind == JsonValueKind.Null ? null : gain.Value.AsDouble(),
                deviating.Contains(gain.Name)));
        return new(
            document.Items("breaches", breach => new Breach(breach.Text("name"), breach.GetProperty("amount").AsDouble())),
            [.. regrets],
            PlanJson.Read(document) ?? throw new JsonException("The verification was written without its plan."));
    }
}
