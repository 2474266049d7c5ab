using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Numerics.Rationals;

namespace BilevelActors.Solvers.Exact.Rationals;

/// <summary>
/// Turns a node's point into doubles. It is a plan once Ω is large enough and δ small enough, so both are tried out.
/// </summary>
internal static class RationalPlan
{
    private const int Step = 10;
    private const int OrdersOfOmega = 16;

    /// <summary>Null when no margin that doubles can hold gives a plan.</summary>
    /// <param name="node">The node.</param>
    /// <param name="model">The model.</param>
    /// <param name="affordable">The greatest δ that keeps the plan within the gap.</param>
    /// <param name="isPlan">Whether a feasible point is whole, and every follower's best answer.</param>
    public static double[]? Of(RationalSimplex node, CrispModel model, double affordable, Predicate<DeltaRational[]> isPlan)
    {
        DeltaRational[] point = [.. node.Values.Take(node.Columns)];
        if (Array.TrueForAll(point, value => value.Omega.IsZero && value.Delta.IsZero))
        {
            return Array.ConvertAll(point, value => value.Real.ToDouble());
        }

        foreach (var omega in Omegas(point, model))
        {
            foreach (var delta in Deltas(point, model, omega, affordable))
            {
                Rational At(DeltaRational value) => value.At(omega, delta);
                var isFeasible = node.Values.Index().All(each => node.BoundsOf(each.Index) is var (lower, upper)
                    && At(lower) <= At(each.Item) && At(each.Item) <= At(upper));
                if (isFeasible && isPlan(Array.ConvertAll(point, value => (DeltaRational)At(value))))
                {
                    return Array.ConvertAll(point, value => At(value).ToDouble());
                }
            }
        }

        return null;
    }

    private static IEnumerable<Rational> Omegas(DeltaRational[] point, CrispModel model)
    {
        Rational omega = 1;
        foreach (var value in point.Where((_, variable) => model.Variables[variable].IsInteger))
        {
            omega *= Rational.Of((value.Omega * omega).Denominator, 1);
        }

        for (var order = 0; order <= OrdersOfOmega; order++, omega *= Step)
        {
            yield return omega;
        }
    }

    /// <summary>From the usual margin at a jump, or less if the gap calls for it, down to the narrowest.</summary>
    private static IEnumerable<Rational> Deltas(DeltaRational[] point, CrispModel model, Rational omega, double affordable)
    {
        var rate = model.Leader.Variables
            .Select(variable => (point[variable].Delta.Abs() / Rational.Max(1, point[variable].At(omega, 0).Abs())).ToDouble())
            .Where(each => each > 0).DefaultIfEmpty(1).Max();
        var narrowest = Tolerances.NarrowestMargin / rate;
        var first = affordable < narrowest ? Tolerances.JumpMargin / rate : Math.Min(affordable, Tolerances.JumpMargin / rate);
        for (var order = Math.Floor(Math.Log10(first)); Math.Pow(Step, order + 1) > narrowest; order--)
        {
            yield return Math.Pow(Step, order).ToRational();
        }
    }
}
