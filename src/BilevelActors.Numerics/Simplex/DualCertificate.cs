namespace BilevelActors.Numerics.Simplex;

/// <summary>
/// Multipliers of a system's rows, and what they prove by its own numbers under its present bounds (Neumaier and Shcherbina,
/// 2004). Wrong multipliers prove little and never something false. It allocates nothing, since every node is checked.
/// </summary>
internal sealed class DualCertificate(LinearSystem system)
{
    private readonly List<(int Row, double Multiplier)> rows = [];
    private readonly (double Cost, double Size)[] reduced = new (double, double)[system.VariableCount];

    public void Clear() => rows.Clear();

    /// <summary>Gives a row a multiplier, which is positive where its lower bound binds.</summary>
    public void Add(int row, double multiplier) => rows.Add((row, multiplier));

    /// <summary>A cost that no point gets below, and the size of the terms whose rounding may have added to it.</summary>
    /// <param name="point">Where a variable is taken to be when its reduced cost is only rounding.</param>
    public (double Bound, double Size) BoundOnCost(double[] point) => Evaluate(point, withCost: true);

    /// <summary>Whether no point exists, by more than the rounding of the bounds can explain.</summary>
    /// <param name="point">Gives the sizes of the variables.</param>
    public bool ProvesEmpty(double[] point)
    {
        var (bound, size) = Evaluate(point, withCost: false);
        var least = Tolerances.LimitRounding * size;
        foreach (var (row, multiplier) in rows)
        {
            least += Math.Abs(multiplier) * system.NoiseIn(row);
        }

        return bound > least;
    }

    /// <summary>What the latest bound rises by for each unit that a variable moves up.</summary>
    public double ReducedCost(int variable) => reduced[variable].Cost;

    private (double Bound, double Size) Evaluate(double[] point, bool withCost)
    {
        var (lower, upper, costs, sums) = (system.Lower, system.Upper, system.Cost, reduced);
        for (var j = 0; j < sums.Length; j++)
        {
            sums[j] = withCost ? (costs[j], Math.Abs(costs[j])) : default;
        }

        double bound = 0, size = 0;
        foreach (var (row, multiplier) in rows)
        {
            if (multiplier * (multiplier > 0 ? lower[row] : upper[row]) is var part && double.IsFinite(part))
            {
                (bound, size) = (bound + part, size + Math.Abs(part));
                foreach (var (variable, coefficient) in system[row].Terms)
                {
                    ref var sum = ref sums[variable];
                    sum.Cost -= multiplier * coefficient;
                    sum.Size += Math.Abs(multiplier * coefficient);
                }
            }
        }

        for (var j = 0; j < sums.Length; j++)
        {
            var (cost, parts) = sums[j];
            var at = cost > 0 ? lower[j] : upper[j];
            if (Math.Abs(cost) <= Tolerances.Roundoff * parts)
            {
                // Rounding times an idle bound would spoil every proof.
                at = point[j] < lower[j] ? lower[j] : point[j] > upper[j] ? upper[j] : point[j];
                sums[j].Cost = 0;
            }

            (bound, size) = (bound + (cost * at), size + (parts * Math.Abs(at)));
        }

        return double.IsFinite(bound) ? (bound, size) : (double.NegativeInfinity, 0);
    }
}
