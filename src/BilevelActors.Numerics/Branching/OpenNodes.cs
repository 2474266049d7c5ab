namespace BilevelActors.Numerics.Branching;

/// <summary>
/// The nodes still to be solved. It goes depth first while that stays near the best estimate, because a neighbouring node
/// takes few pivots, and otherwise takes the best node.
/// </summary>
internal sealed class OpenNodes
{
    private const double ShareOfGap = 0.5;
    private const int LongestDive = 2000;

    /// <summary>Beyond this many nodes the search stays depth first, which needs no more memory.</summary>
    private const int MostKept = 1_000_000;

    private readonly Stack<SearchNode> recent = [];
    private readonly PriorityQueue<SearchNode, double> kept = new();

    /// <summary>Nodes with no bound yet. A dive among them might never end, so they go first and breadth first.</summary>
    private readonly Queue<SearchNode> boundless = [];
    private double diveStart = double.NegativeInfinity;
    private int diveLength;

    public double LeastBound =>
        recent.Concat(boundless)
            .Concat(kept.UnorderedItems.Select(item => item.Element))
            .Min(node => (double?)node.Bound) ?? double.PositiveInfinity;

    public void Add(SearchNode node)
    {
        if (double.IsNegativeInfinity(node.Bound))
        {
            boundless.Enqueue(node);
        }
        else
        {
            recent.Push(node);
        }
    }

    /// <summary>The next node, given the cost that a solution has to beat.</summary>
    public SearchNode? Take(double cutoff)
    {
        if (boundless.TryDequeue(out var first))
        {
            return first;
        }

        while (recent.TryPop(out var node))
        {
            diveStart = double.IsFinite(diveStart) ? diveStart : node.Bound;
            var isNear = diveLength < LongestDive && node.Bound <= diveStart + (ShareOfGap * (cutoff - diveStart));
            if (isNear || node.Estimate >= cutoff || kept.Count > MostKept)
            {
                diveLength++;
                return node;
            }

            kept.Enqueue(node, node.Estimate);
        }

        diveLength = 0;
        return kept.TryDequeue(out var best, out diveStart) ? best : null;
    }
}
