using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics.Rationals;

namespace BilevelActors.Numerics.Simplex;

/// <summary>
/// A relaxation in exact arithmetic, solved afresh each time with its fixed variables substituted. The numbers that the system
/// started with are taken as written. Those that a search has computed are rounded, and are loosened by as much.
/// </summary>
/// <param name="system">The system.</param>
/// <param name="written">Its bounds before any search.</param>
/// <param name="cancellation">Abandons a solve.</param>
internal sealed class RationalRelaxation(
    LinearSystem system, (double[] Lower, double[] Upper) written, CancellationToken cancellation) : IRelaxation
{
    private const long BudgetForEachSolve = RationalSolver.UsualBudget / 5;

    /// <summary>The nodes of one search are much alike, so those after a few failures would fail too.</summary>
    private const int MostFailures = 3;
    private const int MostNumbersKept = 100_000;

    private readonly Dictionary<double, Rational> read = [];
    private readonly Dictionary<int, double> reduced = [];
    private int failures;

    public double Value { get; private set; }

    public double[] Point { get; } = new double[system.VariableCount];

    public RelaxationStatus Solve(double cutoff)
    {
        int[] free = [.. Enumerable.Range(0, Point.Length).Where(j => system.Lower[j] != system.Upper[j])];
        int[] bounded = [.. system.BoundedRows];
        if (failures >= MostFailures || !RationalSolver.Fits(free.Length, bounded.Length))
        {
            return RelaxationStatus.Failed;
        }

        try
        {
            return Solve(free, bounded);
        }
        catch (NumericalTroubleException)
        {
            failures++;
            return RelaxationStatus.Failed;
        }
    }

    public double ValueOf(int quantity) => system[quantity].Terms.ValueAt(Point);

    public double ReducedCost(int quantity) => reduced.GetValueOrDefault(quantity);

    public double Penalty(int quantity, double target) => Math.Max(0, ReducedCost(quantity) * (target - ValueOf(quantity)));

    public void Dispose()
    {
    }

    private RelaxationStatus Solve(int[] free, int[] bounded)
    {
        List<(int Quantity, RationalRow Row)> rows =
            [.. bounded.SelectMany(quantity => RowsOf(quantity, free).Select(row => (quantity, row)))];
        var (cost, constant) = Substituted(system.Cost.Select((each, j) => new Term(j, each)).Merged(), free);
        var tableau = new RationalSimplex(
            new([.. free.Select(j => (Limit(j, -1), Limit(j, 1)))], [], [.. rows.Select(each => each.Row)], [cost]),
            new(BudgetForEachSolve, cancellation));
        if (tableau.Solve() is var status and not SolveStatus.Optimal)
        {
            return status == SolveStatus.Infeasible ? RelaxationStatus.Empty : RelaxationStatus.Unbounded;
        }

        system.Lower.AsSpan(0, Point.Length).CopyTo(Point);
        reduced.Clear();
        foreach (var (place, quantity) in free.Concat(rows.Select(each => each.Quantity)).Index())
        {
            reduced[quantity] = ReducedCost(quantity) + tableau.ReducedCost(place).ToDouble();
            if (quantity < Point.Length)
            {
                Point[quantity] = tableau.Values[place].Real.ToDouble();
            }
        }

        Value = (RationalProblem.ValueOf(cost, tableau.Values).Real + constant).ToDouble();
        return RelaxationStatus.Optimal;
    }

    /// <summary>A computed row becomes one row for each side, tilted outwards by the rounding of its coefficients.</summary>
    private IEnumerable<RationalRow> RowsOf(int quantity, int[] free)
    {
        var (lower, upper) = (Limit(quantity, -1), Limit(quantity, 1));
        RationalRow Row(int tilt, Rational least, Rational most)
        {
            var (terms, constant) = Substituted(system[quantity].Terms.Select(term => Tilted(term, tilt)), free);
            return new(terms, least.IsFinite ? least - constant : least, most.IsFinite ? most - constant : most);
        }

        return quantity < system.WrittenCount || system[quantity].Step > 0
            ? [Row(0, lower, upper)]
            : new[] { Row(1, lower, Rational.PositiveInfinity), Row(-1, Rational.NegativeInfinity, upper) }
                .Where(row => row.Lower.IsFinite || row.Upper.IsFinite);
    }

    private Term Tilted(Term term, int direction)
    {
        var sign = system.Lower[term.Variable] >= 0 ? 1 : system.Upper[term.Variable] <= 0 ? -1 : 0;
        var change = direction * sign * Tolerances.CutRounding * Math.Abs(term.Coefficient);
        return term with { Coefficient = term.Coefficient + change };
    }

    private (RationalTerm[] Terms, Rational Constant) Substituted(IEnumerable<Term> terms, int[] free)
    {
        var (left, constant) = (new List<RationalTerm>(), default(Rational));
        foreach (var (variable, coefficient) in terms)
        {
            if (Array.BinarySearch(free, variable) is var column and >= 0)
            {
                left.Add(new(column, Exact(coefficient)));
            }
            else
            {
                constant += Exact(coefficient) * Exact(system.Lower[variable]);
            }
        }

        return ([.. left], constant);
    }

    private Rational Limit(int quantity, int side)
    {
        var limit = (side > 0 ? system.Upper : system.Lower)[quantity];
        var (least, most) = quantity < system.WrittenCount
            ? (written.Lower[quantity], written.Upper[quantity])
            : (double.NegativeInfinity, double.PositiveInfinity);
        if (limit == least || limit == most || system[quantity].Step > 0)
        {
            return Exact(limit);
        }

        var loosened = limit + (side * ((Tolerances.LimitRounding * Math.Abs(limit)) + system.NoiseIn(quantity)));
        return Exact(side > 0 ? Math.Min(loosened, Math.Max(limit, most)) : Math.Max(loosened, Math.Min(limit, least)));
    }

    private Rational Exact(double number)
    {
        if (read.Count > MostNumbersKept)
        {
            read.Clear();
        }

        return read.TryGetValue(number, out var known) ? known : read[number] = number.ToRational();
    }
}
