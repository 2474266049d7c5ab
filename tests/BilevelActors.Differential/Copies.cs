using System.Globalization;
using System.Text.RegularExpressions;
using BilevelActors.Formats;
using BilevelActors.Modeling;
using BilevelActors.Solvers;

namespace BilevelActors.Differential;

/// <summary>A large model made of independent copies of a generated one, whose optimum is so many times the exact one.</summary>
/// <param name="Count">How many copies.</param>
/// <param name="IsCoupled">Whether a row joins them that the exact plan leaves slack, if the best value is attained.</param>
public sealed partial record Copies(int Count, bool IsCoupled)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    public Comparison Compare(string text, string method)
    {
        var exact = ExactModel.Read(text);
        var judge = new BruteForceSolver(exact);
        var truth = judge.Solve();
        var most = Math.Ceiling(Count * (1 + (2 * Math.Abs(truth.HasValue ? truth.Plan[0].ToDouble() : 0))));
        var coupling = IsCoupled && truth.Kind is TruthKind.Attained or TruthKind.Infeasible
            ? string.Create(CultureInfo.InvariantCulture, $"subject to all: {Each(exact.Variables[0].Name, " + ")} <= {most};")
            : "";
        using var solver = new BilevelSolver(1);
        var result = solver.Solve(
            ModelSource.FromText(Text(text, coupling), "copies.bilevel").Load(),
            new SolveOptions { Method = method, TimeLimit = Patience });

        // The whole gap may fall to one copy, so the best one is judged. Every one must hold.
        var check = new ClaimCheck(exact, judge, truth);
        var findings = Enumerable.Range(0, result.Plan is null ? 1 : Count)
            .Select(copy => check.Of(result with { Bound = result.Bound / Count }, $"_{copy}")).ToList();
        var finding = findings.Find(each => each?.Kind == ClaimCheck.BrokenPlan)
            ?? findings.MinBy(each => each?.Verdict ?? Verdict.Proved);
        return new(truth, finding is null ? [] : [finding]);
    }

    [GeneratedRegex(@"\b(?!(?:var|integer|subject|to|follower|maximize|minimize)\b)[a-z]\w*")]
    private static partial Regex Name();

    [GeneratedRegex(@"(?<head>(?:maximize|minimize) \w+:)(?<sum>[^;]*);")]
    private static partial Regex Objective();

    private string Each(string text, string separator) =>
        string.Join(separator, Enumerable.Range(0, Count).Select(copy => Name().Replace(text, $"$0_{copy}")));

    private string Text(string one, string coupling)
    {
        var (open, close) = (one.IndexOf('{', StringComparison.Ordinal) + 1, one.IndexOf('}', StringComparison.Ordinal));
        var goal = Objective().Match(one);
        var statements = Each(Objective().Replace(one[open..close], ""), "");
        var sum = Each($"({goal.Groups["sum"].Value})", " + ");
        return $"{one[..open]}{statements}{goal.Groups["head"].Value} {sum};\n{coupling}\n}}{Each(one[(close + 1)..], "")}";
    }
}
