using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Intervals;
using BilevelActors.Modeling.Models;
using BilevelActors.Uncertainty;

namespace BilevelActors.Modeling.Reductions;

/// <summary>
/// The value of each term of <paramref name="part"/>, times <paramref name="sign"/>, on the left of <c>&lt;= 0</c> or in a cost.
/// A value is a single point unless its number holds an interval.
/// </summary>
internal delegate Interval[] Settler(UncertainPart part, double sign);

/// <summary>Replaces the uncertain numbers of one row or objective by the values that its rule gives them.</summary>
internal static class Settlement
{
    /// <summary>
    /// The <see cref="Settler"/> that takes each number on its own, except that normal constants add up as one.
    /// </summary>
    public static Interval[] ByFormula(UncertainPart part, double sign)
    {
        var values = new Interval[part.Terms.Length];
        var (variance, lastNormal) = (0.0, -1);
        for (var k = 0; k < values.Length; k++)
        {
            var term = part.Terms[k];
            if (part.Rule.HasProbability && term is { IsConstant: true, Number: NormalNumber normal })
            {
                values[k] = Interval.Point(sign * term.Weight * normal.Mean);
                (variance, lastNormal) = (variance + Math.Pow(term.Weight * normal.Deviation, 2), k);
            }
            else
            {
                values[k] = part.Rule.Settle(sign * term.Weight, term.Number);
            }
        }

        if (lastNormal >= 0)
        {
            var margin = new NormalNumber(0, Math.Sqrt(variance)).Quantile(part.Rule.RandomLevel);
            values[lastNormal] = values[lastNormal].Plus(Interval.Point(margin));
        }

        return values;
    }

    /// <summary>
    /// Settles <c>sign * (plain + uncertain terms)</c> and returns it with the sign taken off again, by ascending variable.
    /// </summary>
    public static IntervalTerm[] Apply(
        ImmutableArray<Term> plain, UncertainPart? part, double sign, Settler settle, out Interval constant)
    {
        var uncertain = part is null ? [] : part.Terms.AsSpan();
        var values = part is null ? [] : settle(part, sign);
        var terms = new IntervalTerm[plain.Length + uncertain.Length];
        var (count, nextPlain, next) = (0, 0, 0);
        constant = default;
        while (nextPlain < plain.Length || next < uncertain.Length)
        {
            var variable = Math.Min(
                nextPlain < plain.Length ? plain[nextPlain].Variable : int.MaxValue,
                next < uncertain.Length ? uncertain[next].Variable : int.MaxValue);
            var hasPlain = nextPlain < plain.Length && plain[nextPlain].Variable == variable;
            var total = Interval.Point(hasPlain ? plain[nextPlain++].Coefficient : 0);
            for (; next < uncertain.Length && uncertain[next].Variable == variable; next++)
            {
                total = total.Plus(values[next].Times(sign));
            }

            if (variable == UncertainTerm.NoVariable)
            {
                constant = total;
            }
            else if (total.Low != 0 || total.High != 0)
            {
                terms[count++] = new(variable, total);
            }
        }

        Array.Resize(ref terms, count);
        return terms;
    }

    /// <summary>Refuses a row that no formula makes linear.</summary>
    public static void RequireLinear(BilevelModel model, ModelRow row)
    {
        if (row.Uncertain is { NeedsSimulation: true } part)
        {
            var term = part.Terms.First(UncertainPart.IsRandomCoefficient);
            throw new InputException(
                $"The constraint '{row.Name}' is not linear: under a probability, it has the random coefficient {term.Number} "
                + $"on '{model.Variables[term.Variable].Name}'.",
                "Use a search that simulates it (such as --method genetic --simulate 1000), or take it 'at expectation'.",
                row.Location);
        }
    }
}
