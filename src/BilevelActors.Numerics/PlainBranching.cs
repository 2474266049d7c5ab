using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Numerics;

/// <summary>
/// Depth-first branch and bound over warm, checked solves of the relaxation. Starting SCIP costs as much as hundreds of these
/// nodes.
/// </summary>
/// <param name="problem">The problem, with whole bounds on its integers.</param>
/// <param name="program">Its relaxation, which is left with its bounds as they were.</param>
internal sealed class PlainBranching(LinearProblem problem, ILinearProgram program)
{
    private readonly double sign = problem.Objective.Sign;
    private readonly Stack<(ImmutableArray<CrispVariable> Domains, double Bound)> open = new();
    private ImmutableArray<CrispVariable> loaded = problem.Variables;

    /// <summary>The least cost that the nodes which were given up, or dropped within the gap, may hold.</summary>
    private double dropped = double.PositiveInfinity;

    public double Gap { get; init; }

    /// <summary>The best point so far.</summary>
    public LinearSolution? Best { get; set; }

    /// <summary>The status is feasible or stopped when the nodes run out, or some relaxation is unbounded or undecided.</summary>
    public LinearSolution Run(int nodeLimit, CancellationToken cancellation)
    {
        open.Push((problem.Variables, double.NegativeInfinity));
        try
        {
            for (var nodes = 0; nodes < nodeLimit && !cancellation.IsCancellationRequested && open.TryPop(out var node); nodes++)
            {
                Explore(node.Domains, node.Bound, cancellation);
            }
        }
        finally
        {
            Load(problem.Variables);
        }

        var bound = open.Aggregate(dropped, (least, node) => Math.Min(least, node.Bound));
        if (Best is null)
        {
            return double.IsPositiveInfinity(bound) ? new(SolveStatus.Infeasible) : new(SolveStatus.Stopped, Bound: sign * bound);
        }

        var status = IsNoBetter(bound) ? SolveStatus.Optimal : SolveStatus.Feasible;
        return new(status, Best.Values, Best.Value, sign * Math.Min(bound, sign * Best.Value));
    }

    private bool IsNoBetter(double bound) => Best is not null && (sign * Best.Value) - bound <= Math.Max(
        Gap * Math.Max(1, Math.Abs(Best.Value)),
        Tolerances.Feasibility * Math.Max(problem.Objective.Terms.UnitScale(), Math.Abs(Best.Value)));

    private void Explore(ImmutableArray<CrispVariable> domains, double bound, CancellationToken cancellation)
    {
        var relaxed = IsNoBetter(bound) ? null : Relaxed(domains, cancellation);
        if (relaxed?.Status == SolveStatus.Infeasible)
        {
            return;
        }

        bound = relaxed?.Values is null ? bound : Math.Max(bound, sign * relaxed.Bound);
        if (relaxed?.Values is not { } values || IsNoBetter(bound))
        {
            dropped = Math.Min(dropped, bound);
            return;
        }

        if (MostFractional(domains, values) is { } fractional)
        {
            Branch(domains, fractional, values[fractional], bound);
            return;
        }

        // A large coefficient can turn an almost whole integer into a real amount, in a row or in the cost.
        var whole = problem.Rounded([.. values]);
        var broken =
            problem.Rows.FirstOrDefault(row => row.ViolationAt(whole, domains, Tolerances.SolverFeasibility) is not null);
        if (broken is null && problem.Objective.ValueAt(whole) is var value && !(sign * Best?.Value <= sign * value))
        {
            Best = new(SolveStatus.Feasible, whole, value);
        }

        var suspect = IsNoBetter(bound) ? null : (broken?.Terms ?? problem.Objective.Terms)
            .Where(term => domains[term.Variable] is { IsInteger: true } domain && domain.Lower < domain.Upper)
            .OrderByDescending(term => Math.Abs(term.Coefficient)).Select(term => (int?)term.Variable).FirstOrDefault();
        if (suspect is { } integer)
        {
            Branch(domains, integer, whole[integer] + (whole[integer] < domains[integer].Upper ? 0.25 : -0.25), bound);
        }
        else
        {
            dropped = Math.Min(dropped, bound);
        }
    }

    /// <summary>Null when it is undecided.</summary>
    private LinearSolution? Relaxed(ImmutableArray<CrispVariable> domains, CancellationToken cancellation)
    {
        Load(domains);
        try
        {
            return program.Solve(cancellation: cancellation);
        }
        catch (NumericalTroubleException)
        {
            return null;
        }
    }

    private void Branch(ImmutableArray<CrispVariable> domains, int variable, double value, double bound)
    {
        var floor = Math.Floor(value);
        var down = domains.SetItem(variable, domains[variable] with { Upper = floor });
        var up = domains.SetItem(variable, domains[variable] with { Lower = floor + 1 });
        open.Push((value - floor < 0.5 ? up : down, bound));
        open.Push((value - floor < 0.5 ? down : up, bound));
    }

    private void Load(ImmutableArray<CrispVariable> domains)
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

    private static int? MostFractional(ImmutableArray<CrispVariable> domains, double[] values)
    {
        (int? chosen, var largest) = (null, Tolerances.Integrality);
        for (var variable = 0; variable < values.Length; variable++)
        {
            if (domains[variable].IsInteger && Math.Abs(values[variable] - Math.Round(values[variable])) is var part
                && part > largest)
            {
                (chosen, largest) = (variable, part);
            }
        }

        return chosen;
    }
}
