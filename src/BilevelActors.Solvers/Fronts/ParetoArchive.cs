namespace BilevelActors.Solvers.Fronts;

/// <summary>Members of which none costs as little as another in every respect. Of two that are equal, the first stays.</summary>
/// <param name="costsOf">A member's costs, each to be minimised.</param>
/// <param name="tolerances">For each cost, the difference that counts as none. When null, every difference counts.</param>
internal sealed class ParetoArchive<T>(Func<T, double[]> costsOf, double[]? tolerances = null)
    where T : class
{
    private List<T> members = [];

    public IReadOnlyList<T> Members => members;

    /// <summary>The best member for each cost, with ties broken by the costs in order. The archive must not be empty.</summary>
    public IReadOnlyList<T> Extremes =>
    [
        .. costsOf(members[0]).Select((_, k) =>
            members.Aggregate((best, member) => IsAhead(costsOf(member), costsOf(best), k) ? member : best)),
    ];

    /// <summary>Adds a candidate unless a member is as good, and drops the members that it beats.</summary>
    public bool Offer(T candidate)
    {
        var costs = costsOf(candidate);
        if (members.Exists(member => IsAsGood(costsOf(member), costs)))
        {
            return false;
        }

        members.RemoveAll(member => IsAsGood(costs, costsOf(member)));
        members.Add(candidate);
        return true;
    }

    /// <summary>Keeps the extremes and a favourite, then the members farthest from those kept, up to a count.</summary>
    public void Thin(int count, T? favourite = null)
    {
        if (members.Count <= count)
        {
            return;
        }

        var costs = members.ConvertAll(member => costsOf(member));
        var ranges = costs[0].Select((_, k) => Math.Max(double.Epsilon, costs.Max(each => each[k]) - costs.Min(each => each[k])))
            .ToArray();
        var distances = costs.ConvertAll(_ => double.PositiveInfinity);
        var kept = new List<T>();
        void Keep(int index)
        {
            kept.Add(members[index]);
            for (var other = 0; other < costs.Count; other++)
            {
                double squared = 0;
                for (var k = 0; k < ranges.Length; k++)
                {
                    var apart = (costs[index][k] - costs[other][k]) / ranges[k];
                    squared += apart * apart;
                }

                distances[other] = other == index ? -1 : Math.Min(distances[other], squared);
            }
        }

        Extremes.Append(favourite).OfType<T>().Select(member => members.IndexOf(member))
            .Where(index => index >= 0).Distinct().ToList().ForEach(Keep);
        while (kept.Count < count)
        {
            Keep(distances.IndexOf(distances.Max()));
        }

        members = kept;
    }

    private static bool IsAhead(double[] one, double[] other, int first) =>
        one[first] == other[first] ? one.SequenceCompareTo(other) < 0 : one[first] < other[first];

    private bool IsAsGood(double[] one, double[] other)
    {
        var k = 0;
        while (k < one.Length && one[k] <= other[k] + (tolerances?[k] ?? 0))
        {
            k++;
        }

        return k == one.Length;
    }
}
