namespace BilevelActors.Modeling.Crisp;

/// <summary>A linear objective in its written sense.</summary>
internal sealed record CrispObjective(string Name, Sense Sense, ImmutableArray<Term> Terms, double Constant = 0)
{
    /// <summary>The objective of a search for any feasible point.</summary>
    public static CrispObjective None { get; } = new("feasibility", Sense.Minimize, []);

    /// <summary>The factor that turns a value of this objective into a cost to minimise, and back.</summary>
    public double Sign => Sense == Sense.Minimize ? 1 : -1;

    public double ValueAt(ReadOnlySpan<double> values) => Constant + Terms.ValueAt(values);

    /// <summary>The same preference, written as something to minimise.</summary>
    public CrispObjective AsCost() => Sense == Sense.Minimize ? this : new(Name, Sense.Minimize, Terms.Times(-1), -Constant);

    /// <summary>The row that keeps this objective at <paramref name="value"/> or better.</summary>
    public CrispRow NoWorseThan(double value) => Sense == Sense.Minimize
        ? CrispRow.AtMost(Name, Terms, value - Constant)
        : CrispRow.AtLeast(Name, Terms, value - Constant);
}
