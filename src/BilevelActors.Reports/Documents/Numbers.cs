using System.Globalization;

namespace BilevelActors.Reports.Documents;

/// <summary>Numbers for people to read, the same in every locale. The spreadsheets have them in full.</summary>
internal static class Numbers
{
    /// <summary>What a solver's rounding leaves of a zero.</summary>
    public const double Noise = 1e-9;

    private const double SmallestPlain = 1e-5;
    private const double LargestPlain = 1e15;

    /// <summary>With thousands separators, and without trailing zeros.</summary>
    public static string Of(double value) => Math.Abs(value) switch
    {
        double.PositiveInfinity => "no limit",
        < Noise => "0",
        < SmallestPlain or >= LargestPlain => Invariant(value, "0.###e0"),
        _ => Invariant(value, "#,0." + new string('#', DecimalsFor(value))),
    };

    public static string Of(double low, double? high) =>
        high is { } end && Of(end) != Of(low) ? $"{Of(low)} to {Of(end)}" : Of(low);

    /// <summary>With the decimals of its column, so that the points line up, unless that would hide the value.</summary>
    public static string Aligned(double value, int decimals) => Math.Abs(value) switch
    {
        < Noise => "0",
        >= LargestPlain => Of(value),
        var size when size < Math.Pow(10, decimals == 0 ? 3 : 1 - decimals) && Math.Round(value, decimals) != value => Of(value),
        _ => Invariant(value, string.Create(CultureInfo.InvariantCulture, $"N{decimals}")),
    };

    /// <summary>
    /// How many decimals a value of this size is shown with: five significant digits, and two until it is huge.
    /// </summary>
    public static int DecimalsFor(double value) =>
        Math.Abs(value) is < Noise or >= 1e7 ? 0 : Math.Clamp(4 - (int)Math.Floor(Math.Log10(Math.Abs(value))), 2, 10);

    /// <summary>A limit rounded to what is shown of it, and to the side on which it still holds.</summary>
    public static double Rounded(double limit, bool down)
    {
        var scale = Math.Pow(10, DecimalsFor(limit));
        var steps = Math.Round(limit * scale, 6);
        return ((down ? Math.Floor(steps) : Math.Ceiling(steps)) / scale) + 0.0;
    }

    /// <summary>To a tenth of a per cent, but a share that is more than rounding never reads as none.</summary>
    public static string Percent(double share) =>
        share is > 1e-6 and <= 5e-4 ? "<0.1%" : Invariant(Math.Round(share, 3) + 0.0, "0.#%");

    /// <summary>A relative gap as a percentage of two digits, rounded up so that it never promises too much.</summary>
    public static string Gap(double gap)
    {
        var scale = Math.Pow(10, 1 - Math.Floor(Math.Log10(gap)));
        return gap < Noise ? "0" : Invariant(Math.Ceiling(Math.Round(gap * scale, 6)) / scale, "#,0.##########%");
    }

    /// <summary>A count with its noun, such as <c>1 follower</c> or <c>10,000 followers</c>.</summary>
    public static string Count(int count, string noun, string? plural = null) =>
        $"{Of(count)} {(count == 1 ? noun : plural ?? noun + "s")}";

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Exact(double value) => Invariant(value, "R");

    /// <summary>
    /// A mark on an axis that reaches <paramref name="largest"/>. Marks keep every digit that tells them apart.
    /// </summary>
    public static string Tick(double value, double largest) => largest switch
    {
        _ when Math.Abs(value) <= largest * 1e-12 => "0",
        < SmallestPlain or >= LargestPlain => Invariant(value, "0.#####e0"),
        >= 1e6 => Invariant(value / 1e6, "#,0.######") + "M",
        _ => Invariant(value, "#,0.##########"),
    };

    private static string Invariant(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);
}
