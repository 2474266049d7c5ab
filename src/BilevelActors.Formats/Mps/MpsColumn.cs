using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Formats.Mps;

/// <summary>A column of an MPS file while its bounds are being read.</summary>
internal sealed class MpsColumn(string name, int index, bool isMarkedInteger)
{
    private double? lower;
    private double? upper;
    private bool isDeclaredInteger;

    public string Name => name;

    public int Index => index;

    /// <summary>Whether a bound of this type has a value.</summary>
    public static bool TakesValue(Word type) => type.Text.ToUpperInvariant() switch
    {
        "UP" or "LO" or "FX" or "UI" or "LI" => true,
        "FR" or "MI" or "PL" or "BV" => false,
        "SC" =>
            throw type.Error("Semi-continuous columns are not supported.", "Model the gap with a binary column and two rows."),
        _ => throw type.Error($"{type.Quoted} is not a type of bound.", "Use UP, LO, FX, FR, MI, PL, BV, LI or UI."),
    };

    public void Bound(Word type, double value)
    {
        var kind = type.Text.ToUpperInvariant();
        isDeclaredInteger |= kind is "BV" or "LI" or "UI";
        lower = kind switch
        {
            "LO" or "LI" or "FX" => Once(lower, value, 0, type),
            "FR" or "MI" => Once(lower, double.NegativeInfinity, 0, type),
            "BV" => Once(lower, 0, 0, type),
            _ => lower,
        };
        upper = kind switch
        {
            "UP" or "UI" or "FX" => Once(upper, value, double.PositiveInfinity, type),
            "FR" or "PL" => Once(upper, double.PositiveInfinity, double.PositiveInfinity, type),
            "BV" => Once(upper, 1, double.PositiveInfinity, type),
            _ => upper,
        };
        if (lower == double.PositiveInfinity || upper == double.NegativeInfinity)
        {
            throw type.Error($"This bound leaves column '{name}' no finite value.", "Correct its sign or its type.");
        }
    }

    /// <summary>
    /// Applies the format's two old defaults: a marked integer with no bound at all is binary, and a negative upper bound
    /// alone opens the lower side.
    /// </summary>
    public CrispVariable ToVariable() => new(
        name,
        lower ?? (upper < 0 ? double.NegativeInfinity : 0),
        upper ?? (isMarkedInteger && lower is null ? 1 : double.PositiveInfinity),
        isMarkedInteger || isDeclaredInteger);

    private double Once(double? earlier, double value, double usual, Word type) =>
        earlier is not { } stated || stated == value || stated == usual || double.IsInfinity(stated)
            ? value
            : throw type.Error($"Column '{name}' already has another bound on this side.", "Remove one of the two lines.");
}
