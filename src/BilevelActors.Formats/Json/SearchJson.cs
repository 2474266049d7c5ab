using System.Text.Json;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Json;

/// <summary>The members <c>convergence</c> and <c>simulation</c> of a result.</summary>
internal static class SearchJson
{
    public static void WriteMembers(Utf8JsonWriter writer, SolveResult result)
    {
        if (!result.Convergence.IsEmpty)
        {
            writer.WriteObjects("convergence", result.Convergence, step =>
            {
                writer.WriteNumber("iteration", step.Iteration);
                writer.WriteNumber("evaluations", step.Evaluations);
                writer.WriteDouble("best", step.Best);
            });
        }

        if (result.Simulation is { } simulation)
        {
            writer.WriteStartObject("simulation");
            writer.WriteNumber("samples", simulation.Samples);
            writer.WriteDouble("largestRelativeDifference", simulation.LargestRelativeDifference);
            writer.WriteObjects("values", simulation.Values, value =>
            {
                writer.WriteString("name", value.Name);
                writer.WriteString("rule", value.Rule);
                writer.WriteDouble("simulated", value.Simulated);
                writer.WriteDouble("formula", value.Formula);
                writer.WriteDouble("difference", value.Difference);
                writer.WriteDouble("chance", value.Chance);
            });
            writer.WriteEndObject();
        }
    }
}
