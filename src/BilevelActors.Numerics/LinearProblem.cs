using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Numerics;

/// <summary>A single-level linear or mixed-integer problem.</summary>
internal sealed record LinearProblem(
    ImmutableArray<CrispVariable> Variables,
    ImmutableArray<CrispRow> Rows,
    CrispObjective Objective
)
{
    /// <summary>Whether its maker has dealt with rounding, so that exact arithmetic is to loosen no row.</summary>
    public bool IsLiteral { get; init; }

    public bool HasIntegers => Variables.Any(variable => variable.IsInteger);

    public LinearProblem WithoutIntegers() =>
        this with
        {
            Variables = ImmutableArray.CreateRange(Variables, variable => variable with { IsInteger = false }),
        };

    /// <summary>
    /// True when some variable or row has its lower limit above its upper one, which native solvers take for a fault.
    /// </summary>
    public bool HasCrossedLimits =>
        Variables.Any(variable => variable.Lower > variable.Upper) || Rows.Any(row => row.Lower > row.Upper);

    /// <summary>The same problem with each integer's bounds moved inward to whole numbers.</summary>
    public LinearProblem WithWholeBounds() =>
        this with { Variables = ImmutableArray.CreateRange(Variables, WholeBounds.WithWholeBounds) };

    /// <summary>The same problem with each variable measured in a unit: its value here times the unit is the original.</summary>
    public LinearProblem InUnits(double[] units)
    {
        ImmutableArray<Term> Scaled(ImmutableArray<Term> terms) =>
            ImmutableArray.CreateRange(terms, term => term with { Coefficient = term.Coefficient * units[term.Variable] });

        return Array.TrueForAll(units, unit => unit == 1)
            ? this
            : new(
                [.. Variables.Zip(units, (each, unit) => each with { Lower = each.Lower / unit, Upper = each.Upper / unit })],
                ImmutableArray.CreateRange(Rows, row => row with { Terms = Scaled(row.Terms) }),
                Objective with { Terms = Scaled(Objective.Terms) });
    }

    /// <summary>Whether a point whose integers are whole meets every row and bound.</summary>
    public bool Admits(double[] point, double tolerance)
    {
        return Rows.All(row => row.ViolationAt(point, Variables, tolerance) is null)
            && point.Zip(Variables).All(each => each.First >= each.Second.Lower && each.First <= each.Second.Upper);
    }

    /// <summary>Rounds the integers of a point in place.</summary>
    public double[] Rounded(double[] values)
    {
        for (var variable = 0; variable < values.Length; variable++)
        {
            values[variable] = Variables[variable].IsInteger ? Math.Round(values[variable]) : values[variable];
        }

        return values;
    }
}
