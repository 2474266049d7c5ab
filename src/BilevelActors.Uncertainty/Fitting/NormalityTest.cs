using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace BilevelActors.Uncertainty.Fitting;

/// <summary>The Anderson-Darling test of a normal distribution whose mean and deviation come from the sample.</summary>
internal static class NormalityTest
{
    private const int Trials = 9999;

    /// <summary>From this size on, the corrected statistic's distribution no longer changes.</summary>
    private const int LargeSample = 40;

    /// <summary>A squared, with Stephens' factor 1 + 0.75/n + 2.25/n^2.</summary>
    public static double Statistic(double[] sorted)
    {
        var (mean, deviation) = sorted.MeanStandardDeviation();
        double n = sorted.Length;
        var sum = 0.0;
        for (var k = 0; k < sorted.Length; k++)
        {
            sum += ((2 * k) + 1) * (LogTail((sorted[k] - mean) / deviation) + LogTail((mean - sorted[^(k + 1)]) / deviation));
        }

        return (-n - (sum / n)) * (1 + (0.75 / n) + (2.25 / (n * n)));
    }

    /// <summary>
    /// Simulated with a fixed seed, because the usual approximation fails for as few groups as a year has quarters.
    /// </summary>
    public static double PValue(double statistic, int count)
    {
        var random = new Random(1);
        var sample = new double[Math.Min(count, LargeSample)];
        var asBad = 1;
        for (var trial = 0; trial < Trials; trial++)
        {
            Normal.Samples(random, sample, 0, 1);
            Array.Sort(sample);
            asBad += Statistic(sample) >= statistic ? 1 : 0;
        }

        return asBad / (Trials + 1.0);
    }

    private static double LogTail(double score) => Math.Log(Math.Max(Normal.CDF(0, 1, score), double.Epsilon));
}
