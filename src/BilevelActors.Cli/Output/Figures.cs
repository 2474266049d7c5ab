using System.Globalization;
using BilevelActors.Modeling;

namespace BilevelActors.Cli.Output;

/// <summary>Numbers for people to read. JSON has them in full.</summary>
internal static class Figures
{
    private const double RoundingNoise = 1e-11;

    /// <summary>Seven significant digits, and never fewer than two decimals, without trailing zeros.</summary>
    public static string Of(double value)
    {
        var size = Math.Abs(value);
        var format = size is < 1e-4 or >= 1e15
            ? "0.####e0"
            : "0." + new string('#', Math.Clamp(6 - (int)Math.Floor(Math.Log10(size)), 2, 10));
        return size < RoundingNoise ? "0" : value.ToString(format, CultureInfo.InvariantCulture);
    }

    /// <summary>A value, or both ends in an interval plan.</summary>
    public static string Of(PlanValue value) => value.High is { } high ? $"[{Of(value.Value)}, {Of(high)}]" : Of(value.Value);

    /// <summary>A satisfaction, a share or a score, with three decimals; nothing for null.</summary>
    public static string Level(double? level) => level?.ToString("0.000", CultureInfo.InvariantCulture) ?? "";

    /// <summary>A share of a range, such as <c>2.59%</c>.</summary>
    public static string Percent(double share) =>
        share.ToString(share is > 1e-7 and < 1e-4 ? "0.#####%" : "0.##%", CultureInfo.InvariantCulture);

    /// <summary>Rounds a limit to the digits shown, away from the side that fails, so that it can be typed back in.</summary>
    public static double OnTheSafeSide(double value, int failingSide)
    {
        var (shown, size) = (double.Parse(Of(value), CultureInfo.InvariantCulture), Math.Abs(value));
        var leading = Math.Pow(10, Math.Floor(Math.Log10(size)));
        var step = size is < 1e-4 or >= 1e15 ? leading * 1e-4 : Math.Min(0.01, leading * 1e-6);
        return size >= RoundingNoise && failingSide * (shown - value) > 1e-12 * size ? shown - (failingSide * step) : shown;
    }

    public static string Gap(double gap) => gap switch
    {
        < RoundingNoise => "0",
        < 1e-4 => gap.ToString("0.#e0", CultureInfo.InvariantCulture),
        _ => gap.ToString("0.##%", CultureInfo.InvariantCulture),
    };

    /// <summary>A count with its noun, such as <c>1 follower</c> or <c>10,000 followers</c>.</summary>
    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");
}
