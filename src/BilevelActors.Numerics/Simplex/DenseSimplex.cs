using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Numerics.Simplex;

/// <summary>
/// A warm-started simplex method on a dense tableau, for relaxations small enough that a call into a native solver would cost
/// more than the solve. Every bound, ray and claim of emptiness is proved from the system's own numbers. The point is not.
/// </summary>
internal sealed class DenseSimplex : IRelaxation
{
    private const int MostEntries = 600_000;
    private const int SolvesBetweenSweeps = 8;

    private readonly LinearSystem system;
    private readonly Tableau tableau;
    private readonly Vertex vertex;
    private readonly DualMethod dual;
    private readonly DualCertificate certificate;
    private readonly double[] scratch;
    private int solves;

    public DenseSimplex(LinearSystem system)
    {
        this.system = system;
        tableau = new(system);
        vertex = new(system, tableau);
        (dual, certificate) = (new(vertex), new(system));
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
        if (isWarm && Attempt(cutoff) is var status and not RelaxationStatus.Failed)
        {
            return status;
        }

        tableau.Reset();
        Array.Clear(vertex.At);
        vertex.IsShifted = false;
        return Attempt(cutoff);
    }

    public double ValueOf(int quantity) =>
        quantity < Point.Length ? Point[quantity]
        : tableau.RowOf(quantity) is var row and >= 0 ? vertex.Values[row] * system[quantity].Unit
        : system[quantity].Terms.ValueAt(Point);

    public double ReducedCost(int quantity) =>
        tableau.ColumnOf(quantity) is not (>= 0 and var column) ? 0
        : quantity < Point.Length ? certificate.ReducedCost(quantity)
        : tableau.Reduced[column] * tableau.CostUnit / system[quantity].Unit;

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

    /// <summary>One step of iterative refinement, which puts an optimal point back on the rows that define it.</summary>
    public void Polish()
    {
        for (var j = 0; j < Point.Length; j++)
        {
            ref readonly var quantity = ref system[tableau.Nonbasic[j]];
            scratch[j] = vertex.At[j] - (quantity.Terms.ValueAt(Point) / quantity.Unit);
        }

        for (var row = 0; row < tableau.Height; row++)
        {
            vertex.Values[row] += DenseVectors.Dot(tableau.Rows[row], scratch);
        }

        ReadPoint();
    }

    /// <summary>Whether the latest proof shows that the system is empty under its present bounds.</summary>
    public bool IsStillEmpty() => certificate.ProvesEmpty(Point);

    /// <summary>Whether a row plays no part in the tableau at present.</summary>
    public bool IsAsleep(int quantity) => tableau.IsAsleep(quantity);

    public void Dispose()
    {
    }

    private RelaxationStatus Attempt(double cutoff)
    {
        if (vertex.IsShifted)
        {
            RestoreCosts();
        }

        var hasLeftCorner = false;
        for (var round = 0; round < 20 + system.Count; round++)
        {
            vertex.Load();
            var (status, endless) = (dual.Run(cutoff), -1);
            if (status == RelaxationStatus.Empty)
            {
                ReadPoint();
                if (!(dual.ProvingRow < 0 ? ProveValue() : ProveEmpty(dual.ProvingRow)))
                {
                    return RelaxationStatus.Failed;
                }

                // A bound that passes the cutoff only by rounding does not end the solve.
                return dual.ProvingRow >= 0 || Value > cutoff ? status : Attempt(double.PositiveInfinity);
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
            if (WakeRows(all: status == RelaxationStatus.Unbounded))
            {
                continue;
            }

            if (hasLeftCorner || !vertex.IsAtFarCorner())
            {
                return (status == RelaxationStatus.Optimal ? ProveValue() : IsRay(endless)) ? status : RelaxationStatus.Failed;
            }

            hasLeftCorner = true;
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
    }

    /// <summary>Sets the value to what the multipliers prove. False when that is clearly less than the vertex's cost.</summary>
    private bool ProveValue()
    {
        TakeMultipliers(tableau.Reduced, tableau.CostUnit);
        var (bound, size) = certificate.BoundOnCost(Point);
        var (cost, safe) = (vertex.Cost, bound - (Tolerances.SumRounding * size));
        var scale = Math.Max(system.CostScale, Math.Abs(cost));
        Value = cost - safe <= Tolerances.Improvement * scale ? cost : safe;
        return cost - bound <= (Tolerances.Feasibility * scale) + (Tolerances.LimitRounding * size);
    }

    private bool ProveEmpty(int row)
    {
        var (quantity, sign) = (tableau.Basic[row], vertex.Values[row] < vertex.Rows[row].Lower ? 1.0 : -1.0);
        TakeMultipliers(tableau.Rows[row], -sign);
        if (quantity >= Point.Length)
        {
            certificate.Add(quantity, sign / system[quantity].Unit);
        }

        return certificate.ProvesEmpty(Point);
    }

    /// <summary>Leaves out the noise among the entries, which could leave a variable without a bound.</summary>
    private void TakeMultipliers(double[] entries, double factor)
    {
        certificate.Clear();
        var nonbasic = tableau.Nonbasic;
        for (var j = 0; j < nonbasic.Length; j++)
        {
            if (nonbasic[j] >= nonbasic.Length && Math.Abs(entries[j]) > Tolerances.Negligible)
            {
                certificate.Add(nonbasic[j], factor * entries[j] / system[nonbasic[j]].Unit);
            }
        }
    }

    /// <summary>Whether moving a column for ever lowers the cost and meets no bound, by the system's own numbers.</summary>
    private bool IsRay(int column)
    {
        var sign = -Math.Sign(tableau.Reduced[column]);
        for (var j = 0; j < Point.Length; j++)
        {
            var row = tableau.RowOf(j);
            var entry = row >= 0 ? tableau.Rows[row][column] : ~row == column ? 1 : 0;
            scratch[j] = Math.Abs(entry) > Tolerances.Negligible ? sign * system[j].Unit * entry : 0;
        }

        for (var quantity = 0; quantity < system.Count; quantity++)
        {
            if (RateOf(system[quantity].Terms) is var rate and not 0
                && double.IsFinite(rate > 0 ? system.Upper[quantity] : system.Lower[quantity]))
            {
                return false;
            }
        }

        return RateOf([.. system.Cost.Select((cost, j) => new Term(j, cost))]) < 0;
    }

    /// <summary>A ray has no unit of its own, so only its terms say what is rounding.</summary>
    private double RateOf(ImmutableArray<Term> terms)
    {
        double rate = 0, size = 0;
        foreach (var (variable, coefficient) in terms)
        {
            (rate, size) = (rate + (coefficient * scratch[variable]), size + Math.Abs(coefficient * scratch[variable]));
        }

        return Math.Abs(rate) > Tolerances.Roundoff * size ? rate : 0;
    }

    /// <summary>Wakes the rows that the point breaks, or all that have a bound. False when there was none.</summary>
    private bool WakeRows(bool all)
    {
        var height = tableau.Height;
        var (worstLazy, worstExcess) = (-1, 0.0);
        for (var quantity = Point.Length; quantity < system.Count; quantity++)
        {
            if (!tableau.IsAsleep(quantity) || system.IsFree(quantity))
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
            if (tableau.Basic[row] is var quantity && quantity >= Point.Length
                && (system[quantity].IsLazy || system.IsFree(quantity)))
            {
                tableau.PutToSleep(row);
            }
        }
    }
}
