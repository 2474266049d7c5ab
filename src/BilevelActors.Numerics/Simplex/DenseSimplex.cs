using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Numerics.Simplex;

/// <summary>
/// A warm-started simplex method on a dense tableau, for relaxations small enough that a call into a native solver would cost
/// more than the solve. Every conclusion is checked against the system's own numbers before it is returned.
/// </summary>
internal sealed class DenseSimplex : IRelaxation
{
    private const int MostEntries = 600_000;
    private const int SolvesBetweenSweeps = 8;

    private readonly LinearSystem system;
    private readonly Tableau tableau;
    private readonly Vertex vertex;
    private readonly DualMethod dual;
    private readonly double[] scratch;
    private int solves;

    public DenseSimplex(LinearSystem system)
    {
        this.system = system;
        tableau = new(system);
        vertex = new(system, tableau);
        dual = new(vertex);
        (Point, scratch) = (new double[system.VariableCount], DenseVectors.Create(system.VariableCount));
    }

    public double Value { get; private set; }

    public double[] Point { get; }

    /// <summary>Whether a dense tableau is the faster way for a system of this size.</summary>
    public static bool Suits(LinearSystem system) =>
        (long)system.VariableCount * (system.Count - system.VariableCount + 1) <= MostEntries;

    public RelaxationStatus Solve(double cutoff)
    {
        if (++solves % SolvesBetweenSweeps == 0)
        {
            PutIdleRowsToSleep();
        }

        var isWarm = tableau.Age > 0 && tableau.Age < 2000 + (20 * tableau.Height);
        if (isWarm && Attempt(cutoff, Tolerances.WarmResidual) is var status and not RelaxationStatus.Failed)
        {
            return status;
        }

        tableau.Reset();
        Array.Clear(vertex.At);
        vertex.IsShifted = false;
        return Attempt(cutoff, Tolerances.ColdResidual);
    }

    public double ValueOf(int quantity) =>
        quantity < Point.Length ? Point[quantity]
        : tableau.RowOf(quantity) is var row and >= 0 ? vertex.Values[row] * system[quantity].Unit
        : system[quantity].Terms.ValueAt(Point);

    public double ReducedCost(int quantity) =>
        tableau.ColumnOf(quantity) is var column and >= 0
            ? tableau.Reduced[column] * tableau.CostUnit / system[quantity].Unit
            : 0;

    public double Penalty(int quantity, double target)
    {
        var row = tableau.RowOf(quantity);
        if (row < 0)
        {
            tableau.Express(quantity, scratch);
        }

        var (entries, reduced) = (row < 0 ? scratch : tableau.Rows[row], tableau.Reduced);
        var change = (target - ValueOf(quantity)) / system[quantity].Unit;
        var ratio = double.PositiveInfinity;
        for (var j = 0; j < tableau.Width; j++)
        {
            var size = Math.Abs(entries[j]);
            if (size > Tolerances.Pivot && Math.Abs(reduced[j]) < ratio * size && vertex.CanMove(j, change * entries[j]))
            {
                ratio = Math.Abs(reduced[j]) / size;
            }
        }

        return change == 0 ? 0 : ratio * Math.Abs(change) * tableau.CostUnit;
    }

    /// <summary>Whether a row plays no part in the tableau at present.</summary>
    public bool IsAsleep(int quantity) => tableau.IsAsleep(quantity);

    public void Dispose()
    {
    }

    private RelaxationStatus Attempt(double cutoff, double allowedError)
    {
        if (vertex.IsShifted)
        {
            RestoreCosts();
        }

        for (var round = 0; round < 20 + system.Count; round++)
        {
            vertex.Load();
            var (status, endless) = (dual.Run(cutoff), -1);
            if (status == RelaxationStatus.Empty)
            {
                var error = dual.ProvingRow < 0 ? tableau.CostError() : tableau.RowError(dual.ProvingRow);
                return error <= allowedError ? status : RelaxationStatus.Failed;
            }

            if (status == RelaxationStatus.Optimal)
            {
                if (vertex.IsShifted)
                {
                    RestoreCosts();
                }

                status = PrimalMethod.Run(vertex, out endless);
            }

            if (status == RelaxationStatus.Failed)
            {
                return status;
            }

            ReadPoint();
            if (!WakeRows(all: status == RelaxationStatus.Unbounded))
            {
                var holds = tableau.CostError() <= allowedError && PointError() <= allowedError;
                return holds && (status == RelaxationStatus.Optimal || IsRay(endless)) ? status : RelaxationStatus.Failed;
            }
        }

        return RelaxationStatus.Failed;
    }

    private void RestoreCosts()
    {
        tableau.RestoreCosts();
        vertex.IsShifted = false;
    }

    private void ReadPoint()
    {
        for (var j = 0; j < Point.Length; j++)
        {
            var row = tableau.RowOf(j);
            Point[j] = (row >= 0 ? vertex.Values[row] : vertex.At[~row]) * system[j].Unit;
        }

        Value = vertex.Cost;
    }

    /// <summary>How far the rows that define the point are from their bounds, by the system's own numbers.</summary>
    private double PointError()
    {
        double worst = 0;
        for (var j = 0; j < Point.Length; j++)
        {
            if (tableau.Nonbasic[j] is var quantity && quantity >= Point.Length)
            {
                var unit = system[quantity].Unit;
                var (miss, size) = (vertex.At[j] * unit, unit);
                foreach (var (variable, coefficient) in system[quantity].Terms)
                {
                    miss -= coefficient * Point[variable];
                    size += Math.Abs(coefficient * Point[variable]);
                }

                worst = Math.Max(worst, Math.Abs(miss) / size);
            }
        }

        return worst;
    }

    /// <summary>Whether moving a column for ever meets no bound, by the system's own numbers.</summary>
    private bool IsRay(int column)
    {
        var sign = -Math.Sign(tableau.Reduced[column]);
        for (var j = 0; j < Point.Length; j++)
        {
            var row = tableau.RowOf(j);
            scratch[j] = sign * system[j].Unit * (row >= 0 ? tableau.Rows[row][column] : ~row == column ? 1 : 0);
        }

        for (var quantity = 0; quantity < system.Count; quantity++)
        {
            var rate = system[quantity].Terms.ValueAt(scratch) / system[quantity].Unit;
            if (Math.Abs(rate) > Tolerances.Negligible
                && double.IsFinite(rate > 0 ? system.Upper[quantity] : system.Lower[quantity]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Wakes the rows that the point breaks, or all that have a bound. False when there was none.</summary>
    private bool WakeRows(bool all)
    {
        var height = tableau.Height;
        var (worstLazy, worstExcess) = (-1, 0.0);
        for (var quantity = Point.Length; quantity < system.Count; quantity++)
        {
            if (!tableau.IsAsleep(quantity) || IsFree(quantity))
            {
                continue;
            }

            var excess = vertex.RangeOf(quantity).Excess(system[quantity].Terms.ValueAt(Point) / system[quantity].Unit);
            if (all || (excess > 0 && !system[quantity].IsLazy))
            {
                tableau.Wake(quantity);
            }
            else if (excess > worstExcess)
            {
                (worstLazy, worstExcess) = (quantity, excess);
            }
        }

        if (worstLazy >= 0)
        {
            tableau.Wake(worstLazy);
        }

        return tableau.Height > height;
    }

    private void PutIdleRowsToSleep()
    {
        for (var row = tableau.Height - 1; row >= 0; row--)
        {
            if (tableau.Basic[row] is var quantity && quantity >= Point.Length && (system[quantity].IsLazy || IsFree(quantity)))
            {
                tableau.PutToSleep(row);
            }
        }
    }

    private bool IsFree(int quantity) => double.IsInfinity(system.Lower[quantity]) && double.IsInfinity(system.Upper[quantity]);
}
