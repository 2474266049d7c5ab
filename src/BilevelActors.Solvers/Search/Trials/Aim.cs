using BilevelActors.Numerics;

namespace BilevelActors.Solvers.Search.Trials;

/// <summary>
/// What one leg of a search is after. A plan that holds beats one that does not, which spares the search a penalty weight;
/// then come the aim's cost and the leader's objectives in written order.
/// </summary>
internal sealed class Aim : IComparer<Trial>
{
    private readonly Func<double[], double> costOf;

    private Aim(double[] weights, Func<double[], double> costOf) => (TieBreakWeights, this.costOf) = (weights, costOf);

    /// <summary>The weights of the leader's costs with which followers break their ties.</summary>
    public double[] TieBreakWeights { get; }

    /// <summary>Whether several objectives count.</summary>
    public bool Balances { get; private init; }

    public static Aim Favouring(int objective, int count) =>
        new([.. Enumerable.Range(0, count).Select(each => each == objective ? 1.0 : 0)], costs => costs[objective]);

    /// <summary>The least weighted shortfall from the best costs in a payoff table; with equal weights, the compromise.</summary>
    public static Aim Balancing(IReadOnlyList<double[]> table, double[]? weights = null)
    {
        var best = table[0].Select((_, k) => table.Min(costs => costs[k])).ToArray();
        var ranges = best.Select((least, k) =>
            Math.Max(table.Max(costs => costs[k]) - least, Tolerances.Distinct * Math.Max(1, Math.Abs(least)))).ToArray();
        double CostOf(double[] costs)
        {
            var (largest, sum) = (double.NegativeInfinity, 0.0);
            for (var k = 0; k < costs.Length; k++)
            {
                var shortfall = (costs[k] - best[k]) / ranges[k];
                (largest, sum) = (Math.Max(largest, shortfall * (weights?[k] ?? 1)), sum + shortfall);
            }

            return largest + (Tolerances.SearchAugmentation * sum);
        }

        return new([.. ranges.Select((range, k) => (weights?[k] ?? 1) * ranges.Min() / range)], CostOf) { Balances = true };
    }

    public double CostOf(double[] costs) => costOf(costs);

    public int Compare(Trial? x, Trial? y)
    {
        var order = x!.Violation.CompareTo(y!.Violation);
        order = order != 0 ? order : costOf(x.Costs).CompareTo(costOf(y.Costs));
        return order != 0 ? order : x.Costs.AsSpan().SequenceCompareTo(y.Costs);
    }

    public bool Prefers(Trial one, Trial other) => Compare(one, other) < 0;
}
