namespace BilevelActors.Solvers.Fronts;

/// <summary>
/// Floors of satisfaction in an order that is evenly spread wherever it is cut off, so that a front can go on until it has
/// enough points. A grid would spend most of its solves on repeats once there are three objectives.
/// </summary>
internal static class FloorSequence
{
    private const int Length = 20_000;

    /// <summary>
    /// With three objectives or more, a front reaches beyond the worst values of the payoff table, so this share of the
    /// floors is left out.
    /// </summary>
    private const double Open = 0.1;

    /// <param name="count">How many objectives have a floor.</param>
    /// <param name="points">How many points are wanted, the extremes and the compromise included.</param>
    public static IEnumerable<double[]> Of(int count, int points)
    {
        var primes = Enumerable.Range(2, int.MaxValue - 2).Where(IsPrime).Take(count).ToArray();
        var halton = Enumerable.Range(1, Length).Select(index => Array.ConvertAll(primes, prime => RadicalInverse(index, prime)));
        return count == 1
            ? Enumerable.Range(1, Math.Max(0, points - 3)).Select(step => new[] { (double)step / (points - 2) }).Concat(halton)
            : halton.Select(shares =>
                Array.ConvertAll(shares, share => share < Open ? double.NegativeInfinity : (share - Open) / (1 - Open)));
    }

    private static bool IsPrime(int number) =>
        Enumerable.Range(2, (int)Math.Sqrt(number) - 1).All(factor => number % factor != 0);

    private static double RadicalInverse(int index, int radix) =>
        index == 0 ? 0 : ((index % radix) + RadicalInverse(index / radix, radix)) / radix;
}
