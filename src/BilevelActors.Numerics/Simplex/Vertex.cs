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
            if (Math.Abs(end) > Tolerances.FarBound && Math.Clamp(isFlat ? 0 : At[j], lower, upper) is var near && near != end)
            {
                // A far bound may be idle, and a start from there would end at a tie's far corner. The primal method goes
                // only as far as it pays.
                end = near;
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
        }

        Recompute();
    }

    /// <summary>Whether a column rests at a far bound that its cost does not ask for, so that loading would move it.</summary>
    public bool IsAtFarCorner()
    {
        for (var j = 0; j < Columns.Length; j++)
        {
            if (Math.Abs(At[j]) > Tolerances.FarBound && Math.Abs(Tableau.Reduced[j]) <= Tolerances.DualFeasibility
                && CanMove(j, -At[j]))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Moves a nonbasic quantity, and the basic ones with it.</summary>
    public void Move(int column, double target)
    {
        if (Shift(column, target))
        {
            Recompute();
        }
    }

    /// <summary>Moves a column until a row reaches the target, and exchanges the two.</summary>
    public void Exchange(int row, int column, double target)
    {
        var isLong = Math.Abs(target - Values[row]) > Tolerances.LongMove;
        isLong |= Shift(column, At[column] + ((target - Values[row]) / Tableau.Rows[row][column]));
        (Values[row], At[column]) = (At[column], target);
        (Rows[row], Columns[column]) = (Columns[column], Rows[row]);
        Tableau.Pivot(row, column);
        if (isLong)
        {
            Recompute();
        }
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

    /// <summary>True when the move was so long that it has cost the basic values their last digits.</summary>
    private bool Shift(int column, double target)
    {
        var change = target - At[column];
        var (rows, values) = (Tableau.Rows, Values);
        At[column] = target;
        for (var i = 0; i < Tableau.Height; i++)
        {
            values[i] += rows[i][column] * change;
        }

        return Math.Abs(change) > Tolerances.LongMove;
    }

    private void Recompute()
    {
        for (var i = 0; i < Tableau.Height; i++)
        {
            Values[i] = DenseVectors.Dot(Tableau.Rows[i], At);
        }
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
