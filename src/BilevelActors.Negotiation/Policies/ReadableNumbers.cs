using System.Globalization;

namespace BilevelActors.Negotiation.Policies;

/// <summary>Rounds a limit to about five digits of the span that it moves in, so that demands read well.</summary>
internal static class ReadableNumbers
{
    public static double Below(double value, double span)
    {
        if (span == 0 || double.IsInfinity(value))
        {
            return value;
        }

        var step = Math.Pow(10, Math.Floor(Math.Log10(span)) - 4);
        return double.Parse(
            (Math.Floor(value / step) * step).ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }

    public static double Above(double value, double span) => 0.0 - Below(-value, span);
}
