namespace BilevelActors.BruteForce.Solving;

/// <summary>Tries every way of fixing a follower's continuous variables by as many tight limits.</summary>
internal static class Bases
{
    /// <summary>
    /// The bases that are optimal wherever they are feasible, with the continuous variables eliminated. There is none if
    /// the follower can improve without limit.
    /// </summary>
    public static List<Answer> DualFeasible(Answer whole, int[] continuous)
    {
        // Variable j ends up standing for the slack of the limit that fixed it, so its costs are that limit's multipliers.
        var bases = From(whole, continuous, first: 0).ToList();
        if (bases.Count == 0)
        {
            throw new NotSupportedException("A follower's region has no vertex.");
        }

        var noSlack = new Rational[continuous.Length];
        return
        [
            .. bases
                .Where(basis => continuous.All(slack => FirstSign(basis.Costs, slack) >= 0))
                .Select(basis => Mapped(basis, expression => expression.Fixing(continuous, noSlack))),
        ];
    }

    private static int FirstSign(Affine[] costs, int slack) =>
        costs.Select(cost => cost.Coefficients[slack].Sign).FirstOrDefault(sign => sign != 0);

    private static IEnumerable<Answer> From(Answer partial, int[] free, int first) =>
        free.Length == 0
            ? [partial]
            : from index in Enumerable.Range(first, partial.Conditions.Length - first)
              let limit = partial.Conditions[index]
              from pivot in free.Where(variable => !limit.Coefficients[variable].IsZero).Take(1)
              let rest = free.Where(variable => variable != pivot).ToArray()
              from basis in From(Mapped(partial, each => InSlack(each, pivot, limit)), rest, index + 1)
              select basis;

    /// <summary>Rewrites an expression so that the pivot's column holds the slack of the limit.</summary>
    private static Affine InSlack(Affine expression, int pivot, Affine limit)
    {
        if (expression.Coefficients[pivot].IsZero)
        {
            return expression;
        }

        var multiple = -expression.Coefficients[pivot] / limit.Coefficients[pivot];
        var rest = expression + (multiple * limit);
        return rest with { Coefficients = rest.Coefficients.SetItem(pivot, multiple) };
    }

    private static Answer Mapped(Answer answer, Converter<Affine, Affine> map) =>
        new(Array.ConvertAll(answer.Conditions, map), Array.ConvertAll(answer.Costs, map), Array.ConvertAll(answer.Values, map));
}
