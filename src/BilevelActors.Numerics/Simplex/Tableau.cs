namespace BilevelActors.Numerics.Simplex;

/// <summary>
/// Each basic quantity and the cost as a dense combination of the nonbasic quantities, all in their scaled units. There is
/// one column for each variable. A row of the system that is neither basic nor nonbasic is asleep, and costs nothing in a pivot.
/// </summary>
internal sealed class Tableau
{
    private const int Asleep = int.MinValue;

    private readonly LinearSystem system;
    private int[] places;

    public Tableau(LinearSystem system)
    {
        this.system = system;
        Width = system.VariableCount;
        (Nonbasic, Reduced, places) = (new int[Width], DenseVectors.Create(Width), new int[Width]);
        var (least, most) = (double.PositiveInfinity, 0.0);
        for (var j = 0; j < Width; j++)
        {
            if (Math.Abs(system.Cost[j]) * system[j].Unit is var size and > 0)
            {
                (least, most) = (Math.Min(least, size), Math.Max(most, size));
            }
        }

        CostUnit = most > 0 ? Scaling.PowerOfTwoNear(Math.Sqrt(least * most)) : 1;
        Reset();
    }

    public int Width { get; }

    public int Height { get; private set; }

    public double CostUnit { get; }

    /// <summary>Pivots since the last reset, over which rounding error has built up.</summary>
    public int Age { get; private set; }

    public double[][] Rows { get; private set; } = [];

    public int[] Basic { get; private set; } = [];

    public int[] Nonbasic { get; }

    public double[] Reduced { get; }

    /// <summary>The row of a basic quantity, or a negative number.</summary>
    public int RowOf(int quantity) => quantity < places.Length ? places[quantity] : Asleep;

    /// <summary>The column of a nonbasic quantity, or a negative number.</summary>
    public int ColumnOf(int quantity) => IsAsleep(quantity) ? -1 : ~places[quantity];

    public bool IsAsleep(int quantity) => RowOf(quantity) == Asleep;

    /// <summary>Back to the exact start: all variables nonbasic and all rows asleep.</summary>
    public void Reset()
    {
        (Height, Age) = (0, 0);
        Array.Fill(places, Asleep);
        for (var j = 0; j < Width; j++)
        {
            (Nonbasic[j], places[j]) = (j, ~j);
        }

        RestoreCosts();
    }

    /// <summary>Works the reduced costs out afresh, which undoes any shift.</summary>
    public void RestoreCosts()
    {
        Array.Clear(Reduced);
        for (var j = 0; j < Width; j++)
        {
            AddVariable(Reduced, j, system.Cost[j] / CostUnit);
        }
    }

    /// <summary>Makes a sleeping row basic.</summary>
    public void Wake(int quantity)
    {
        if (quantity >= places.Length)
        {
            var known = places.Length;
            places = places.Resized(system.Lower.Length);
            places.AsSpan(known).Fill(Asleep);
        }

        if (Height == Rows.Length)
        {
            (Rows, Basic) = (Rows.Resized(8 + (2 * Height)), Basic.Resized(8 + (2 * Height)));
        }

        Express(quantity, Rows[Height] ??= DenseVectors.Create(Width));
        (Basic[Height], places[quantity]) = (quantity, Height);
        Height++;
    }

    /// <summary>Writes any quantity as a combination of the nonbasic ones.</summary>
    public void Express(int quantity, double[] row)
    {
        Array.Clear(row);
        var unit = system[quantity].Unit;
        foreach (var (variable, coefficient) in system[quantity].Terms)
        {
            AddVariable(row, variable, coefficient / unit);
        }
    }

    /// <summary>Drops a basic row of the system; the last row takes its place.</summary>
    public void PutToSleep(int row)
    {
        var quantity = Basic[row];
        Height--;
        (Rows[row], Rows[Height], Basic[row]) = (Rows[Height], Rows[row], Basic[Height]);
        places[Basic[row]] = row;
        places[quantity] = Asleep;
    }

    /// <summary>Exchanges a basic and a nonbasic quantity.</summary>
    public void Pivot(int row, int column)
    {
        var pivotRow = Rows[row];
        var factor = -1 / pivotRow[column];
        pivotRow[column] = -1;
        for (var j = 0; j < pivotRow.Length; j++)
        {
            pivotRow[j] *= factor;
        }

        for (var i = 0; i <= Height; i++)
        {
            var other = i < Height ? Rows[i] : Reduced;
            var multiple = other[column];
            if (i != row && multiple != 0)
            {
                other[column] = 0;
                if (Math.Abs(multiple) > Tolerances.TableauZero)
                {
                    DenseVectors.AddMultiple(other, multiple, pivotRow);
                }
            }
        }

        (Basic[row], Nonbasic[column]) = (Nonbasic[column], Basic[row]);
        (places[Basic[row]], places[Nonbasic[column]]) = (row, ~column);
        Age++;
    }

    private void AddVariable(double[] target, int variable, double coefficient)
    {
        var (place, scaled) = (places[variable], coefficient * system[variable].Unit);
        if (place < 0)
        {
            target[~place] += scaled;
        }
        else if (scaled != 0)
        {
            DenseVectors.AddMultiple(target, scaled, Rows[place]);
        }
    }
}
