using BilevelActors.Formats.Text;
using BilevelActors.Uncertainty;

namespace BilevelActors.Formats.Language.Data;

/// <summary>The functions of constants and the forms of uncertain numbers, in expressions and table cells alike.</summary>
internal static class Functions
{
    public static IEnumerable<string> All =>
        ["tri", "trap", "curved", "normal", "uniform", "interval", "sqrt", "abs", "min", "max"];

    /// <summary>How a function is written, or null if there is none of that name.</summary>
    public static string? FormOf(string name) => name switch
    {
        "tri" => "tri(low, peak, high) with low <= peak <= high",
        "trap" => "trap(a, b, c, d) with a <= b <= c <= d",
        "curved" => "curved(low, peak, high, left, right) with low <= peak <= high and exponents above 0",
        "normal" => "normal(mean, sd) with sd >= 0",
        "uniform" or "interval" => $"{name}(low, high) with low <= high",
        "sqrt" => "sqrt(a) with a >= 0",
        "abs" => "abs(a)",
        "min" or "max" => $"{name}(a, b, ...)",
        _ => null,
    };

    public static bool Takes(string name, int count) => name switch
    {
        "tri" => count == 3,
        "trap" => count == 4,
        "curved" => count == 5,
        "normal" or "uniform" or "interval" => count == 2,
        "sqrt" or "abs" => count == 1,
        _ => true,
    };

    public static bool MakesUncertainNumber(string name) => name is not ("sqrt" or "abs" or "min" or "max");

    /// <exception cref="ArgumentException">The arguments do not suit the function, as its message says.</exception>
    public static Quantity Apply(string name, ReadOnlySpan<Quantity> arguments)
    {
        if (name == "interval")
        {
            return Quantity.Of(Uncertain.Interval(arguments[0].AsNumber(), arguments[1].AsNumber()));
        }

        if (name == "tri" && arguments is [{ Number: null } low, { Value: 1, Number: RandomNumber peak }, { Number: null } high])
        {
            return Quantity.Of(Uncertain.Tri(low.Value, peak, high.Value));
        }

        var (least, most) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (var argument in arguments)
        {
            (least, most) = argument.Number is null
                ? (Math.Min(least, argument.Value), Math.Max(most, argument.Value))
                : throw new ArgumentException(
                    $"{name} takes plain numbers{(name == "tri" ? ", or a normal or uniform peak" : "")}, "
                    + $"not {Names.Quote(argument.AsNumber().ToString())}.");
        }

        var (a, b) = (arguments[0].Value, arguments.Length > 1 ? arguments[1].Value : 0);
        return name switch
        {
            "tri" => new(1, Uncertain.Tri(a, b, arguments[2].Value)),
            "trap" => new(1, Uncertain.Trap(a, b, arguments[2].Value, arguments[3].Value)),
            "curved" => new(1, Uncertain.Curved(a, b, arguments[2].Value, arguments[3].Value, arguments[4].Value)),
            "normal" => new(1, Uncertain.Normal(a, b)),
            "uniform" => new(1, Uncertain.Uniform(a, b)),
            "sqrt" => a >= 0 ? new(Math.Sqrt(a)) : throw new ArgumentException($"{Notation.Of(a)} has no square root."),
            "abs" => new(Math.Abs(a)),
            "min" => new(least),
            _ => new(most),
        };
    }
}
