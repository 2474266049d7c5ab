using System.Text.Json;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Json;

/// <summary>A verification as JSON.</summary>
internal static class VerificationJson
{
    /// <summary>Writes into an open object.</summary>
    public static void WriteMembers(Utf8JsonWriter writer, Verification verification)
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
        PlanJson.WriteValues(writer, "objectives", verification.Plan.Objectives);
    }
}
