namespace BilevelActors.Numerics.Branching;

/// <summary>Moves a domain from node to node, changing only what lies below their common ancestor.</summary>
internal sealed class NodePath(LocalDomain domain)
{
    private readonly List<(SearchNode Node, int Start)> applied = [];
    private readonly Stack<SearchNode> descent = [];

    /// <summary>
    /// Applies a node's bound changes. Returns the position in the domain from which they have not been propagated.
    /// </summary>
    public int MoveTo(SearchNode target)
    {
        var node = target;
        for (; node is not null && !(node.Depth < applied.Count && applied[node.Depth].Node == node); node = node.Parent)
        {
            descent.Push(node);
        }

        var kept = (node?.Depth ?? -1) + 1;
        if (kept < applied.Count)
        {
            domain.UndoTo(applied[kept].Start);
            applied.RemoveRange(kept, applied.Count - kept);
        }

        while (descent.TryPop(out node))
        {
            applied.Add((node, domain.Length));
            foreach (var change in node.Changes)
            {
                domain.Apply(change);
            }
        }

        var first = applied.Count - 1;
        while (first > 0 && !applied[first - 1].Node.IsSolved)
        {
            first--;
        }

        return applied[first].Start;
    }

    /// <summary>Keeps all that was deduced in the node in hand, for its children.</summary>
    public void Seal(SearchNode node) => (node.Changes, node.IsSolved) = (domain.Since(applied[^1].Start), true);
}
