using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics.Simplex;

namespace BilevelActors.Numerics.Tests;

/// <summary>Seeded problems to minimise. Their numbers are small and whole, so that enumeration rounds nothing.</summary>
internal static class RandomProblems
{
    public static LinearProblem Integer(int seed)
    {
        var random = new Random(seed);
        var width = random.Next(2, 7);
        ImmutableArray<CrispVariable> variables =
            [.. Enumerable.Range(0, width).Select(_ => new CrispVariable("", random.Next(-2, 1), random.Next(1, 4), true))];
        var rows = Enumerable.Range(0, random.Next(1, 6)).Select(_ =>
        {
            var (terms, limit) = (Terms(random, width), random.Next(-6, 12));
            return random.Next(6) switch
            {
                0 => new CrispRow("", terms, limit, limit),
                1 => new CrispRow("", terms, limit - random.Next(1, 9), limit),
                2 => CrispRow.AtLeast("", terms, -limit),
                _ => CrispRow.AtMost("", terms, limit),
            };
        });
        return new(variables, [.. rows], new("cost", Sense.Minimize, Terms(random, width)));
    }

    /// <summary>Every second variable is continuous.</summary>
    public static LinearProblem Mixed(int seed)
    {
        var problem = Integer(seed);
        return problem with { Variables = [.. problem.Variables.Select((each, j) => each with { IsInteger = j % 2 == 0 })] };
    }

    /// <summary>The same optimum, with continuous variables and rows in units from 0.001 to 1,000.</summary>
    public static LinearProblem InOddUnits(LinearProblem problem, int seed)
    {
        var random = new Random(seed);
        double Unit() => Math.Pow(10, random.Next(-3, 4));
        static CrispRow Times(CrispRow row, double factor) =>
            new("", row.Terms.Times(factor), row.Lower * factor, row.Upper * factor);

        var scaled = problem.InUnits([.. problem.Variables.Select(variable => variable.IsInteger ? 1 : Unit())]);
        return scaled with { Rows = [.. scaled.Rows.Select(row => Times(row, Unit()))] };
    }

    public static ImmutableArray<Term> Terms(Random random, int width) =>
        Enumerable.Range(0, width).Select(j => new Term(j, random.Next(-7, 8))).Merged();

    public static LinearSystem SystemOf(LinearProblem problem)
    {
        var system = new LinearSystem(problem.Variables, problem.Rows);
        system.SetCost(problem.Objective.Terms);
        return system;
    }
}
