using System.Diagnostics;
using System.Reflection;
using BilevelActors.Formats;
using BilevelActors.Modeling;
using BilevelActors.Solvers;

namespace BilevelActors.Differential;

/// <summary>What the product's solve and verification made of one model, beside its exact outcome.</summary>
public sealed record Comparison(Truth Truth, ImmutableArray<Finding> Findings)
{
    private const int Padding = 300;

    /// <summary>These models take milliseconds, so a solve that takes this long would not end.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    public Verdict Verdict => Findings.Select(finding => finding.Verdict).DefaultIfEmpty().Max();

    /// <param name="text">The model, with the leader first.</param>
    /// <param name="method">The product's method.</param>
    /// <param name="isPadded">
    /// Whether the product also gets idle variables, so many that the methods must do without a whole search in rationals.
    /// </param>
    public static Comparison Of(string text, string method, bool isPadded = false)
    {
        var spares =
            Enumerable.Range(1, isPadded ? Padding : 0).Select(index => KeyValuePair.Create($"spare{index}", 0.0)).ToList();
        var padding = string.Concat(spares.Select(spare => $"var {spare.Key} >= 0, <= 0;"));
        var model =
            ModelSource.FromText(text.Insert(text.IndexOf('}', StringComparison.Ordinal), padding), "generated.bilevel").Load();
        var exact = ExactModel.Read(text);
        var judge = new BruteForceSolver(exact);
        var truth = judge.Solve();
        using var solver = new BilevelSolver(1);
        var options = new SolveOptions { Method = method, TimeLimit = Patience };
        Verification Verify(Dictionary<string, double> plan) =>
            Guarded(() => solver.Verify(model, plan.Concat(spares).ToDictionary()));
        Finding?[] findings =
        [
            Checked("solve", () => new ClaimCheck(exact, judge, truth).Of(Guarded(() => solver.Solve(model, options)))),
            Checked("verify", () => new VerifyCheck(exact, judge.Judge, Verify).Of(truth)),
        ];
        return new(truth, [.. findings.OfType<Finding>()]);
    }

    /// <summary>The findings as comments for the head of a model file.</summary>
    public override string ToString() => string.Concat(
        Findings.Select(finding => finding.ToString())
            .Prepend($"Exactly: {Truth.Kind}{(Truth.HasValue ? $" {Truth.Value}" : "")} at ({string.Join(", ", Truth.Plan)})")
            .Select(line => $"# {line}\n"));

    // Tells the product's exceptions from the judge's own, which must end the run.
    private static T Guarded<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception error)
        {
            throw new TargetInvocationException(error);
        }
    }

    private static Finding? Checked(string command, Func<Finding?> check)
    {
        try
        {
            return check();
        }
        catch (TargetInvocationException failure) when (failure.InnerException is { } error)
        {
            var frames = new StackTrace(error).GetFrames().Select(frame => frame.GetMethod()).Take(8);
            var place = string.Join(" < ", frames.Select(frame => $"{frame?.DeclaringType?.Name}.{frame?.Name}"));
            return error is InputException
                ? new(Verdict.ClaimedLess, $"{command} refuses", error.Message.ReplaceLineEndings(" "))
                : new(Verdict.InternalError, $"{command} throws", $"{error.GetType().Name} in {place}");
        }
    }
}
