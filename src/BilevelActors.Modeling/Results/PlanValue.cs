namespace BilevelActors.Modeling;

/// <summary>The value of one variable or objective in a plan.</summary>
/// <param name="Name">The name as results print it, such as <c>stone[Kai Quan,granite slabs]</c>.</param>
/// <param name="Party">The party that owns it.</param>
/// <param name="Value">The value, or the low end in an interval plan. An objective is in its written sense.</param>
/// <param name="High">The high end in an interval plan, and otherwise null.</param>
public readonly record struct PlanValue(string Name, string Party, double Value, double? High = null)
{
    /// <summary>Whether the two differ by more than the solvers' rounding.</summary>
    internal bool DiffersFrom(PlanValue other) =>
        Math.Max(Math.Abs(Value - other.Value), Math.Abs((High - other.High) ?? 0)) > 1e-8 * Math.Max(1, Math.Abs(Value));
}
