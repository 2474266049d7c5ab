using BilevelActors.Formats.Text;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Tables;

/// <summary>The wanted columns of a table file, without its title, header and empty rows. Rows count from 0.</summary>
internal sealed class Table
{
    private readonly IRows rows;
    private readonly List<int> positions = [];

    public Table(
        string file, IRows rows, Header header, TableShape shape, DecimalMarks marks, ShiftedCells? shifts, string? warning)
    {
        (File, this.rows, Marks, Warning) = (file, rows, marks, warning);
        TableColumn[] columns =
            [.. header.ColumnsOf(shape, rows).Select((at, wanted) => new TableColumn(this, shape.Columns[wanted], at))];
        (Keys, Values) = (columns[..shape.Keys.Count], columns[shape.Keys.Count..]);
        while (rows.Next())
        {
            var cells = rows.Cells;
            if (cells[0].Text is ['#', ..] && IsComment(cells, columns))
            {
                continue;
            }

            shifts?.CheckRow();
            positions.Add(positions.Count < FileLimits.MaxTableRows ? rows.Position : throw TooManyRows());
            foreach (var column in columns)
            {
                column.Cells.Add(column.Index < cells.Count ? cells[column.Index] : default);
            }
        }

        shifts?.CheckAtEnd();
        TotalsRow.Refuse(this);
    }

    public string File { get; }

    public int RowCount => positions.Count;

    /// <summary>The key columns, in the order asked for.</summary>
    public IReadOnlyList<TableColumn> Keys { get; }

    /// <summary>The columns of numbers, in the order asked for.</summary>
    public IReadOnlyList<TableColumn> Values { get; }

    /// <summary>A sentence for the user when the encoding had to be inferred.</summary>
    public string? Warning { get; }

    public DecimalMarks Marks { get; }

    /// <summary>The place of a cell. It searches the file, so call it for messages only.</summary>
    public SourceLocation Locate(int row, int column) => rows.Locate(positions[row], column);

    // A key may start with # too, but then its row has other cells.
    private static bool IsComment(List<Cell> cells, TableColumn[] columns) =>
        columns.Length > 1 && cells.Skip(1).All(cell => cell.IsEmpty);

    private InputException TooManyRows() => new(
        $"The table has more than the limit of {FileLimits.MaxTableRows} rows.", "Check that it is the right file.", new(File));
}
