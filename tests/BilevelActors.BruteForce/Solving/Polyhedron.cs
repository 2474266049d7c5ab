namespace BilevelActors.BruteForce.Solving;

/// <summary>An expression that is at most zero, or below zero when it is strict.</summary>
internal sealed record Inequality(Affine Excess, bool IsStrict = false)
{
    public Extended ExcessAt(Extended[] point) => Excess.At(point) + new Extended(0, 0, IsStrict ? 1 : 0);
}

/// <summary>A polyhedron with its vertex of least cost, found by the dual simplex method under Bland's rule.</summary>
internal sealed class Polyhedron
{
    private readonly Affine cost;
    private readonly List<Inequality> inequalities;

    // Edge k leaves the inequality numbered tight[k] and keeps the others. No edge lowers the cost.
    private readonly Rational[][] edges;
    private readonly int[] tight;

    private Polyhedron(Affine cost, List<Inequality> inequalities, Rational[][] edges, int[] tight, Extended[] vertex) =>
        (this.cost, this.inequalities, this.edges, this.tight, Vertex) = (cost, inequalities, edges, tight, vertex);

    public Extended[] Vertex { get; }

    /// <summary>Infinite where the cost has no lower limit, and with an infinitesimal where its limit is not attained.</summary>
    public Extended Cost => cost.At(Vertex);

    /// <summary>The whole space, whose best vertex is a corner at infinity.</summary>
    public static Polyhedron Everything(Affine cost)
    {
        var width = cost.Coefficients.Length;
        Rational[] inward = [.. cost.Coefficients.Select(coefficient => (Rational)(coefficient.Sign < 0 ? -1 : 1))];
        return new(
            cost,
            [],
            [.. inward.Select((sign, index) => (sign * Affine.Variable(width, index)).Coefficients.ToArray())],
            [.. Enumerable.Range(-width, width)],
            [.. inward.Select(sign => new Extended(-sign, 0, 0))]);
    }

    /// <summary>The part where these inequalities hold too, or null if there is none.</summary>
    public Polyhedron? Where(IEnumerable<Inequality> more)
    {
        var part = new Polyhedron(cost, [.. inequalities, .. more], [.. edges], [.. tight], [.. Vertex]);
        var broken = part.FirstBroken(from: inequalities.Count);
        while (broken >= 0)
        {
            if (!part.MakeTight(broken))
            {
                return null;
            }

            broken = part.FirstBroken(from: 0);
        }

        return part;
    }

    private int FirstBroken(int from) => inequalities.FindIndex(from, inequality => inequality.ExcessAt(Vertex).Sign > 0);

    private bool MakeTight(int broken)
    {
        var slopes = Array.ConvertAll(edges, edge => inequalities[broken].Excess.Slope(edge));
        int[] mending = [.. Enumerable.Range(0, edges.Length).Where(edge => slopes[edge].Sign < 0)];
        if (mending.Length == 0)
        {
            return false;
        }

        var taken = mending.MinBy(edge => (cost.Slope(edges[edge]) / -slopes[edge], tight[edge]));
        var unit = Array.ConvertAll(edges[taken], entry => entry / -slopes[taken]);
        var excess = inequalities[broken].ExcessAt(Vertex);
        for (var index = 0; index < edges.Length; index++)
        {
            var slope = slopes[index];
            Vertex[index] += unit[index] * excess;
            edges[index] = index == taken ? unit
                : slope.IsZero ? edges[index]
                : [.. edges[index].Zip(unit, (entry, step) => entry + (slope * step))];
        }

        tight[taken] = broken;
        return true;
    }
}
