using BilevelActors.Uncertainty;

namespace BilevelActors.Formats.Language.Data;

/// <summary>A constant: <c>Value</c> alone, or <c>Value * Number</c>. Plain arithmetic on it allocates nothing.</summary>
internal readonly record struct Quantity(double Value, UncertainNumber? Number = null)
{
    public static Quantity Of(UncertainNumber number) =>
        number is NumberSum { Terms.IsEmpty: true } plain ? new(plain.Constant) : new(1, number);

    public UncertainNumber AsNumber() => Number is null ? NumberSum.Plain(Value) : Value == 1 ? Number : Value * Number;
}
