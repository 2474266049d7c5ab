using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Numerics.Checking;

/// <summary>
/// The bound that any multipliers of the rows prove, worked out from the problem's own numbers (Neumaier and Shcherbina, 2004).
/// Wrong multipliers give a weak bound and never a false one.
/// </summary>
internal static class DualBound
{
    /// <summary>A cost that no point gets below, and the most that rounding may have added to it.</summary>
    /// <param name="variables">The variables' bounds.</param>
    /// <param name="rows">The rows.</param>
    /// <param name="objective">Its cost is bounded, without its constant.</param>
    /// <param name="duals">For each row, the change in the objective for each unit of its binding side.</param>
    /// <param name="point">Where a variable is taken to be when its reduced cost is only rounding.</param>
    /// <param name="rounding">The share of its terms up to which a reduced cost counts as that.</param>
    public static (double Bound, double Error) Of(
        ReadOnlySpan<(double Lower, double Upper)> variables,
        ReadOnlySpan<CrispRow> rows,
        CrispObjective objective,
        ReadOnlySpan<double> duals,
        ReadOnlySpan<double> point,
        double rounding)
    {
        var reduced = new (double Cost, double Size)[variables.Length];
        void Add(ImmutableArray<Term> terms, double factor)
        {
            foreach (var (variable, coefficient) in terms)
            {
                reduced[variable].Cost += factor * coefficient;
                reduced[variable].Size += Math.Abs(factor * coefficient);
            }
        }

        Add(objective.Terms, objective.Sign);
        var (bound, size) = (0.0, 0.0);
        for (var row = 0; row < rows.Length; row++)
        {
            var dual = objective.Sign * duals[row];
            if (dual != 0 && (dual > 0 ? rows[row].Lower : rows[row].Upper) is var limit && double.IsFinite(limit))
            {
                Add(rows[row].Terms, -dual);
                (bound, size) = (bound + (dual * limit), size + Math.Abs(dual * limit));
            }
        }

        for (var variable = 0; variable < reduced.Length; variable++)
        {
            var (cost, parts) = reduced[variable];
            var at = Math.Abs(cost) <= rounding * parts ? point[variable]
                : cost > 0 ? variables[variable].Lower
                : variables[variable].Upper;
            (bound, size) = (bound + (cost * at), size + (parts * Math.Abs(at)));
        }

        return double.IsFinite(bound) ? (bound, Tolerances.SumRounding * size) : (double.NegativeInfinity, 0);
    }

    /// <summary>
    /// The multipliers without those that are only a solver's noise, each of which could leave a variable unbounded.
    /// </summary>
    public static double[] Denoised(ReadOnlySpan<CrispRow> rows, double[] duals)
    {
        var weights = new double[duals.Length];
        for (var row = 0; row < duals.Length; row++)
        {
            var dual = duals[row];
            weights[row] = rows[row].Terms.Select(term => Math.Abs(dual * term.Coefficient)).Append(0).Max();
        }

        var least = Tolerances.Negligible * weights.Append(0).Max();
        return [.. duals.Select((dual, row) => weights[row] is var weight && weight > 0 && weight < least ? 0 : dual)];
    }
}
