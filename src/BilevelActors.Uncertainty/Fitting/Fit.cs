using MathNet.Numerics.Statistics;

namespace BilevelActors.Uncertainty.Fitting;

/// <summary>
/// Turns measurements into uncertain numbers. The result does not depend on their order. Observations that are too few,
/// all the same or not finite throw <see cref="ArgumentException"/>.
/// </summary>
public static class Fit
{
    /// <summary>The fewest observations for a fuzzy number, and the fewest groups for a fuzzy random one.</summary>
    internal const int Fewest = 3;

    /// <summary>
    /// A fuzzy number from the smallest, median and largest observation, with sides chosen by cross-validation.
    /// </summary>
    public static FitResult Fuzzy(IEnumerable<double> observations, FuzzyForm form = FuzzyForm.Auto)
    {
        var sorted = Sorted(observations);
        var (low, peak, high) = (sorted[0], Median(sorted), sorted[^1]);

        // The two extreme observations are the feet by definition, so they say nothing about the shape.
        var left = SideShape.Choose([.. sorted.Skip(1).Where(x => x < peak).Select(x => (x - low) / (peak - low))], form);
        var right = SideShape.Choose([.. sorted.SkipLast(1).Where(x => x > peak).Select(x => (high - x) / (high - peak))], form);
        var number = form != FuzzyForm.Curved && left.Exponent == 1 && right.Exponent == 1
            ? Uncertain.Tri(low, peak, high)
            : Uncertain.Curved(low, peak, high, left.Exponent, right.Exponent);
        return new(number, low, peak, high, References(sorted)) { Left = left, Right = right };
    }

    /// <summary>
    /// A fuzzy random number from the smallest and largest of all observations, with a normal peak fitted to the groups' medians.
    /// </summary>
    public static FitResult FuzzyRandom(IEnumerable<(string Group, double Value)> observations)
    {
        var all = observations.ToList();
        var sorted = Sorted(all.Select(observation => observation.Value));
        ImmutableArray<GroupMedian> groups = [.. all.GroupBy(each => each.Group, each => each.Value, StringComparer.Ordinal)
            .Select(group => new GroupMedian(group.Key, group.Count(), Median([.. group.Order()])))];
        if (groups.Length < Fewest)
        {
            throw new ArgumentException($"A fuzzy random number needs at least {Fewest} groups, but there are {groups.Length}.");
        }

        double[] medians = [.. groups.Select(group => group.Median).Order()];
        if (medians[0] == medians[^1])
        {
            throw new ArgumentException($"Every group has the median {Notation.Of(medians[0])}, so the peak is not random.");
        }

        var (low, high) = (sorted[0], sorted[^1]);

        // On a scale of 0 to 1, no square overflows or vanishes.
        var width = medians[^1] - medians[0];
        var scaled = Array.ConvertAll(medians, median => (median - medians[0]) / width);
        var (mean, deviation) = (medians[0] + (width * scaled.Mean()), width * scaled.PopulationStandardDeviation());
        var statistic = NormalityTest.Statistic(scaled);
        var peak = Uncertain.Normal(Math.Clamp(Rounded(mean, deviation), low, high), Rounded(deviation, deviation));
        return new(Uncertain.Tri(low, peak, high), low, peak.Mean, high, References(sorted))
        {
            RandomPeak = new(groups, mean, deviation, statistic, NormalityTest.PValue(statistic, medians.Length)),
        };
    }

    private static double[] Sorted(IEnumerable<double> observations)
    {
        double[] sorted = [.. observations.Select(Require.Finite).Order()];
        if (sorted.Length < Fewest)
        {
            throw new ArgumentException($"A fit needs at least {Fewest} observations, but there are {sorted.Length}.");
        }

        return Require.Finite(sorted[^1] - sorted[0]) > 0
            ? sorted
            : throw new ArgumentException($"Every observation is {Notation.Of(sorted[0])}, so nothing is uncertain.");
    }

    private static double Median(double[] sorted) =>
        new Interval(sorted[(sorted.Length - 1) / 2], sorted[sorted.Length / 2]).At(0.5);

    /// <summary>
    /// Each observation with its rank as a membership: 0 at either extreme and 1 at the median, equal for ties.
    /// </summary>
    private static ImmutableArray<MembershipPoint> References(double[] sorted)
    {
        var median = Median(sorted);
        var ranks = sorted.Ranks(RankDefinition.Average);
        return [.. sorted.Select((value, k) =>
            new MembershipPoint(value, value == median ? 1 : 1 - Math.Abs((2 * (ranks[k] - 1) / (sorted.Length - 1)) - 1)))];
    }

    /// <summary>The value to the place of the deviation's fifth digit, beyond which digits are noise.</summary>
    private static double Rounded(double value, double deviation)
    {
        var place = Math.Pow(10, Math.Floor(Math.Log10(deviation)) - 4);
        return Math.Round(value / place) * place is var rounded && double.IsFinite(rounded) ? rounded : value;
    }
}
