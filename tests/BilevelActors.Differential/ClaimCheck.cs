using BilevelActors.Modeling;

namespace BilevelActors.Differential;

/// <summary>Holds the result of a solve, at the default gap, against the exact outcome.</summary>
/// <remarks>
/// <para>
/// A claim is wrong only if it breaks a promise of the manual by more than the documented tolerances explain.
/// A reported plan is wrong if it has a flaw at ten times the tolerance of verification, which covers any way of summing a
/// row's few terms. The tolerance follows the terms at the plan: an idle bound or an integer's big-M earns none.
/// A bound is wrong if a plan that holds exactly beats it by more than the gap, plus rounding in the objective's terms.
/// Infeasibility is wrong if such a plan exists, and unboundedness if the exact value has a limit.
/// </para>
/// <para>
/// Two outcomes are tolerated, and count as neither wrong nor proved. One is a plan that holds within the tolerance and
/// beats the exact optimum by more than the gap. The other is a bound or a claim of infeasibility that only plans within
/// the margin of a jump refute, since the manual counts so thin a set as empty. The tolerance for a follower's ties excuses
/// nothing else, so generators write ties that are exact and differences that are clear.
/// </para>
/// <para>
/// Where no plan attains the best value, <c>feasible</c> counts as proved if the bound is that limit and the plan is no
/// further from it than the widest margin explains.
/// </para>
/// </remarks>
public sealed class ClaimCheck(ExactModel model, BruteForceSolver solver, Truth truth)
{
    public const string BrokenPlan = "reported plan does not hold";

    private static readonly Rational Gap = Rational.PowerOfTen(-6);
    private static readonly Rational PlanTolerance = Rational.PowerOfTen(-5);
    private static readonly Rational Rounding = Rational.PowerOfTen(-12);
    private static readonly Rational Margin = Rational.PowerOfTen(-6);
    private static readonly Rational WidestMargin = Rational.PowerOfTen(-3);

    private readonly Objective goal = model.Leader.Objectives[0];

    /// <summary>Null if the result is a right proof.</summary>
    /// <param name="result">The result.</param>
    /// <param name="suffix">What follows each variable's name in it.</param>
    public Finding? Of(SolveResult result, string suffix = "")
    {
        Rational[]? plan = result.Plan is { } given
            ? [.. model.Variables.Select(each => Rational.Of(given[each.Name + suffix].Value))]
            : null;
        var numbers = plan is null ? "" : $" {goal.Sign * goal.Cost.At(plan)}";
        var bound = result.Bound is { } limit ? $", bound {Rational.Of(limit)}" : "";
        var detail = $"{result.Method} says {result.Status}{numbers}{bound}. {string.Join(' ', result.Notes)}".TrimEnd();
        if (plan is not null && solver.Judge.FlawOf(plan, PlanTolerance) is { } flaw)
        {
            return new(Verdict.Wrong, BrokenPlan, $"{flaw.Text}, yet {detail}");
        }

        return Shortfall(result, plan) is var (verdict, kind) ? new(verdict, kind, detail) : null;
    }

    private (Verdict, string)? Shortfall(SolveResult result, Rational[]? plan)
    {
        if (IsRefuted(result, plan, truth))
        {
            return !IsRefuted(result, plan, solver.Solve(Margin)) ? (Verdict.Tolerated, "plans within a margin are missed")
                : result.Status == SolveStatus.Infeasible ? (Verdict.Wrong, "false infeasible")
                : (Verdict.Wrong, result.Status == SolveStatus.Optimal ? "false optimal" : "false bound");
        }

        if (plan is not null && (truth.Kind == TruthKind.Infeasible || (truth.HasValue && Loss(plan) < -Allowance(truth))))
        {
            return (Verdict.Tolerated, "plan beats the optimum within tolerance");
        }

        return result.Status switch
        {
            SolveStatus.Unbounded when truth.Kind != TruthKind.Unbounded => (Verdict.Wrong, "false unbounded"),
            SolveStatus.Optimal when plan is null || result.Bound is null => (Verdict.Wrong, "optimal with no plan or bound"),
            SolveStatus.Feasible when plan is null || !IsAtLimit(result, plan) => (Verdict.ClaimedLess, "plan with no proof"),
            SolveStatus.Stopped => (Verdict.ClaimedLess, "no plan"),
            _ => null,
        };
    }

    private bool IsRefuted(SolveResult result, Rational[]? plan, Truth exact)
    {
        if (exact.Kind == TruthKind.Infeasible || result.Status == SolveStatus.Infeasible)
        {
            return exact.Kind != TruthKind.Infeasible;
        }

        // An optimal plan may be a gap from its bound, and the bound an allowance from the truth.
        bool IsBeaten(Rational cost, Rational allowed) => !exact.HasValue || cost - (goal.Sign * exact.Value) > allowed;
        return (result.Bound is { } bound && IsBeaten(goal.Sign * Rational.Of(bound), Allowance(exact)))
            || (result.Status == SolveStatus.Optimal && plan is not null && IsBeaten(goal.Cost.At(plan), 2 * Allowance(exact)));
    }

    private bool IsAtLimit(SolveResult result, Rational[] plan) =>
        truth.Kind == TruthKind.Approached
        && result.Bound is { } bound
        && (Rational.Of(bound) - truth.Value).Abs() <= Allowance(truth)
        && Loss(plan) <= WidestMargin * Rational.Max(LargestTerm(truth), goal.Cost.LargestCoefficient(model.Continuous));

    private Rational Loss(Rational[] plan) => goal.Cost.At(plan) - (goal.Sign * truth.Value);

    private Rational Allowance(Truth exact) => (Gap * Rational.Max(1, exact.Value.Abs())) + (Rounding * LargestTerm(exact));

    private Rational LargestTerm(Truth exact) => goal.Cost.LargestTerm(goal.Cost.Support, exact.Plan);
}
