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
    private Marks? seenAnywhere;

    [Flags]
    private enum Marks
    {
        None = 0,
        Point = 1,
        Comma = 2,

        /// <summary>
        /// A point in a list such as <c>tri(1.5, 2, 3)</c>. It says nothing of plain cells, since a spreadsheet that saves
        /// numbers with commas leaves such text alone.
        /// </summary>
        PointBetweenCommas = 4,
    }

    public char? Stated => stated;

    /// <summary>The value of a number with two different readings, or null when the table does not say which is meant.</summary>
    /// <param name="number">The two readings.</param>
    /// <param name="column">Its column.</param>
    /// <param name="betweenCommas">Whether it is an argument in a list that commas separate.</param>
    public double? Settle(NumberText number, TableColumn column, bool betweenCommas)
    {
        var hasPoint = Math.Abs(number.WithPoint) < Math.Abs(number.WithComma);
        var marks = SeenIn(column) & ~Marks.PointBetweenCommas;
        if (hasPoint && betweenCommas && SeenIn(column) == Marks.PointBetweenCommas)
        {
            return number.WithPoint;
        }

        if (marks == Marks.None)
        {
            seenAnywhere ??= column.Table.Values.Aggregate(Marks.None, (all, other) => all | SeenIn(other));
            marks = seenAnywhere.Value & ~Marks.PointBetweenCommas;
        }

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
        var point = commasSeparate ? Marks.PointBetweenCommas : Marks.Point;
        foreach (var range in cell.SplitAny(commasSeparate ? "()[]," : "()[];"))
        {
            var number = NumberText.Read(cell[range].Trim());
            marks |= number.FitsPoint == number.FitsComma ? Marks.None : number.FitsPoint ? point : Marks.Comma;
        }

        return marks;
    }
}
