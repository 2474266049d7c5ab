namespace BilevelActors.Numerics.Branching;

/// <summary>Moves a domain from node to node, changing only what lies below their common ancestor.</summary>
internal sealed class NodePath(Domain domain)
{
    private readonly List<(Node Node, int Start)> applied = [];
    private readonly Stack<Node> descent = [];

    /// <summary>Applies a node's limits. Returns the position in the domain from which they have not been propagated.</summary>
    public int MoveTo(Node target)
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
            foreach (var limit in node.Limits)
            {
                domain.Apply(limit);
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
    public void Seal(Node node) => (node.Limits, node.IsSolved) = (domain.Since(applied[^1].Start), true);
}
