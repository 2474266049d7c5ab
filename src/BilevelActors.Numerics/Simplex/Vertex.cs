namespace BilevelActors.Numerics.Simplex;

/// <summary>The values and bounds that go with a <see cref="Tableau"/>, in scaled units.</summary>
internal sealed class Vertex(LinearSystem system, Tableau tableau)
{

    public Tableau Tableau { get; } = tableau;

    /// <summary>The values of the nonbasic quantities, by column.</summary>
    public double[] At { get; } = DenseVectors.Create(tableau.Width);

    public Range[] Columns { get; } = new Range[tableau.Width];

    /// <summary>The values of the basic quantities, by row.</summary>
    public double[] Values { get; private set; } = [];

    public Range[] Rows { get; private set; } = [];

    /// <summary>Whether reduced costs were changed to let the dual method run, so that the cost is no bound.</summary>
    public bool IsShifted { get; set; }

    public double Cost => DenseVectors.Dot(Tableau.Reduced, At) * Tableau.CostUnit;

    /// <summary>Reads the system's bounds and puts each nonbasic quantity at the end that its reduced cost asks for.</summary>
    public void Load()
    {
        var reduced = Tableau.Reduced;
        for (var j = 0; j < Columns.Length; j++)
        {
            var (lower, upper, _) = Columns[j] = RangeOf(Tableau.Nonbasic[j]);
            var isFlat = Math.Abs(reduced[j]) <= Tolerances.DualFeasibility;
            var end = (isFlat ? At[j] - lower <= upper - At[j] : reduced[j] > 0) ? lower : upper;
            if (double.IsInfinity(end))
            {
                end = Math.Clamp(At[j], lower, upper);
                IsShifted |= !isFlat;
                reduced[j] = isFlat ? reduced[j] : 0;
            }

            At[j] = end;
        }

        if (Values.Length < Tableau.Height)
        {
            (Values, Rows) = (new double[Tableau.Rows.Length], new Range[Tableau.Rows.Length]);
        }

        for (var i = 0; i < Tableau.Height; i++)
        {
            Rows[i] = RangeOf(Tableau.Basic[i]);
            Values[i] = DenseVectors.Dot(Tableau.Rows[i], At);
        }
    }

    /// <summary>Moves a nonbasic quantity, and the basic ones with it.</summary>
    public void Move(int column, double target)
    {
        var change = target - At[column];
        var (rows, values) = (Tableau.Rows, Values);
        At[column] = target;
        for (var i = 0; i < Tableau.Height; i++)
        {
            values[i] += rows[i][column] * change;
        }
    }

    /// <summary>Moves a column until a row reaches the target, and exchanges the two.</summary>
    public void Exchange(int row, int column, double target)
    {
        Move(column, At[column] + ((target - Values[row]) / Tableau.Rows[row][column]));
        (Values[row], At[column]) = (At[column], target);
        (Rows[row], Columns[column]) = (Columns[column], Rows[row]);
        Tableau.Pivot(row, column);
    }

    /// <summary>Whether a nonbasic quantity has room to move in the direction of a sign.</summary>
    public bool CanMove(int column, double direction) =>
        direction > 0 ? At[column] < Columns[column].Upper : At[column] > Columns[column].Lower;

    /// <summary>A quantity's bounds, with a tolerance that is small in the scaled unit and in the user's alike.</summary>
    public Range RangeOf(int quantity)
    {
        var perUnit = 1 / system[quantity].Unit;
        var tolerance = Tolerances.Feasibility * (perUnit < 1 ? perUnit : 1);
        return new(system.Lower[quantity] * perUnit, system.Upper[quantity] * perUnit, tolerance);
    }

    /// <summary>Bounds, and how far outside them a value may lie.</summary>
    internal record struct Range(double Lower, double Upper, double Tolerance)
    {
        /// <summary>The distance to the bounds, or 0 within the tolerance.</summary>
        public readonly double Excess(double value)
        {
            var excess = value < Lower ? Lower - value : value - Upper;
            return excess > Tolerance + (Tolerances.Roundoff * Math.Abs(value)) ? excess : 0;
        }
    }
}
