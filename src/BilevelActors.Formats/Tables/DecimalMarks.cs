namespace BilevelActors.Formats.Tables;

/// <summary>
/// Settles numbers such as <c>1,234</c>, which fit both decimal marks, by the numbers around them that fit only one:
/// first those of the same column, then those of the table's other columns of numbers.
/// </summary>
/// <param name="stated">The mark that the user named, which every number must then fit.</param>
/// <param name="pointIsUsual">Whether <c>1.234</c> has a decimal point in this kind of file when nothing says otherwise.</param>
internal sealed class DecimalMarks(char? stated, bool pointIsUsual)
{
    private readonly Dictionary<TableColumn, Marks> seen = [];

    [Flags]
    private enum Marks
    {
        None = 0,
        Point = 1,
        Comma = 2,
    }

    public char? Stated => stated;

    /// <summary>The value of a number with two different readings, or null when the table does not say which is meant.</summary>
    /// <param name="number">The two readings.</param>
    /// <param name="column">Its column.</param>
    /// <param name="betweenCommas">Whether it is an argument in a list that commas separate.</param>
    public double? Settle(NumberText number, TableColumn column, bool betweenCommas)
    {
        var marks = SeenIn(column);
        if (marks == Marks.None)
        {
            marks = column.Table.Values.Aggregate(Marks.None, (all, other) => all | SeenIn(other));
        }

        var hasPoint = Math.Abs(number.WithPoint) < Math.Abs(number.WithComma);
        return marks switch
        {
            Marks.Point => number.WithPoint,
            Marks.Comma when !(hasPoint && betweenCommas) => number.WithComma,
            Marks.None when hasPoint && (pointIsUsual || betweenCommas) => number.WithPoint,
            _ => null,
        };
    }

    private Marks SeenIn(TableColumn column)
    {
        if (!seen.TryGetValue(column, out var marks))
        {
            foreach (var cell in column.Cells)
            {
                marks |= cell.IsNumber ? Marks.None : SeenIn(cell.Text);
            }

            seen[column] = marks;
        }

        return marks;
    }

    private static Marks SeenIn(ReadOnlySpan<char> cell)
    {
        var marks = Marks.None;
        var commasSeparate = cell.ContainsAny('(', '[') && !cell.Contains(';');
        foreach (var range in cell.SplitAny(commasSeparate ? "()[]," : "()[];"))
        {
            var number = NumberText.Read(cell[range].Trim());
            marks |= number.FitsPoint == number.FitsComma ? Marks.None : number.FitsPoint ? Marks.Point : Marks.Comma;
        }

        return marks;
    }
}
