using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics.OrTools;
using BilevelActors.Numerics.Rationals;

namespace BilevelActors.Numerics;

/// <summary>
/// Mixed-integer problems with numbers too large for SCIP, whose tolerances are absolute and whose proofs cannot be checked.
/// Its claims count only if other units make the numbers ordinary.
/// </summary>
internal static class WideProblems
{
    /// <summary>Nodes times rows that plain branching may spend on a checked proof.</summary>
    private const int BranchingWork = 2_000_000;

    /// <summary>
    /// Each pass removes only a part of the orders of size between a column and the integers, which keep their unit.
    /// </summary>
    private const int ScalingPasses = 30;

    public static bool IsWide(this LinearProblem problem) =>
        problem.Variables.Any(variable => IsLarge(variable.Lower) || IsLarge(variable.Upper))
        || problem.Rows.Any(row => IsLarge(row.Lower) || IsLarge(row.Upper) || row.Terms.Any(term => IsLarge(term.Coefficient)));

    /// <summary>Whether rows that are nearly parallel put the relaxation's optimum far beyond the written numbers.</summary>
    public static bool LeadsFarOut(this LinearProblem problem, CancellationToken cancellation)
    {
        if (!problem.Variables.Any(variable => double.IsInfinity(variable.Upper - variable.Lower)))
        {
            return false;
        }

        using var relaxation = LinearSolver.Load(problem);
        return relaxation.Solve(cancellation: cancellation).Values?.Any(IsLarge) == true;
    }

    public static LinearSolution Solve(LinearProblem problem, double gap, SearchEffort effort, CancellationToken cancellation)
    {
        if (RationalSolver.Confirm(problem, cancellation) is { } exact)
        {
            return exact;
        }

        var units = Scaling.UnitsOf(problem.Variables, problem.Rows, ScalingPasses);
        var tamed = WithoutFarLimits(WithRowsScaled(problem.InUnits(units)));
        var found = ScipSolver.Solve(tamed, gap, effort, cancellation);
        found = found with { Values = found.Values?.Zip(units, (value, unit) => value * unit).ToArray() };
        var holds = found.Values is { } point && problem.Admits(point, Tolerances.SolverFeasibility);
        if (!tamed.IsWide() && (holds || found.Status == SolveStatus.Infeasible) && !tamed.LeadsFarOut(cancellation))
        {
            return found;
        }

        var incumbent = holds ? found : ScipSolver.Solve(problem, gap, effort, cancellation);
        incumbent = incumbent.Values is { } other && problem.Admits(other, Tolerances.SolverFeasibility) ? incumbent : null;
        var nodes = Math.Max(1, Math.Min(effort.Nodes ?? int.MaxValue, BranchingWork / Math.Max(1, problem.Rows.Length)));
        using var program = LinearSolver.Load(problem);
        var branched = new PlainBranching(problem, program) { Gap = gap, Best = incumbent }.Run(nodes, cancellation);
        return branched.IsDecided || effort.Nodes is not null
            ? branched
            : RationalSolver.TrySolve(problem, RationalSolver.UsualBudget, cancellation) ?? branched;
    }

    private static bool IsLarge(double number) => double.IsFinite(number) && Math.Abs(number) >= Tolerances.LargestTrusted;

    /// <summary>Brings each row's smallest coefficient near 1, so that its largest shows how far apart they are.</summary>
    private static LinearProblem WithRowsScaled(LinearProblem problem) => problem with
    {
        Rows =
        [
            .. from row in problem.Rows
               let factor =
                   1 / Scaling.PowerOfTwoNear(row.Terms.Select(term => Math.Abs(term.Coefficient)).DefaultIfEmpty().Min())
               select new CrispRow(row.Name, row.Terms.Times(factor), row.Lower * factor, row.Upper * factor),
        ],
    };

    /// <summary>A relaxation, whose optimum is the problem's own if the limits that it drops are idle.</summary>
    private static LinearProblem WithoutFarLimits(LinearProblem problem)
    {
        static double Open(double limit, int side) =>
            IsLarge(limit) && Math.Sign(limit) == side ? side * double.PositiveInfinity : limit;
        return problem with
        {
            Variables =
                [.. problem.Variables.Select(each => each with { Lower = Open(each.Lower, -1), Upper = Open(each.Upper, 1) })],
            Rows = [.. problem.Rows.Select(each => each with { Lower = Open(each.Lower, -1), Upper = Open(each.Upper, 1) })],
        };
    }
}
