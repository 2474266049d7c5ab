using BilevelActors.Numerics.Simplex;

namespace BilevelActors.Numerics.Branching;

/// <summary>A relaxation's point, moved into the node's bounds and with its nearly whole integers rounded.</summary>
internal sealed class NodePoint(LinearSystem system)
{
    public int[] Integers { get; } = [.. Enumerable.Range(0, system.VariableCount).Where(variable => system[variable].Step > 0)];

    public double[] Values { get; } = new double[system.VariableCount];

    public List<int> Fractional { get; } = [];

    public bool IsWhole => Fractional.Count == 0;

    /// <param name="relaxed">The relaxation's point.</param>
    /// <param name="tolerance">The distance from which an integer is rounded.</param>
    public void Read(double[] relaxed, double tolerance)
    {
        var (point, lower, upper) = (Values, system.Lower, system.Upper);
        for (var j = 0; j < point.Length; j++)
        {
            point[j] = relaxed[j] < lower[j] ? lower[j] : relaxed[j] > upper[j] ? upper[j] : relaxed[j];
        }

        Fractional.Clear();
        foreach (var j in Integers)
        {
            var nearest = Math.Round(point[j]);
            if (Math.Abs(point[j] - nearest) > tolerance)
            {
                Fractional.Add(j);
            }
            else
            {
                point[j] = nearest + 0.0;
            }
        }
    }

    /// <summary>
    /// For a whole point that breaks a row: a split that moves a bound of the row's weightiest integer to its value, or
    /// beyond it. Null when the row's integers are all fixed.
    /// </summary>
    public Case[]? SplitOnLeak(double tolerance)
    {
        var row = system.FirstBroken(Values, tolerance, system.VariableCount);
        var open = row < 0
            ? []
            : system[row].Terms.RemoveAll(term => system[term.Variable].Step == 0
                || system.Lower[term.Variable] == system.Upper[term.Variable]
                || double.IsInfinity(system.Upper[term.Variable] - system.Lower[term.Variable]));
        if (open.IsEmpty)
        {
            return null;
        }

        var variable = open.MaxBy(term => Math.Abs(term.Coefficient)).Variable;
        var atMost = new BoundChange(variable, IsUpper: true, Math.Min(Values[variable], system.Upper[variable] - 1));
        var atLeast = new BoundChange(variable, IsUpper: false, atMost.Value + 1);
        return [new(atMost, atLeast), new(atLeast, atMost)];
    }
}
