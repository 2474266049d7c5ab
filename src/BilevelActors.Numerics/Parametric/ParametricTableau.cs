using BilevelActors.Numerics.Rationals;

namespace BilevelActors.Numerics.Parametric;

/// <summary>
/// A dense dual simplex tableau of a linear program whose rows depend on one parameter, and whose costs are compared
/// lexicographically. Variable <c>columns + i</c> is the activity of row i. Every tableau is dual feasible, so wherever its basic
/// values are within bounds it is optimal.
/// </summary>
internal sealed class ParametricTableau<T>
    where T : struct, IScalar<T>
{
    private readonly WorkBudget budget;
    private readonly int rows;
    private readonly int columns;
    private readonly int costs;

    /// <summary>
    /// Rows, then reduced costs; each has one entry for each nonbasic variable and a last one for the parameter.
    /// </summary>
    private readonly T[] cells;
    private readonly int[] basic;
    private readonly int[] nonbasic;
    private readonly T[] nonbasicValues;
    private readonly T[] lower;
    private readonly T[] upper;

    /// <summary>What one unit of the tableau is in the problem's own units, for each variable.</summary>
    private readonly T[] units;

    private ParametricTableau(ParametricProblem problem, int parameterSign, WorkBudget budget)
    {
        this.budget = budget;
        (rows, columns, costs) = (problem.Rows.Length, problem.Variables.Length, problem.Objectives.Length);
        cells = new T[(rows + costs) * (columns + 1)];
        (basic, nonbasic, nonbasicValues) = (new int[rows], new int[columns], new T[columns]);
        (lower, upper, units) = (new T[columns + rows], new T[columns + rows], UnitsOf(problem));
        for (var column = 0; column < columns; column++)
        {
            var variable = problem.Variables[column].WithWholeBounds();
            nonbasic[column] = column;
            (lower[column], upper[column]) = (T.From(variable.Lower) / units[column], T.From(variable.Upper) / units[column]);
        }

        for (var row = 0; row < rows; row++)
        {
            var (source, activity) = (problem.Rows[row], columns + row);
            (basic[row], lower[activity], upper[activity]) = (
                activity,
                T.From(source.Lower) / units[activity],
                T.From(source.Upper) / units[activity]
            );
            foreach (var (variable, coefficient) in source.Terms)
            {
                Row(row)[variable] =
                    T.From(coefficient) * (variable < columns ? units[variable] : parameterSign) / units[activity];
            }
        }

        for (var cost = 0; cost < costs; cost++)
        {
            foreach (var (variable, coefficient) in problem.Objectives[cost].Terms)
            {
                Row(rows + cost)[variable] = T.From(problem.Objectives[cost].Sign) * T.From(coefficient) * units[variable];
            }
        }
    }

    private ParametricTableau(ParametricTableau<T> source)
    {
        (rows, columns, costs, units) = (source.rows, source.columns, source.costs, source.units);
        budget = source.budget;
        (cells, basic, nonbasic, nonbasicValues) = (
            [.. source.cells],
            [.. source.basic],
            [.. source.nonbasic],
            [.. source.nonbasicValues]
        );
        (lower, upper) = ([.. source.lower], [.. source.upper]);
    }

    private int PivotLimit => 200 * (rows + columns + 1);

    /// <summary>A dual feasible tableau, or null when the cost can fall without limit.</summary>
    /// <param name="problem">The problem. Its integers only have their bounds rounded.</param>
    /// <param name="parameterSign">1, or -1 for a sweep of the negated parameter.</param>
    /// <param name="budget">What this tableau and its copies may cost.</param>
    public static ParametricTableau<T>? Start(ParametricProblem problem, int parameterSign, WorkBudget budget)
    {
        var tableau = new ParametricTableau<T>(problem, parameterSign, budget);
        if (tableau.PlaceNonbasic())
        {
            return tableau;
        }

        // The best direction within a unit box is found from any basis, and its basis is dual feasible if any is.
        T[] lower = [.. tableau.lower],
            upper = [.. tableau.upper];
        for (var variable = 0; variable < lower.Length; variable++)
        {
            (tableau.lower[variable], tableau.upper[variable]) = (
                lower[variable].IsFinite ? 0 : -1,
                upper[variable].IsFinite ? 0 : 1
            );
        }

        tableau.PlaceNonbasic();
        if (tableau.Sweep(0, 0).Count == 0)
        {
            throw new NumericalTroubleException();
        }

        lower.CopyTo(tableau.lower, 0);
        upper.CopyTo(tableau.upper, 0);
        return tableau.PlaceNonbasic() ? tableau : null;
    }

    public (T Lower, T Upper) BoundsOf(int variable) =>
        (lower[variable] * units[variable], upper[variable] * units[variable]);

    /// <summary>A copy with tighter bounds on one variable.</summary>
    public ParametricTableau<T> Restricted(int variable, T atLeast, T atMost)
    {
        var copy = new ParametricTableau<T>(this);
        (copy.lower[variable], copy.upper[variable]) = (atLeast / units[variable], atMost / units[variable]);
        return copy.PlaceNonbasic() ? copy : throw new NumericalTroubleException();
    }

    /// <summary>The optimal solutions as the parameter rises through a range that starts at a finite value.</summary>
    public List<SolutionLine<T>> Sweep(T from, T to)
    {
        var lines = new List<SolutionLine<T>>();
        var offsets = new T[rows];
        var parameter = from;
        for (var pivots = 0; pivots < PivotLimit; pivots++)
        {
            budget.Spend(cells.Length, typeof(T) == typeof(Floating) ? 0 : cells.Max(cell => cell.Words));
            FillOffsets(offsets);

            // Bland's rule ends a long run of degenerate pivots.
            var byIndex = pivots > PivotLimit / 2;
            if (BrokenRow(offsets, parameter, byIndex) is var (broken, direction))
            {
                if (TryPivot(broken, direction, byIndex))
                {
                    continue;
                }

                // No variable can mend this row: only a greater parameter might.
                var slope = Row(broken)[columns];
                if (slope * direction <= 0 || parameter >= to)
                {
                    return lines;
                }

                parameter = T.Min(to, (Limit(basic[broken], direction) - offsets[broken]) / slope);
                continue;
            }

            var (end, blocking) = FirstBlocked(offsets, parameter, to);
            if (lines.Count > 0 && lines[^1].IsPoint && !Breakpoint.Coincide(parameter, end))
            {
                lines.RemoveAt(lines.Count - 1);
            }

            if (lines.Count == 0 || end > parameter)
            {
                lines.Add(LineOf(offsets, parameter, end));
            }

            parameter = end;
            if (blocking < 0 || !TryPivot(blocking, -Row(blocking)[columns].Sign, byIndex))
            {
                return lines;
            }
        }

        throw new NumericalTroubleException();
    }

    /// <summary>A unit for each variable, then one for each row.</summary>
    private static T[] UnitsOf(ParametricProblem problem)
    {
        if (T.IsExact)
        {
            return [.. Enumerable.Repeat<T>(1, problem.Variables.Length + problem.Rows.Length)];
        }

        var ofVariables = Scaling.UnitsOf(problem.Variables, problem.Rows);
        var ofRows = problem.Rows.Select(row => Scaling.PowerOfTwoNear(
            row.Terms is [var only] && only.Variable == ofVariables.Length
                ? Math.Abs(only.Coefficient)
                : Scaling.MiddleSize(row.Terms, ofVariables)));

        // Tolerances are absolute below one unit, so no variable's unit may exceed the user's own.
        var largest = ofVariables.Append(1).Max();
        return [.. ofVariables.Concat(ofRows).Select(unit => T.From(unit / largest))];
    }

    private Span<T> Row(int row) => cells.AsSpan(row * (columns + 1), columns + 1);

    /// <summary>The bound that a variable must move in this direction to reach.</summary>
    private T Limit(int variable, int direction) => direction > 0 ? lower[variable] : upper[variable];

    private int CostSign(int column)
    {
        for (var cost = 0; cost < costs; cost++)
        {
            if (Row(rows + cost)[column] is { Sign: not 0 } reduced)
            {
                return reduced.Sign;
            }
        }

        return 0;
    }

    /// <summary>Puts each nonbasic variable at the bound that its cost calls for. False if such a bound is infinite.</summary>
    private bool PlaceNonbasic()
    {
        for (var column = 0; column < columns; column++)
        {
            var (least, most) = (lower[nonbasic[column]], upper[nonbasic[column]]);
            nonbasicValues[column] = CostSign(column) switch
            {
                > 0 => least,
                < 0 => most,
                _ => least.IsFinite ? least
                : most.IsFinite ? most
                : 0,
            };
        }

        return Array.TrueForAll(nonbasicValues, value => value.IsFinite);
    }

    /// <summary>Each basic variable's value at parameter zero.</summary>
    private void FillOffsets(T[] offsets)
    {
        for (var row = 0; row < rows; row++)
        {
            var entries = Row(row);
            T sum = 0;
            for (var column = 0; column < columns; column++)
            {
                sum += entries[column] * nonbasicValues[column];
            }

            offsets[row] = sum;
        }
    }

    private (int Row, int Direction)? BrokenRow(T[] offsets, T parameter, bool byIndex)
    {
        (int Row, int Direction)? worst = null;
        T worstExcess = 0;
        for (var row = 0; row < rows; row++)
        {
            var value = offsets[row] + (Row(row)[columns] * parameter);
            var (below, above) = (lower[basic[row]] - value, value - upper[basic[row]]);
            var excess = T.Max(below, above);
            if (
                excess > 0
                && excess > T.Allowance(
                    Tolerances.ParametricFeasibility, T.Max(1, T.Max(T.Magnitude(value), T.Magnitude(offsets[row]))))
                && (worst is null || (byIndex ? basic[row] < basic[worst.Value.Row] : excess > worstExcess))
                && excess > T.Allowance(Tolerances.Roundoff, TermsOf(row))
            )
            {
                (worst, worstExcess) = ((row, below > above ? 1 : -1), excess);
            }
        }

        return worst;
    }

    /// <summary>The size of the terms that a basic value is the sum of. They may cancel, and their rounding does not.</summary>
    private T TermsOf(int row)
    {
        T size = default;
        for (var column = 0; column < columns; column++)
        {
            size += T.Magnitude(Row(row)[column] * nonbasicValues[column]);
        }

        return size;
    }

    /// <summary>
    /// The parameter at which the basis stops being feasible, and the row that stops it; -1 if it lasts to the end.
    /// </summary>
    private (T Parameter, int Row) FirstBlocked(T[] offsets, T parameter, T to)
    {
        var (end, blocking) = (to, -1);
        for (var row = 0; row < rows; row++)
        {
            if (Row(row)[columns] is { Sign: not 0 } slope)
            {
                var reached = T.Max(parameter, (Limit(basic[row], -slope.Sign) - offsets[row]) / slope);
                if (reached < end || (reached == end && blocking >= 0 && basic[row] < basic[blocking]))
                {
                    (end, blocking) = (reached, row);
                }
            }
        }

        return (end, blocking);
    }

    /// <summary>Makes a row's variable nonbasic at its bound. False when no variable can move it in that direction.</summary>
    private bool TryPivot(int row, int direction, bool byIndex)
    {
        var entries = Row(row);
        var entering = -1;
        for (var column = 0; column < columns; column++)
        {
            var effect = entries[column] * direction;
            var canMove =
                effect > 0 ? nonbasicValues[column] < upper[nonbasic[column]] : nonbasicValues[column] > lower[nonbasic[column]];
            if (T.Magnitude(effect) <= T.Allowance(Tolerances.ParametricPivot, 1) || !canMove)
            {
                continue;
            }

            var order = entering < 0 ? -1 : CompareRatios(column, effect, entering, entries[entering] * direction);
            if (
                order < 0
                || (
                    order == 0
                    && (byIndex
                        ? nonbasic[column] < nonbasic[entering]
                        : T.Magnitude(effect) > T.Magnitude(entries[entering]))
                )
            )
            {
                entering = column;
            }
        }

        if (entering >= 0)
        {
            Exchange(row, entering);
            nonbasicValues[entering] = Limit(nonbasic[entering], direction);
        }

        return entering >= 0;
    }

    private int CompareRatios(int column, T effect, int rival, T rivalEffect)
    {
        for (var cost = 0; cost < costs; cost++)
        {
            var (ratio, rivalRatio) = (Row(rows + cost)[column] / effect, Row(rows + cost)[rival] / rivalEffect);
            var size = T.Max(T.Magnitude(ratio), T.Magnitude(rivalRatio));
            if (T.Magnitude(ratio - rivalRatio) > T.Allowance(Tolerances.RatioTie, size))
            {
                return ratio < rivalRatio ? -1 : 1;
            }
        }

        return 0;
    }

    private void Exchange(int row, int column)
    {
        var pivotRow = Row(row);
        var inverse = 1 / pivotRow[column];
        foreach (ref var entry in pivotRow)
        {
            entry *= -inverse;
        }

        pivotRow[column] = inverse;
        for (var other = 0; other < rows + costs; other++)
        {
            var entries = Row(other);
            if (other != row && entries[column] is { Sign: not 0 } factor)
            {
                entries[column] = 0;
                for (var each = 0; each < entries.Length; each++)
                {
                    var sum = entries[each] + (factor * pivotRow[each]);
                    var noise = T.Allowance(Tolerances.ParametricCancellation, T.Magnitude(entries[each]));
                    entries[each] = T.Magnitude(sum) <= noise ? default : sum;
                }
            }
        }

        (basic[row], nonbasic[column]) = (nonbasic[column], basic[row]);
    }

    private SolutionLine<T> LineOf(T[] offsets, T from, T to)
    {
        var (start, slope) = (new T[columns], Direction(columns, 1));
        List<T[]>? ties = null;
        for (var column = 0; column < columns; column++)
        {
            var variable = nonbasic[column];
            if (variable < columns)
            {
                start[variable] = nonbasicValues[column] * units[variable];
            }

            if (lower[variable] < upper[variable] && CostSign(column) == 0)
            {
                ties ??= [];
                ties.AddRange(nonbasicValues[column] < upper[variable] ? [Direction(column, 1)] : []);
                ties.AddRange(nonbasicValues[column] > lower[variable] ? [Direction(column, -1)] : []);
            }
        }

        for (var row = 0; row < rows; row++)
        {
            if (basic[row] is var variable && variable < columns)
            {
                start[variable] = (offsets[row] * units[variable]) + (slope[variable] * from);
            }
        }

        return new(from, to, start, slope, ties is null ? [] : [.. ties]);
    }

    /// <summary>How the variables change when a nonbasic variable, or the parameter, moves by a step.</summary>
    private T[] Direction(int column, T step)
    {
        var direction = new T[columns];
        if (column < columns && nonbasic[column] < columns)
        {
            direction[nonbasic[column]] = step * units[nonbasic[column]];
        }

        for (var row = 0; row < rows; row++)
        {
            if (basic[row] < columns)
            {
                direction[basic[row]] = step * Row(row)[column] * units[basic[row]];
            }
        }

        return direction;
    }
}
