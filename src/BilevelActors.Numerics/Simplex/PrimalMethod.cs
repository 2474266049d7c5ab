namespace BilevelActors.Numerics.Simplex;

/// <summary>The primal simplex method. It finishes what the dual method began with shifted costs.</summary>
internal static class PrimalMethod
{
    private const int PivotsBeforeBland = 50;

    /// <summary>
    /// From a point within the bounds, pivots until no column lowers the cost, or <paramref name="column"/> does so for ever.
    /// </summary>
    public static RelaxationStatus Run(Vertex vertex, out int column)
    {
        column = -1;
        var tableau = vertex.Tableau;
        var stalled = 0;
        for (var left = 1000 + (20 * (tableau.Width + tableau.Height)); left > 0; left--)
        {
            var inOrder = stalled > PivotsBeforeBland;
            column = Entering(vertex, inOrder);
            if (column < 0)
            {
                return RelaxationStatus.Optimal;
            }

            var sign = tableau.Reduced[column] < 0 ? 1.0 : -1.0;
            var end = sign > 0 ? vertex.Columns[column].Upper : vertex.Columns[column].Lower;
            var (row, distance) = Leaving(vertex, column, sign, inOrder);
            if (distance < Math.Abs(end - vertex.At[column]))
            {
                stalled = distance > Tolerances.Stall ? 0 : stalled + 1;
                vertex.Exchange(
                    row, column, sign * tableau.Rows[row][column] > 0 ? vertex.Rows[row].Upper : vertex.Rows[row].Lower);
            }
            else if (double.IsInfinity(end))
            {
                return RelaxationStatus.Unbounded;
            }
            else
            {
                vertex.Move(column, end);
            }
        }

        return RelaxationStatus.Failed;
    }

    private static int Entering(Vertex vertex, bool inOrder)
    {
        var (reduced, nonbasic) = (vertex.Tableau.Reduced, vertex.Tableau.Nonbasic);
        var best = -1;
        for (var j = 0; j < nonbasic.Length; j++)
        {
            if (Math.Abs(reduced[j]) > Tolerances.DualFeasibility && vertex.CanMove(j, -reduced[j])
                && (best < 0 || (inOrder ? nonbasic[j] < nonbasic[best] : Math.Abs(reduced[j]) > Math.Abs(reduced[best]))))
            {
                best = j;
            }
        }

        return best;
    }

    /// <summary>Harris's test: the largest pivot among the rows that block first within the tolerance.</summary>
    private static (int Row, double Distance) Leaving(Vertex vertex, int column, double sign, bool inOrder)
    {
        var tableau = vertex.Tableau;
        double Room(int i, double rate) =>
            Math.Max(0, rate > 0 ? vertex.Rows[i].Upper - vertex.Values[i] : vertex.Values[i] - vertex.Rows[i].Lower);

        var limit = double.MaxValue;
        for (var i = 0; i < tableau.Height; i++)
        {
            var rate = sign * tableau.Rows[i][column];
            if (Math.Abs(rate) > Tolerances.Pivot)
            {
                limit = Math.Min(limit, (Room(i, rate) + (vertex.Rows[i].Tolerance / 2)) / Math.Abs(rate));
            }
        }

        var (best, largest, distance) = (-1, 0.0, double.PositiveInfinity);
        for (var i = 0; i < tableau.Height; i++)
        {
            var rate = sign * tableau.Rows[i][column];
            var size = Math.Abs(rate);
            if (size > Tolerances.Pivot && Room(i, rate) / size <= limit
                && (best < 0 || (inOrder ? tableau.Basic[i] < tableau.Basic[best] : size > largest)))
            {
                (best, largest, distance) = (i, size, Room(i, rate) / size);
            }
        }

        return (best, distance);
    }
}
