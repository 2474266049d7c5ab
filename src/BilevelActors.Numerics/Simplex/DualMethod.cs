namespace BilevelActors.Numerics.Simplex;

/// <summary>The dual simplex method, with steepest-edge rows and a ratio test that flips bounded columns.</summary>
internal sealed class DualMethod(Vertex vertex)
{
    private const int PivotsBeforeShift = 40;

    private readonly Tableau tableau = vertex.Tableau;
    private readonly int[] candidates = new int[vertex.Tableau.Width];

    /// <summary>The row that cannot be repaired, or -1 when it was the cutoff that ended the run.</summary>
    public int ProvingRow { get; private set; }

    /// <summary>Pivots until every basic quantity is within its bounds.</summary>
    public RelaxationStatus Run(double cutoff)
    {
        var (stalled, reached) = (0, double.NegativeInfinity);
        for (var left = 1000 + (20 * (tableau.Width + tableau.Height)); left > 0; left--)
        {
            var cost = vertex.Cost;
            if (cost > cutoff && !vertex.IsShifted && IsDualFeasible())
            {
                ProvingRow = -1;
                return RelaxationStatus.Empty;
            }

            (stalled, reached) = cost > reached + (Tolerances.Stall * tableau.CostUnit) ? (0, cost) : (stalled + 1, reached);
            if (stalled > PivotsBeforeShift)
            {
                ShiftCosts();
                (stalled, reached) = (0, double.NegativeInfinity);
            }

            var row = MostBrokenRow();
            if (row < 0)
            {
                return RelaxationStatus.Optimal;
            }

            if (!Repair(row) && !TryWaive(row))
            {
                ProvingRow = row;
                return RelaxationStatus.Empty;
            }
        }

        return RelaxationStatus.Failed;
    }

    private bool IsDualFeasible()
    {
        var reduced = tableau.Reduced;
        for (var j = 0; j < tableau.Width; j++)
        {
            if (Math.Abs(reduced[j]) > Tolerances.DualFeasibility && vertex.CanMove(j, -reduced[j]))
            {
                return false;
            }
        }

        return true;
    }

    private int MostBrokenRow()
    {
        var (best, bestScore) = (-1, 0.0);
        var (ranges, values) = (vertex.Rows, vertex.Values);
        for (var i = 0; i < tableau.Height; i++)
        {
            var excess = ranges[i].Excess(values[i]);
            if (excess * excess > bestScore)
            {
                var score = excess * excess / (1 + DenseVectors.Dot(tableau.Rows[i], tableau.Rows[i]));
                (best, bestScore) = score > bestScore ? (i, score) : (best, bestScore);
            }
        }

        return best;
    }

    /// <summary>Brings a row to its bound. False when every column that helps is used up.</summary>
    private bool Repair(int row)
    {
        var entries = tableau.Rows[row];
        var (lower, upper, tolerance) = vertex.Rows[row];
        var (sign, target) = vertex.Values[row] < lower ? (1.0, lower) : (-1.0, upper);
        var count = 0;
        for (var j = 0; j < candidates.Length; j++)
        {
            if (Math.Abs(entries[j]) > Tolerances.Pivot && vertex.CanMove(j, sign * entries[j]))
            {
                candidates[count++] = j;
            }
        }

        while (count > 0)
        {
            var chosen = Cheapest(entries, sign, count);
            var column = candidates[chosen];
            var end = sign * entries[column] > 0 ? vertex.Columns[column].Upper : vertex.Columns[column].Lower;
            if (Math.Abs(entries[column] * (end - vertex.At[column])) + tolerance >= sign * (target - vertex.Values[row]))
            {
                vertex.Exchange(row, column, target);
                return true;
            }

            vertex.Move(column, end);
            candidates[chosen] = candidates[--count];
        }

        return false;
    }

    /// <summary>Harris's test: the largest pivot among the columns whose ratio is least within the tolerance.</summary>
    private int Cheapest(double[] entries, double sign, int count)
    {
        var reduced = tableau.Reduced;
        var limit = double.PositiveInfinity;
        foreach (var j in candidates.AsSpan(0, count))
        {
            var (price, size) = (sign * entries[j] > 0 ? reduced[j] : -reduced[j], Math.Abs(entries[j]));
            if (price + (Tolerances.DualFeasibility / 2) < limit * size)
            {
                limit = ((price > 0 ? price : 0) + (Tolerances.DualFeasibility / 2)) / size;
            }
        }

        var (best, largest) = (0, 0.0);
        for (var k = 0; k < count; k++)
        {
            var j = candidates[k];
            var (price, size) = (sign * entries[j] > 0 ? reduced[j] : -reduced[j], Math.Abs(entries[j]));
            if (size > largest && price <= limit * size)
            {
                (best, largest) = (k, size);
            }
        }

        return best;
    }

    /// <summary>Lets a row that cannot be repaired stay broken, if it misses by rounding error only.</summary>
    private bool TryWaive(int row)
    {
        var (entries, value, range) = (tableau.Rows[row], vertex.Values[row], vertex.Rows[row]);
        var (excess, size) = (Math.Max(range.Lower - value, value - range.Upper), 0.0);
        for (var j = 0; j < tableau.Width; j++)
        {
            size += Math.Abs(entries[j] * vertex.At[j]);
        }

        var isRounding = excess <= (4 * range.Tolerance) + Tolerances.Negligible + (Tolerances.Cancellation * size);
        vertex.Rows[row].Tolerance = isRounding ? Math.Max(range.Tolerance, 2 * excess) : range.Tolerance;
        return isRounding;
    }

    /// <summary>Breaks a run of pivots that gain nothing, by making all prices differ.</summary>
    private void ShiftCosts()
    {
        vertex.IsShifted = true;
        for (var j = 0; j < tableau.Width; j++)
        {
            var room = (vertex.CanMove(j, 1) ? 1 : 0) - (vertex.CanMove(j, -1) ? 1 : 0);
            tableau.Reduced[j] += room * Tolerances.CostPerturbation * (1 + ((j + tableau.Age) * 0.6180339887 % 1));
        }
    }
}
