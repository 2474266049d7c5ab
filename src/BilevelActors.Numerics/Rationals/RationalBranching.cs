using BilevelActors.Modeling;

namespace BilevelActors.Numerics.Rationals;

/// <summary>Best-first branch and bound in exact arithmetic. The first point that needs no branch is optimal.</summary>
internal static class RationalBranching
{
    /// <summary>The status, and the node that holds the best point when it is optimal.</summary>
    /// <param name="load">Makes the relaxation with the given costs.</param>
    /// <param name="integers">The variables that must be whole.</param>
    /// <param name="costs">Minimised in turn. The problem is unbounded if any of them is.</param>
    /// <exception cref="NumericalTroubleException">The budget has run out.</exception>
    public static (SolveStatus Status, RationalSimplex? Best) Solve(
        Func<RationalTerm[][], RationalSimplex> load, int[] integers, RationalTerm[][] costs)
    {
        var root = load(costs);
        var status = root.Solve();
        if (status == SolveStatus.Unbounded)
        {
            // With rational data the ray leads from any whole point to others, so it is enough that there is one.
            return (Solve(load, integers, []).Best is null ? SolveStatus.Infeasible : status, null);
        }

        var best = status == SolveStatus.Optimal ? Search(root, costs, node => OnFractional(node, integers)) : null;
        return (best is null ? SolveStatus.Infeasible : SolveStatus.Optimal, best);
    }

    /// <summary>Null when no point is left.</summary>
    /// <param name="root">A relaxation that is solved to optimality.</param>
    /// <param name="costs">Its costs.</param>
    /// <param name="split">Cases that exclude a node's point and no acceptable one; null to accept the point.</param>
    public static RationalSimplex? Search(
        RationalSimplex root, RationalTerm[][] costs, Func<RationalSimplex, IEnumerable<RationalSimplex>?> split)
    {
        var open = new PriorityQueue<RationalSimplex, (DeltaRational[] Costs, int Number)>(
            Comparer<(DeltaRational[] Costs, int Number)>.Create((first, second) =>
                first.Costs.AsSpan().SequenceCompareTo(second.Costs) is var order and not 0
                    ? order
                    : second.Number - first.Number));
        var number = 0;
        for (var node = root; node is not null; open.TryDequeue(out node, out _))
        {
            if (split(node) is not { } cases)
            {
                return node;
            }

            foreach (var child in cases.Where(child => child.Solve() == SolveStatus.Optimal))
            {
                open.Enqueue(child, (Array.ConvertAll(costs, cost => RationalProblem.ValueOf(cost, child.Values)), number++));
            }
        }

        return null;
    }

    /// <summary>The two sides of the integer with the narrowest range among those that are not whole; null if all are.</summary>
    public static RationalSimplex[]? OnFractional(RationalSimplex node, int[] integers)
    {
        DeltaRational Width(int variable) => node.BoundsOf(variable).Upper - node.BoundsOf(variable).Lower;
        var fractional = Array.FindAll(integers, variable => !node.Values[variable].IsWhole);
        if (fractional.Length == 0)
        {
            return null;
        }

        // No finite branch separates a value near Ω from its neighbours.
        var branch = Array.FindAll(fractional, variable => node.Values[variable].Omega.IsZero) is { Length: > 0 } finite
            ? finite.MinBy(Width)
            : throw new NumericalTroubleException();
        var (down, up, floor) = (node.Copy(), node.Copy(), node.Values[branch].Floor());
        down.SetBounds(branch, node.BoundsOf(branch).Lower, floor);
        up.SetBounds(branch, floor + 1, node.BoundsOf(branch).Upper);
        return [up, down];
    }
}
