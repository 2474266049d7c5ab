namespace BilevelActors.Modeling.Crisp;

/// <summary>
/// <c>Lower &lt;= terms &lt;= Upper</c>; an open side is infinite. The two rows of an uncertain equality share one name.
/// </summary>
internal sealed record CrispRow(string Name, ImmutableArray<Term> Terms, double Lower, double Upper)
{
    public static CrispRow AtMost(string name, ImmutableArray<Term> terms, double limit) =>
        new(name, terms, double.NegativeInfinity, limit);

    public static CrispRow AtLeast(string name, ImmutableArray<Term> terms, double limit) =>
        new(name, terms, limit, double.PositiveInfinity);
}
