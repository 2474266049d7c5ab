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
        IReadOnlyList<CrispVariable> variables, IEnumerable<CrispRow> rows, IEnumerable<CrispObjective> objectives) =>
        new(
            [.. variables.Select(WholeBounds.WithWholeBounds).Select(each => (each.Lower.ToRational(), each.Upper.ToRational()))],
            [.. Enumerable.Range(0, variables.Count).Where(variable => variables[variable].IsInteger)],
            [.. rows.Select(row => new RationalRow(Exact(row.Terms), row.Lower.ToRational(), row.Upper.ToRational()))],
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
}
