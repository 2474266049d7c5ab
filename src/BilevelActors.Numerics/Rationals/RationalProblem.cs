using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Numerics.Rationals;

/// <summary>A coefficient on one variable.</summary>
internal readonly record struct RationalTerm(int Variable, Rational Coefficient);

/// <summary><c>Lower &lt;= terms &lt;= Upper</c>; an open side is infinite.</summary>
internal sealed record RationalRow(RationalTerm[] Terms, DeltaRational Lower, DeltaRational Upper);

/// <summary>A mixed-integer problem in exact numbers, whose costs are minimised in turn.</summary>
internal sealed record RationalProblem(
    (Rational Lower, Rational Upper)[] Bounds, int[] Integers, RationalRow[] Rows, RationalTerm[][] Costs)
{
    public static RationalProblem Of(
        IReadOnlyList<CrispVariable> variables,
        IEnumerable<CrispRow> rows,
        IEnumerable<CrispObjective> objectives,
        bool isLiteral = false) =>
        new(
            [.. variables.Select(WholeBounds.WithWholeBounds).Select(each => Limits([], each.Lower, each.Upper))],
            [.. Enumerable.Range(0, variables.Count).Where(variable => variables[variable].IsInteger)],
            [
                .. from row in rows
                   let limits = isLiteral
                       ? (Lower: row.Lower.ToRational(), Upper: row.Upper.ToRational())
                       : Limits(row.Terms, row.Lower, row.Upper)
                   select new RationalRow(Exact(row.Terms), limits.Lower, limits.Upper),
            ],
            [.. objectives.Select(objective => Exact(objective.AsCost().Terms))]);

    public static RationalTerm[] Exact(ImmutableArray<Term> terms) =>
        [.. terms.Select(term => new RationalTerm(term.Variable, term.Coefficient.ToRational()))];

    public static DeltaRational ValueOf(RationalTerm[] terms, IReadOnlyList<DeltaRational> point)
    {
        DeltaRational sum = default;
        foreach (var (variable, coefficient) in terms)
        {
            sum += coefficient * point[variable];
        }

        return sum;
    }

    /// <summary>
    /// Numbers that are themselves rounded, such as a discount factor, loosen their row by that rounding. Otherwise a point that
    /// is meant to lie on the row might be cut off.
    /// </summary>
    public static double RoomOf(ImmutableArray<Term> terms, double lower, double upper)
    {
        List<double> numbers = [lower, upper, .. terms.Select(term => term.Coefficient)];

        // Beside a rounded number, another may look like a short one by chance.
        var size = numbers.Exists(IntendedValue.IsRounded)
            ? numbers.Where(number => double.IsFinite(number) && !double.IsInteger(number)).Sum(Math.Abs)
            : 0;
        return size == 0 ? 0 : Math.Pow(10, Math.Round(Math.Log10(Tolerances.LimitRounding * size)));
    }

    private static (Rational Lower, Rational Upper) Limits(ImmutableArray<Term> terms, double lower, double upper)
    {
        var room = RoomOf(terms, lower, upper).ToRational();
        return (lower.ToRational() - room, upper.ToRational() + room);
    }
}
