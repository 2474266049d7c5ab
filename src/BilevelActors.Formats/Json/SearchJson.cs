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

    public static ImmutableArray<SearchStep> ReadConvergence(JsonElement document) => document.Items("convergence", step =>
        new SearchStep(
            step.GetProperty("iteration").GetInt32(),
            step.GetProperty("evaluations").GetInt64(),
            step.GetProperty("best").AsDouble()));

    public static SimulationReport? ReadSimulation(JsonElement document) => document.Member("simulation") is { } simulation
        ? new(simulation.GetProperty("samples").GetInt32(), simulation.Items("values", ReadValue))
        : null;

    private static SimulatedValue ReadValue(JsonElement value) =>
        new(
            value.Text("name"),
            value.Text("rule"),
            value.GetProperty("simulated").AsDouble(),
            value.Member("formula")?.AsDouble())
        {
            Chance = value.Member("chance")?.AsDouble(),
        };
}
