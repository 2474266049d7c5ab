using static System.FormattableString;

namespace BilevelActors.Negotiation.Tests.Properties;

/// <summary>Small random sums, as numbers for a test's own arithmetic and as text for a model.</summary>
internal static class RandomAlgebra
{
    public static int[] Coefficients(this Random random, int count, int least, int most) =>
        [.. Enumerable.Range(0, count).Select(_ => random.Next(least, most + 1))];

    public static string Sum(IEnumerable<int> coefficients) =>
        string.Join(" + ", coefficients.Select((coefficient, index) => Invariant($"({coefficient}) * x{index}")));

    public static double Dot(IEnumerable<int> coefficients, IEnumerable<double> point) =>
        coefficients.Zip(point, (a, x) => a * x).Sum();

    /// <summary>Every point whose coordinates are taken one from each list.</summary>
    public static List<double[]> Grid(IEnumerable<IEnumerable<double>> axes) => axes.Aggregate(
        new List<double[]> { Array.Empty<double>() },
        (points, axis) => [.. points.SelectMany(point => axis.Select(value => (double[])[.. point, value]))]);
}
