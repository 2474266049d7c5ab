namespace BilevelActors.Numerics.Branching;

/// <summary>A part of the search: its parent's bound changes and its own.</summary>
internal sealed class SearchNode(SearchNode? parent, BoundChange[] changes, double bound)
{
    public SearchNode? Parent { get; } = parent;

    public int Depth { get; } = parent is null ? 0 : parent.Depth + 1;

    /// <summary>What the branch demands; once the node is solved, also all that was deduced from it.</summary>
    public BoundChange[] Changes { get; set; } = changes;

    /// <summary>No solution in the node costs less.</summary>
    public double Bound { get; set; } = bound;

    /// <summary>The cost that its relaxation is expected to have.</summary>
    public double Estimate { get; init; } = bound;

    /// <summary>For a branch on a fractional variable, how far the variable is pushed; otherwise 0.</summary>
    public float Push { get; init; }

    /// <summary>False for a node still to be solved, and for one that only passes refused cases on to its children.</summary>
    public bool IsSolved { get; set; }
}
