namespace BilevelActors.Uncertainty;

/// <summary>Checks on the arguments of numbers and rules. Each message is a whole sentence, fit to show to a user.</summary>
internal static class Require
{
    public static double Finite(double value) =>
        double.IsFinite(value) ? value : throw new ArgumentException($"A number must be finite, not {Notation.Of(value)}.");

    public static double Level(double level) =>
        level is >= 0 and <= 1 ? level : throw new ArgumentException($"The level {Notation.Of(level)} is outside 0 to 1.");

    public static void InOrder(string name, params ReadOnlySpan<double> corners)
    {
        for (var k = 0; k < corners.Length; k++)
        {
            Finite(corners[k]);
            if (k > 0 && corners[k] < corners[k - 1])
            {
                var (first, second) = (Notation.Of(corners[k - 1]), Notation.Of(corners[k]));
                throw new ArgumentException($"The corners of {name} are out of order: {first} comes before {second}.");
            }
        }

        Finite(corners[^1] - corners[0]);
    }
}
