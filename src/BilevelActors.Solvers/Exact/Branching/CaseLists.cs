using BilevelActors.Numerics.Branching;

namespace BilevelActors.Solvers.Exact.Branching;

/// <summary>Building and comparing the cases of splits.</summary>
internal static class CaseLists
{
    /// <summary>Adds a case with its estimate, unless the node's bounds rule it out.</summary>
    public static void AddIfAllowed(this List<Case> cases, SearchTree tree, BoundChange taken, BoundChange refused)
    {
        if (tree.Domain.Allows(taken))
        {
            cases.Add(new(taken, refused, tree.Relaxation.Penalty(taken.Quantity, taken.Value)));
        }
    }

    /// <summary>Puts the cheapest case first. Only for cases whose order is free.</summary>
    public static void SortByEstimate(this List<Case> cases) =>
        cases.Sort(static (left, right) => left.Estimate.CompareTo(right.Estimate) is var order and not 0
            ? order
            : left.Taken.Quantity.CompareTo(right.Taken.Quantity));

    /// <summary>A guess at the work that a split leaves, as a share of the node's own; lower is better.</summary>
    public static double Burden(this IReadOnlyList<Case> cases, SearchTree tree)
    {
        var value = tree.Relaxation.Value;
        var room = Math.Min(tree.Best.Cutoff - value, Math.Max(1, Math.Abs(value)));
        double burden = 0;
        for (var k = 0; k < cases.Count; k++)
        {
            var left = Math.Max(0, 1 - (cases[k].Estimate / room));
            burden += left * left * left * left;
        }

        return burden;
    }
}
