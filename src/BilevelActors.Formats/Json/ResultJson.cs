using System.Text.Json;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Json;

/// <summary>A result as JSON, and back.</summary>
internal static class ResultJson
{
    /// <summary>The whole result, for a store or a client to read back.</summary>
    public static byte[] ToBytes(SolveResult result) => JsonText.ToBytes(writer => WriteMembers(writer, result));

    public static SolveResult FromBytes(ReadOnlyMemory<byte> bytes) => JsonText.FromBytes(bytes, Read);

    /// <summary>Writes into an open object, to which a round or a point can add members of its own.</summary>
    /// <param name="writer">The writer.</param>
    /// <param name="result">The result.</param>
    /// <param name="withOwners">Whether to say which party owns each value, which only reading back needs.</param>
    public static void WriteMembers(Utf8JsonWriter writer, SolveResult result, bool withOwners = true)
    {
        writer.WriteNumber("format", JsonText.Format);
        writer.WriteString("status", NameOf(result.Status));
        writer.WriteString("method", result.Method);
        if (result.Plan is { } plan)
        {
            PlanJson.WriteMembers(writer, plan, withOwners);
        }

        if (result.Goal is { } goal)
        {
            writer.WriteString("goal", goal);
        }

        // An infinite bound proves nothing, which is what null says.
        writer.WriteDouble("bound", result.Bound is { } bound && double.IsFinite(bound) ? bound : null);
        writer.WriteDouble("gap", result.Gap is { } gap && double.IsFinite(gap) ? gap : null);
        writer.WriteBoolean("verified", result.Verified);
        if (result.Status == SolveStatus.Infeasible || !result.Conflict.IsEmpty)
        {
            writer.WriteStrings("conflict", result.Conflict);
        }

        if (!result.Broken.IsEmpty)
        {
            writer.WriteStrings("broken", result.Broken);
        }

        if (!result.Notes.IsEmpty)
        {
            writer.WriteStrings("notes", result.Notes);
        }

        WriteSatisfaction(writer, result.Satisfaction);
        SearchJson.WriteMembers(writer, result);
        if (!result.Phases.IsEmpty)
        {
            writer.WriteStartObject("phases");
            foreach (var phase in result.Phases)
            {
                writer.WriteNumber(phase.Phase, phase.Seconds);
            }

            writer.WriteEndObject();
        }
    }

    public static SolveResult Read(JsonElement document)
    {
        JsonText.CheckFormat(document);
        return new(Enum.Parse<SolveStatus>(document.Text("status"), ignoreCase: true), document.Text("method"))
        {
            Plan = PlanJson.Read(document),
            Goal = document.Member("goal")?.GetString(),
            Bound = document.Member("bound")?.AsDouble(),
            Gap = document.Member("gap")?.AsDouble(),
            Verified = document.Member("verified")?.GetBoolean() ?? false,
            Conflict = document.Strings("conflict"),
            Broken = document.Strings("broken"),
            Notes = document.Strings("notes"),
            Satisfaction = document.Member("payoff") is not { } payoff ? [] : [.. payoff.EnumerateObject().Select(range =>
                new ObjectiveSatisfaction(
                    range.Name,
                    range.Value.GetProperty("best").AsDouble(),
                    range.Value.GetProperty("worst").AsDouble(),
                    document.GetProperty("satisfaction").GetProperty(range.Name).AsDouble()))],
            Convergence = SearchJson.ReadConvergence(document),
            Simulation = SearchJson.ReadSimulation(document),
            Phases = document.Member("phases") is not { } phases
                ? []
                : [.. phases.EnumerateObject().Select(phase => new PhaseTime(phase.Name, phase.Value.GetDouble()))],
        };
    }

    public static string NameOf(SolveStatus status) => status switch
    {
        SolveStatus.Optimal => "optimal",
        SolveStatus.Feasible => "feasible",
        SolveStatus.Infeasible => "infeasible",
        SolveStatus.Unbounded => "unbounded",
        _ => "stopped",
    };

    private static void WriteSatisfaction(Utf8JsonWriter writer, ImmutableArray<ObjectiveSatisfaction> objectives)
    {
        if (objectives.IsEmpty)
        {
            return;
        }

        writer.WriteStartObject("satisfaction");
        foreach (var objective in objectives)
        {
            writer.WriteDouble(objective.Objective, objective.Level);
        }

        writer.WriteEndObject();
        writer.WriteStartObject("payoff");
        foreach (var objective in objectives)
        {
            writer.WriteStartObject(objective.Objective);
            writer.WriteDouble("best", objective.Best);
            writer.WriteDouble("worst", objective.Worst);
            writer.WriteEndObject();
        }

        writer.WriteEndObject();
    }
}
