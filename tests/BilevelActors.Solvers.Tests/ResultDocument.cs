using BilevelActors.Formats.Json;
using BilevelActors.Modeling;

namespace BilevelActors.Solvers.Tests;

/// <summary>A result's JSON, for comparing two results digit for digit.</summary>
internal static class ResultDocument
{
    public static byte[] Of(SolveResult result) => JsonText.ToBytes(writer => ResultJson.WriteMembers(writer, result));
}
