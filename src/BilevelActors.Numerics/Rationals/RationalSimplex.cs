using BilevelActors.Modeling;

namespace BilevelActors.Numerics.Rationals;

/// <summary>
/// The simplex method in exact arithmetic, with Bland's rule and costs that are compared lexicographically. Variable
/// <c>Columns + i</c> is the activity of row i. A row of the tableau is never changed in place, so copies share them.
/// </summary>
internal sealed class RationalSimplex
{
    private readonly WorkBudget budget;

    /// <summary>Each basic variable, and then each cost, in terms of the nonbasic variables.</summary>
    private readonly List<Rational[]> rows;
    private readonly Rational[][] costs;
    private readonly List<int> basic;
    private readonly int[] nonbasic;

    /// <summary>A basic variable's row, or the complement of a nonbasic one's column.</summary>
    private readonly List<int> places;
    private readonly List<DeltaRational> values;
    private readonly List<(DeltaRational Lower, DeltaRational Upper)> bounds;

    /// <exception cref="NumericalTroubleException">The budget does not cover the tableau.</exception>
    public RationalSimplex(RationalProblem problem, WorkBudget budget)
    {
        budget.Spend((long)problem.Bounds.Length * problem.Rows.Length);
        (this.budget, rows, basic, nonbasic) = (budget, [], [], [.. Enumerable.Range(0, problem.Bounds.Length)]);
        (places, values) = ([.. nonbasic.Select(column => ~column)], [.. new DeltaRational[Columns]]);
        bounds = [.. problem.Bounds.Select(each => ((DeltaRational)each.Lower, (DeltaRational)each.Upper))];
        costs = Array.ConvertAll(problem.Costs, Expressed);
        Array.ForEach(problem.Rows, AddRow);
    }

    private RationalSimplex(RationalSimplex source)
    {
        (budget, rows, costs, basic) = (source.budget, [.. source.rows], [.. source.costs], [.. source.basic]);
        (nonbasic, places, values, bounds) = ([.. source.nonbasic], [.. source.places], [.. source.values], [.. source.bounds]);
        budget.Spend(4 * values.Count);
    }

    public int Columns => nonbasic.Length;

    /// <summary>The variables, and then the rows' activities.</summary>
    public IReadOnlyList<DeltaRational> Values => values;

    public RationalSimplex Copy() => new(this);

    public (DeltaRational Lower, DeltaRational Upper) BoundsOf(int variable) => bounds[variable];

    public void SetBounds(int variable, DeltaRational lower, DeltaRational upper) => bounds[variable] = (lower, upper);

    public void AddRow(RationalRow row)
    {
        places.Add(rows.Count);
        basic.Add(values.Count);
        rows.Add(Expressed(row.Terms));
        values.Add(RationalProblem.ValueOf(row.Terms, values));
        bounds.Add((row.Lower, row.Upper));
    }

    /// <summary>How an expression changes with a nonbasic variable, while the basis stays; 0 for a basic one.</summary>
    public Rational Slope(RationalTerm[] terms, int nonbasicVariable) =>
        terms.Aggregate(default(Rational), (sum, term) => sum + (term.Coefficient * Slope(term.Variable, nonbasicVariable)));

    /// <summary>How the first cost changes with a variable or a row's activity.</summary>
    public Rational ReducedCost(int variable) => places[variable] < 0 ? costs[0][~places[variable]] : 0;

    /// <summary>Optimal, infeasible or unbounded. It starts from the last basis.</summary>
    public SolveStatus Solve()
    {
        if (bounds.Exists(each => each.Lower > each.Upper))
        {
            return SolveStatus.Infeasible;
        }

        // A basis that is not dual feasible is made feasible with no regard to the costs, and then improved.
        var isDualFeasible = PlaceNonbasic();
        return !RestoreFeasibility(isDualFeasible) ? SolveStatus.Infeasible : isDualFeasible ? SolveStatus.Optimal : Improve();
    }

    private Rational Slope(int variable, int nonbasicVariable) =>
        places[nonbasicVariable] >= 0 ? 0
        : places[variable] >= 0 ? rows[places[variable]][~places[nonbasicVariable]]
        : variable == nonbasicVariable ? 1
        : 0;

    private Rational[] Expressed(RationalTerm[] terms)
    {
        var row = new Rational[Columns];
        foreach (var (variable, coefficient) in terms)
        {
            if (places[variable] < 0)
            {
                row[~places[variable]] += coefficient;
            }
            else
            {
                AddTo(row, coefficient, rows[places[variable]]);
            }
        }

        return row;
    }

    private void AddTo(Rational[] target, Rational factor, Rational[] source)
    {
        var (count, words) = (0, 0);
        for (var column = 0; column < target.Length; column++)
        {
            if (!source[column].IsZero)
            {
                target[column] += factor * source[column];
                (count, words) = (count + 1, words + target[column].Words);
            }
        }

        budget.Spend(count + (target.Length / 8), words / Math.Max(1, count));
    }

    private int CostSign(int column) => Array.Find(costs, cost => !cost[column].IsZero)?[column].Sign ?? 0;

    private DeltaRational Limit(int variable, int direction) => direction > 0 ? bounds[variable].Upper : bounds[variable].Lower;

    private bool CanMove(int variable, int direction) => direction != 0 && values[variable] != Limit(variable, direction);

    /// <summary>Puts each nonbasic variable at the bound that its cost calls for. False if such a bound is infinite.</summary>
    private bool PlaceNonbasic()
    {
        var isDualFeasible = true;
        for (var column = 0; column < Columns; column++)
        {
            var (variable, sign) = (nonbasic[column], CostSign(column));
            var isPlaced = sign != 0 && Limit(variable, -sign).IsFinite;
            isDualFeasible &= isPlaced || sign == 0;
            MoveTo(column, isPlaced ? Limit(variable, -sign) : Needed(variable) is var side and not 0 ? Limit(variable, -side)
                : values[variable]);
        }

        return isDualFeasible;
    }

    /// <summary>The direction in which a variable must move to get within its bounds.</summary>
    private int Needed(int variable) =>
        values[variable] < bounds[variable].Lower ? 1 : values[variable] > bounds[variable].Upper ? -1 : 0;

    private void MoveTo(int column, DeltaRational value)
    {
        if (value - values[nonbasic[column]] is { IsZero: false } step)
        {
            budget.Spend(rows.Count, step.Real.Words);
            values[nonbasic[column]] = value;
            for (var row = 0; row < rows.Count; row++)
            {
                values[basic[row]] += rows[row][column] * step;
            }
        }
    }

    /// <summary>The dual simplex method. False when some variable cannot be brought within its bounds.</summary>
    private bool RestoreFeasibility(bool keepsCosts)
    {
        for (var leaving = 0; leaving < values.Count; leaving++)
        {
            if (Needed(leaving) is not (not 0 and var direction))
            {
                continue;
            }

            var (row, entering) = (rows[places[leaving]], -1);
            for (var column = 0; column < Columns; column++)
            {
                if (CanMove(nonbasic[column], row[column].Sign * direction))
                {
                    var order = entering < 0 ? -1 : keepsCosts ? direction * CompareRatios(row, column, entering) : 0;
                    entering = order < 0 || (order == 0 && nonbasic[column] < nonbasic[entering]) ? column : entering;
                }
            }

            if (entering < 0)
            {
                return false;
            }

            Pivot(leaving, entering, Limit(leaving, -direction));
            leaving = -1;
        }

        return true;
    }

    private int CompareRatios(Rational[] row, int column, int rival)
    {
        budget.Spend(2, row[column].Words);
        return costs.Select(cost => (cost[column] / row[column]).CompareTo(cost[rival] / row[rival])).FirstOrDefault(o => o != 0);
    }

    /// <summary>The primal simplex method, from a feasible basis.</summary>
    private SolveStatus Improve()
    {
        for (var entering = 0; entering < values.Count; entering++)
        {
            var column = ~places[entering];
            if (column < 0 || -CostSign(column) is var direction && !CanMove(entering, direction))
            {
                continue;
            }

            var (leaving, side, room) = (-1, 0, default(DeltaRational));
            for (var variable = 0; variable < values.Count; variable++)
            {
                if (Slope(variable, entering) * direction is { IsZero: false } rate && Limit(variable, rate.Sign).IsFinite
                    && 1 / rate * (Limit(variable, rate.Sign) - values[variable]) is var reach && (leaving < 0 || reach < room))
                {
                    (leaving, side, room) = (variable, rate.Sign, reach);
                }
            }

            budget.Spend(rows.Count, room.Real.Words);
            if (leaving < 0)
            {
                return SolveStatus.Unbounded;
            }

            if (leaving == entering)
            {
                MoveTo(column, Limit(entering, side));
            }
            else
            {
                Pivot(leaving, column, Limit(leaving, side));
            }

            entering = -1;
        }

        return SolveStatus.Optimal;
    }

    /// <summary>Moves a nonbasic variable until a basic one has the given value, and exchanges the two.</summary>
    private void Pivot(int leaving, int column, DeltaRational value)
    {
        var (row, entering) = (places[leaving], nonbasic[column]);
        var inverse = 1 / rows[row][column];
        MoveTo(column, values[entering] + (inverse * (value - values[leaving])));
        var solved = new Rational[Columns];
        AddTo(solved, -inverse, rows[row]);
        solved[column] = inverse;

        Rational[] Substituted(Rational[] other)
        {
            if (other[column].IsZero)
            {
                return other;
            }

            Rational[] result = [.. other];
            result[column] = 0;
            AddTo(result, other[column], solved);
            return result;
        }

        for (var other = 0; other < rows.Count; other++)
        {
            rows[other] = other == row ? solved : Substituted(rows[other]);
        }

        for (var cost = 0; cost < costs.Length; cost++)
        {
            costs[cost] = Substituted(costs[cost]);
        }

        (basic[row], nonbasic[column], places[entering], places[leaving]) = (entering, leaving, row, ~column);
    }
}
