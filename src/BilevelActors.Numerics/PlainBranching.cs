using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Numerics;

/// <summary>Depth-first branch and bound over warm GLOP solves. Starting SCIP costs as much as hundreds of these nodes.</summary>
internal static class PlainBranching
{
    public static LinearSolution? Solve(LinearProblem problem, int nodeLimit, CancellationToken cancellation)
    {
        using var program = LinearSolver.Load(problem);
        return Solve(problem, program, nodeLimit, cancellation);
    }

    /// <summary>Null when the node limit or an unbounded relaxation leaves the problem to a stronger solver.</summary>
    /// <param name="problem">The problem, with whole bounds on its integers.</param>
    /// <param name="program">Its relaxation, which is left with its bounds as they were.</param>
    /// <param name="nodeLimit">How many relaxations may be solved.</param>
    /// <param name="cancellation">Ends the search with what it has.</param>
    public static LinearSolution? Solve(
        LinearProblem problem,
        ILinearProgram program,
        int nodeLimit,
        CancellationToken cancellation
    )
    {
        var (sign, unit) = (problem.Objective.Sign, problem.Objective.Terms.UnitScale());
        var open = new Stack<ImmutableArray<CrispVariable>>([problem.Variables]);
        var loaded = problem.Variables;
        LinearSolution? best = null;
        try
        {
            for (var nodes = 0; open.TryPop(out var domains); nodes++)
            {
                Load(program, ref loaded, domains);
                var relaxed = program.Solve(cancellation: cancellation);
                if (relaxed.Status == SolveStatus.Stopped)
                {
                    var status = best is null ? SolveStatus.Stopped : SolveStatus.Feasible;
                    return new(status, best?.Values, best?.Value ?? double.NaN, sign * double.NegativeInfinity);
                }

                if (nodes >= nodeLimit || relaxed.Status == SolveStatus.Unbounded)
                {
                    return null;
                }

                if (
                    relaxed.Values is not { } values
                    || (
                        best is not null
                        && sign * (best.Value - relaxed.Value) <= Tolerances.Improvement * Math.Max(unit, Math.Abs(best.Value))
                    )
                )
                {
                    continue;
                }

                var fractional = MostFractional(domains, values, Tolerances.Integrality) ?? Leaking(problem, domains, values);
                if (fractional is not { } branch)
                {
                    best = relaxed with { Values = problem.Rounded(values) };
                    continue;
                }

                var floor = Math.Floor(values[branch]);
                var down = domains.SetItem(branch, domains[branch] with { Upper = floor });
                var up = domains.SetItem(branch, domains[branch] with { Lower = floor + 1 });
                var downFirst = values[branch] - floor < 0.5;
                open.Push(downFirst ? up : down);
                open.Push(downFirst ? down : up);
            }

            return best ?? new(SolveStatus.Infeasible);
        }
        finally
        {
            Load(program, ref loaded, problem.Variables);
        }
    }

    private static void Load(
        ILinearProgram program,
        ref ImmutableArray<CrispVariable> loaded,
        ImmutableArray<CrispVariable> domains
    )
    {
        for (var variable = 0; variable < domains.Length; variable++)
        {
            if (!ReferenceEquals(loaded[variable], domains[variable]))
            {
                program.SetBounds(variable, domains[variable].Lower, domains[variable].Upper);
            }
        }

        loaded = domains;
    }

    /// <summary>An almost whole integer that a large coefficient turns into a real amount.</summary>
    private static int? Leaking(LinearProblem problem, ImmutableArray<CrispVariable> domains, double[] values) =>
        MostFractional(domains, values, 0) is { } almostWhole
        && problem.Rounded([.. values]) is var rounded
        && problem.Rows.Any(row => row.ViolationAt(rounded, problem.Variables, Tolerances.Feasibility) is not null)
            ? almostWhole
            : null;

    private static int? MostFractional(ImmutableArray<CrispVariable> domains, double[] values, double tolerance)
    {
        (int? chosen, var largest) = (null, tolerance);
        for (var variable = 0; variable < values.Length; variable++)
        {
            var (domain, value) = (domains[variable], values[variable]);
            if (domain.IsInteger && value > domain.Lower && value < domain.Upper && Math.Abs(value - Math.Round(value)) > largest)
            {
                (chosen, largest) = (variable, Math.Abs(value - Math.Round(value)));
            }
        }

        return chosen;
    }
}
