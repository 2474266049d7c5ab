using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace BilevelActors.Benchmarks.Mibs;

/// <summary>What one solver made of one instance, as a whole process.</summary>
/// <param name="Seconds">The wall time.</param>
/// <param name="IsProved">Whether it proved the optimum, or that there is none, within the limit.</param>
/// <param name="Value">The leader's objective in its best plan.</param>
/// <param name="Bound">A value that it proved no plan to beat.</param>
/// <param name="Method">The method that it reported.</param>
internal sealed partial record Attempt(double Seconds, bool IsProved, double? Value, double? Bound = null, string Method = "")
{
    /// <summary>Time for a solver to notice its limit and print what it has.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(20);

    public static Attempt OfBilevel(BilevelTool tool, string mps, string aux, double limit)
    {
        string[] arguments = ["solve", mps, "--aux", aux, "--direct", "--json", "--time-limit", $"{limit}"];
        var run = TimedProcess.Run(tool.Path, arguments, TimeSpan.FromSeconds(limit) + Grace);
        if (run.ExitCode is null)
        {
            return new(run.Seconds, IsProved: false, null);
        }

        var result = run.Json();
        WrongAnswerException.ThrowUnless(result.TryGetProperty("status", out var status), $"{mps} gave {run.Output}");
        var value = result.TryGetProperty("objectives", out var objectives) ? Number(objectives, "leader") : null;
        WrongAnswerException.ThrowUnless(
            value is null || result.GetProperty("verified").GetBoolean(), $"{mps} gave an unverified plan");
        var isProved = status.GetString() is "optimal" or "infeasible" or "unbounded" && run.Seconds <= limit;
        return new(run.Seconds, isProved, value, Number(result, "bound"), result.GetProperty("method").GetString()!);
    }

    public static Attempt OfMibs(string mibs, string mps, string aux, double limit)
    {
        string[] arguments = ["-Alps_instance", mps, "-MibS_auxiliaryInfoFile", aux, "-Alps_timeLimit", $"{limit}"];
        var run = TimedProcess.Run(mibs, arguments, TimeSpan.FromSeconds(limit) + Grace);
        var cost = Cost().Match(run.Output);
        return new(
            run.Seconds,
            Proof().IsMatch(run.Output) && run.Seconds <= limit,
            cost.Success ? double.Parse(cost.Groups[1].Value, CultureInfo.InvariantCulture) : null);
    }

    private static double? Number(JsonElement parent, string name) =>
        parent.TryGetProperty(name, out var number) && number.ValueKind == JsonValueKind.Number ? number.GetDouble() : null;

    [GeneratedRegex(@"^Cost = (\S+)", RegexOptions.Multiline)]
    private static partial Regex Cost();

    [GeneratedRegex("Search completed|Problem is infeasible")]
    private static partial Regex Proof();
}
