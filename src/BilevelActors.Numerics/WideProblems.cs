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

    public static bool IsWide(this LinearProblem problem) =>
        problem.Variables.Any(variable => IsLarge(variable.Lower) || IsLarge(variable.Upper))
        || problem.Rows.Any(row => IsLarge(row.Lower) || IsLarge(row.Upper) || row.Terms.Any(term => IsLarge(term.Coefficient)));

    public static LinearSolution Solve(LinearProblem problem, double gap, SearchEffort effort, CancellationToken cancellation)
    {
        if (RationalSolver.Confirm(problem, cancellation) is { } exact)
        {
            return exact;
        }

        var units = Scaling.UnitsOf(problem.Variables, problem.Rows);
        var tamed = WithoutFarLimits(WithRowsScaled(problem.InUnits(units)));
        var found = Unscaled(Attempt(tamed, gap, effort, cancellation), units);
        var holds = found.Values is { } point && problem.Admits(point, Tolerances.SolverFeasibility);
        if (!tamed.IsWide() && (holds || found.Status == SolveStatus.Infeasible))
        {
            return found;
        }

        var incumbent = holds ? found : Attempt(problem, gap, effort, cancellation);
        incumbent = incumbent.Values is { } other && problem.Admits(other, Tolerances.SolverFeasibility) ? incumbent : null;
        var nodes = Math.Max(1, Math.Min(effort.Nodes ?? int.MaxValue, BranchingWork / Math.Max(1, problem.Rows.Length)));
        using var program = LinearSolver.Load(problem);
        var branched = new PlainBranching(problem, program) { Gap = gap, Best = incumbent }.Run(nodes, cancellation);
        return branched.IsDecided || effort.Nodes is not null
            ? branched
            : RationalSolver.UnlessStopped(problem, RationalSolver.UsualBudget, cancellation) ?? branched;
    }

    private static bool IsLarge(double number) => double.IsFinite(number) && Math.Abs(number) >= Tolerances.LargestTrusted;

    private static LinearSolution Attempt(LinearProblem problem, double gap, SearchEffort effort, CancellationToken cancellation)
    {
        try
        {
            return ScipSolver.Solve(problem, gap, effort, cancellation);
        }
        catch (NumericalTroubleException)
        {
            return new(SolveStatus.Stopped);
        }
    }

    private static LinearSolution Unscaled(LinearSolution solution, double[] units) =>
        solution with { Values = solution.Values?.Zip(units, (value, unit) => value * unit).ToArray() };

    /// <summary>Brings each row's smallest coefficient near 1, so that its largest shows how far apart they are.</summary>
    private static LinearProblem WithRowsScaled(LinearProblem problem) => problem with
    {
        Rows =
        [
            .. from row in problem.Rows
               let factor = 1 / Scaling.PowerOfTwoNear(row.Terms.Select(term => Math.Abs(term.Coefficient)).DefaultIfEmpty().Min())
               select new CrispRow(row.Name, row.Terms.Times(factor), row.Lower * factor, row.Upper * factor),
        ],
    };

    /// <summary>A relaxation, whose optimum is the problem's own if the limits that it drops are idle.</summary>
    private static LinearProblem WithoutFarLimits(LinearProblem problem)
    {
        static double Open(double limit, int side) => IsLarge(limit) && Math.Sign(limit) == side ? side * double.PositiveInfinity : limit;
        return problem with
        {
            Variables = [.. problem.Variables.Select(each => each with { Lower = Open(each.Lower, -1), Upper = Open(each.Upper, 1) })],
            Rows = [.. problem.Rows.Select(each => each with { Lower = Open(each.Lower, -1), Upper = Open(each.Upper, 1) })],
        };
    }
}
