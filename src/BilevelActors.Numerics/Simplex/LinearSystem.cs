using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Numerics.Simplex;

/// <summary>
/// A cost to minimise under bounds that a search keeps changing. Variables and rows are both <i>quantities</i>, numbered
/// variables first, so that every branch is a new bound on some quantity.
/// </summary>
internal sealed class LinearSystem
{
    private Quantity[] quantities;

    public LinearSystem(ImmutableArray<CrispVariable> variables, IReadOnlyList<CrispRow> rows)
    {
        VariableCount = Count = variables.Length;
        (Variables, WrittenCount) = (variables, Count + rows.Count);
        quantities = new Quantity[Count + rows.Count];
        (Lower, Upper, Cost) = (new double[quantities.Length], new double[quantities.Length], new double[Count]);
        var units = Scaling.UnitsOf(variables, rows);
        for (var j = 0; j < Count; j++)
        {
            quantities[j] = new([new(j, 1)], variables[j].IsInteger ? 1 : 0, units[j], IsLazy: false);
            SetBounds(j, variables[j].Lower, variables[j].Upper);
        }

        foreach (var row in rows)
        {
            AddRow(row.Terms, row.Lower, row.Upper);
        }
    }

    private LinearSystem(LinearSystem source)
    {
        (VariableCount, Count, quantities) = (source.VariableCount, source.Count, [.. source.quantities]);
        (Variables, WrittenCount, CostScale) = (source.Variables, source.WrittenCount, source.CostScale);
        (Lower, Upper, Cost, CostStep) = ([.. source.Lower], [.. source.Upper], [.. source.Cost], source.CostStep);
    }

    /// <summary>The variables as they were given.</summary>
    public ImmutableArray<CrispVariable> Variables { get; }

    public int VariableCount { get; }

    /// <summary>The number of quantities that it started with. Later rows were computed, and so are rounded.</summary>
    public int WrittenCount { get; }

    /// <summary>The number of variables and rows together.</summary>
    public int Count { get; private set; }

    public double[] Lower { get; private set; }

    public double[] Upper { get; private set; }

    public double[] Cost { get; }

    /// <summary>Every feasible cost is a multiple of this; 0 when there is no such number.</summary>
    public double CostStep { get; private set; }

    /// <summary>The size below which a cost is compared absolutely.</summary>
    public double CostScale { get; private set; } = 1;

    /// <summary>The rows that have a bound at present.</summary>
    public IEnumerable<int> BoundedRows => Enumerable.Range(VariableCount, Count - VariableCount).Where(row => !IsFree(row));

    public ref readonly Quantity this[int quantity] => ref quantities[quantity];

    public LinearSystem Copy() => new(this);

    /// <summary>Must come before a relaxation is built on the system.</summary>
    public void SetCost(ImmutableArray<Term> terms)
    {
        Array.Clear(Cost);
        foreach (var term in terms)
        {
            Cost[term.Variable] = term.Coefficient;
        }

        (CostStep, CostScale) = (Lattice.StepOf(terms, this), terms.UnitScale());
    }

    /// <summary>Sets both bounds, moved inwards to the nearest values that the quantity can take.</summary>
    public void SetBounds(int quantity, double lower, double upper)
    {
        var (step, terms) = (quantities[quantity].Step, quantities[quantity].Terms.Length);
        (Lower[quantity], Upper[quantity]) = (-Lattice.Floor(-lower, step, terms), Lattice.Floor(upper, step, terms));
    }

    /// <summary>Adds a row and returns its quantity. A lazy row is expected to be slack most of the time.</summary>
    public int AddRow(ImmutableArray<Term> terms, double lower, double upper, bool isLazy = false)
    {
        if (Count == quantities.Length)
        {
            var room = Count + 16 + (Count / 2);
            (quantities, Lower, Upper) = (quantities.Resized(room), Lower.Resized(room), Upper.Resized(room));
        }

        SetRow(Count, terms, lower, upper, isLazy);
        return Count++;
    }

    /// <summary>Gives a quantity another row. Every relaxation on the system must have forgotten the old one.</summary>
    public void SetRow(int quantity, ImmutableArray<Term> terms, double lower, double upper, bool isLazy)
    {
        double largest = 0;
        foreach (var term in terms)
        {
            largest = Math.Max(largest, Math.Abs(term.Coefficient) * quantities[term.Variable].Unit);
        }

        quantities[quantity] = new(terms, Lattice.StepOf(terms, this), Scaling.PowerOfTwoNear(largest), isLazy);
        SetBounds(quantity, lower, upper);
    }

    public bool IsFree(int quantity) => double.IsInfinity(Lower[quantity]) && double.IsInfinity(Upper[quantity]);

    /// <summary>What a computed bound may be off by, however near to zero it is.</summary>
    public double NoiseIn(int quantity) => Tolerances.Negligible * Math.Min(1, quantities[quantity].Unit);

    /// <summary>The first quantity from <paramref name="from"/> on that a point with whole integers breaks, or -1.</summary>
    public int FirstBroken(double[] point, double tolerance, int from = 0)
    {
        for (var quantity = from; quantity < Count; quantity++)
        {
            if (!IsFree(quantity) && quantities[quantity].Terms is var terms && terms.ValueAt(point) is var value
                && !(value >= Lower[quantity] && value <= Upper[quantity])
                && RowViolation.Of(terms, (Lower[quantity], Upper[quantity]), point, Variables, tolerance) is not null)
            {
                return quantity;
            }
        }

        return -1;
    }

    public double CostAt(ReadOnlySpan<double> point)
    {
        double sum = 0;
        for (var j = 0; j < Cost.Length; j++)
        {
            sum += Cost[j] * point[j];
        }

        return sum;
    }

    /// <summary>The system as it stands, for another solver.</summary>
    public LinearProblem Snapshot() => new(
        [.. Enumerable.Range(0, VariableCount).Select(j => new CrispVariable("", Lower[j], Upper[j], quantities[j].Step > 0))],
        [.. BoundedRows.Select(row => new CrispRow("", quantities[row].Terms, Lower[row], Upper[row]))],
        new("cost", Sense.Minimize, Cost.Select((cost, j) => new Term(j, cost)).Merged()));
}

/// <summary>A variable or a row of a <see cref="LinearSystem"/>.</summary>
/// <param name="Terms">Its value, in terms of the variables.</param>
/// <param name="Step">Its value is always a multiple of this; 0 when there is no such number.</param>
/// <param name="Unit">The power of two in which the simplex method measures it.</param>
/// <param name="IsLazy">Whether it stays out of the tableau until it is broken.</param>
internal readonly record struct Quantity(ImmutableArray<Term> Terms, double Step, double Unit, bool IsLazy);

/// <summary>Growth of arrays that are indexed by quantity.</summary>
internal static class GrowingArrays
{
    public static T[] Resized<T>(this T[] array, int length)
    {
        Array.Resize(ref array, length);
        return array;
    }
}
