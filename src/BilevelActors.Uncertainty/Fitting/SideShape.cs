using MathNet.Numerics.Statistics;

namespace BilevelActors.Uncertainty.Fitting;

/// <summary>
/// Chooses the exponent of one side. An observation is given as its share of the way from the foot to the peak, and the
/// reference membership of a share is the fraction of the side's observations that lie no farther up. An exponent is as good as
/// its side is near that step function, in mean square.
/// </summary>
internal static class SideShape
{
    private const int Folds = 5;
    private const int Steps = 200;

    /// <summary>The exponents from 0.1 to 10, a little over 1% apart.</summary>
    private static readonly double[] Exponents =
        [.. Enumerable.Range(-200, 401).Select(k => Math.Round(Math.Pow(10, k / 200.0), 2)).Distinct()];

    public static SideFit Choose(double[] shares, FuzzyForm form)
    {
        if (shares.Length < Folds)
        {
            return new(1, shares.Length, null, null);
        }

        // The shares come in sorted, so a fixed seed makes the folds depend on the values alone.
        new Random(1).Shuffle(shares);
        var (straight, curved) = (new double[Folds], new double[Folds]);
        for (var fold = 0; fold < Folds; fold++)
        {
            var heldOut = Reference([.. shares.Where((_, k) => k % Folds == fold)]);
            straight[fold] = Error(1, heldOut);
            curved[fold] = Error(BestExponent([.. shares.Where((_, k) => k % Folds != fold)]), heldOut);
        }

        // The simpler shape stands unless the other gains more than one standard error.
        double[] gains = [.. straight.Zip(curved, (one, other) => one - other)];
        var isCurved =
            form == FuzzyForm.Curved || (form == FuzzyForm.Auto && gains.Mean() > gains.StandardDeviation() / Math.Sqrt(Folds));
        return new(isCurved ? BestExponent(shares) : 1, shares.Length, Math.Sqrt(straight.Mean()), Math.Sqrt(curved.Mean()));
    }

    private static double BestExponent(double[] shares)
    {
        var reference = Reference(shares);
        return Exponents.MinBy(exponent => Error(exponent, reference));
    }

    /// <summary>The reference membership in the middle of each step from the foot to the peak.</summary>
    private static double[] Reference(double[] shares)
    {
        var memberships = new double[Steps + 1];
        foreach (var share in shares)
        {
            memberships[(int)Math.Ceiling((share * Steps) - 0.5)] += 1.0 / shares.Length;
        }

        for (var step = 1; step < Steps; step++)
        {
            memberships[step] += memberships[step - 1];
        }

        return memberships[..Steps];
    }

    private static double Error(double exponent, double[] reference) =>
        reference.Select((membership, step) => Math.Pow(CurvedNumber.Side((step + 0.5) / Steps, exponent) - membership, 2))
            .Mean();
}
