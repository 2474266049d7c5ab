using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Numerics;

/// <summary>
/// Measures a continuous variable in smaller units when all its coefficients are large. SCIP's tolerances on values and reduced
/// costs are absolute, and on such a column they add up to a false proof.
/// </summary>
internal static class ColumnScaling
{
    private const double Large = 100;

    /// <summary>Solves the scaled problem, and gives the point in the original units.</summary>
    public static LinearSolution Solve(LinearProblem problem, Func<LinearProblem, LinearSolution> solve)
    {
        var smallest = new double[problem.Variables.Length];
        foreach (var (variable, coefficient) in problem.Rows.SelectMany(row => row.Terms))
        {
            smallest[variable] =
                smallest[variable] == 0 ? Math.Abs(coefficient) : Math.Min(smallest[variable], Math.Abs(coefficient));
        }

        // Powers of two round nothing.
        var factors = smallest
            .Select(
                (size, variable) => size < Large || problem.Variables[variable].IsInteger ? 1 : Math.ScaleB(1, Math.ILogB(size))
            )
            .ToArray();
        if (Array.TrueForAll(factors, factor => factor == 1))
        {
            return solve(problem);
        }

        ImmutableArray<Term> Scaled(ImmutableArray<Term> terms) =>
            ImmutableArray.CreateRange(terms, term => term with { Coefficient = term.Coefficient / factors[term.Variable] });

        var solution = solve(
            new(
                [
                    .. problem.Variables.Zip(
                        factors,
                        (variable, factor) => variable with { Lower = variable.Lower * factor, Upper = variable.Upper * factor }
                    ),
                ],
                ImmutableArray.CreateRange(problem.Rows, row => row with { Terms = Scaled(row.Terms) }),
                problem.Objective with
                {
                    Terms = Scaled(problem.Objective.Terms),
                }
            )
        );
        return solution with { Values = solution.Values?.Zip(factors, (value, factor) => value / factor).ToArray() };
    }
}
