using System.Text.Json;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Json;

/// <summary>A result as JSON.</summary>
internal static class ResultJson
{
    /// <summary>Writes into an open object, to which a round or a point can add members of its own.</summary>
    public static void WriteMembers(Utf8JsonWriter writer, SolveResult result)
    {
        writer.WriteNumber("format", JsonText.Format);
        writer.WriteString("status", NameOf(result.Status));
        writer.WriteString("method", result.Method);
        if (result.Plan is { } plan)
        {
            PlanJson.WriteMembers(writer, plan);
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
