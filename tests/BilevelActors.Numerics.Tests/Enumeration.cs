using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Numerics.Tests;

/// <summary>Solves a small problem by trying every value of its integers, with no branching code.</summary>
internal static class Enumeration
{
    /// <summary>All points of a problem whose variables are all integers.</summary>
    public static List<double[]> Points(LinearProblem problem) =>
    [
        .. Assignments(problem).Where(point =>
            problem.Rows.All(row => row.Terms.ValueAt(point) >= row.Lower && row.Terms.ValueAt(point) <= row.Upper)),
    ];

    /// <summary>The least cost, or infinity when there is no point. GLOP solves for the continuous variables.</summary>
    public static double LeastCost(LinearProblem problem)
    {
        if (problem.Variables.All(variable => variable.IsInteger))
        {
            return Points(problem).Select(point => problem.Objective.ValueAt(point)).Append(double.PositiveInfinity).Min();
        }

        using var program = LinearSolver.Load(problem);
        return Assignments(problem).Min(point =>
        {
            foreach (var j in Enumerable.Range(0, point.Length).Where(j => problem.Variables[j].IsInteger))
            {
                program.SetBounds(j, point[j], point[j]);
            }

            return program.Solve() is { Values: not null } rest ? rest.Value : double.PositiveInfinity;
        });
    }

    private static IEnumerable<double[]> Assignments(LinearProblem problem) => problem.Variables.Aggregate(
        (IEnumerable<double[]>)[[]],
        (heads, variable) =>
            from head in heads
            let count = variable.IsInteger ? (int)(variable.Upper - variable.Lower) + 1 : 1
            from value in Enumerable.Range((int)variable.Lower, count)
            select (double[])[.. head, value]);
}
