using BilevelActors.Formats.Text;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Tables;

/// <summary>One column of a table. Reading a cell that is empty, malformed or ambiguous is a located error.</summary>
internal sealed class TableColumn(Table table, string name, int index)
{
    private char currency;

    /// <summary>The name that it was asked for by.</summary>
    public string Name => name;

    /// <summary>Its place in the file, from 0.</summary>
    public int Index => index;

    public Table Table => table;

    public List<Cell> Cells { get; } = [];

    public bool IsEmpty(int row) => Cells[row].IsEmpty;

    /// <summary>The cell as a name, cleaned by <see cref="Names.Clean"/>.</summary>
    public string Key(int row) => Names.Clean(Filled(row).Text);

    /// <summary>The cell as a plain or uncertain number, read in the file's own convention.</summary>
    public CellValue Value(int row)
    {
        var cell = Filled(row);
        return cell.IsNumber ? new(NumberText.ParseInvariant(cell.Text)) : new CellParser(this, row).Parse(cell.Text);
    }

    /// <summary>The cell as a plain number.</summary>
    public double Number(int row) => Value(row) is { Form: null } plain
        ? plain.Number
        : throw Error(row, "is not a plain number.", "Write one number.");

    /// <summary>The place of a cell. It searches the file, so call it for messages only.</summary>
    public SourceLocation Locate(int row) => table.Locate(row, index);

    /// <summary>An error whose sentence starts with the cell and its column, and goes on with <paramref name="fault"/>.</summary>
    public InputException Error(int row, string fault, string remedy) =>
        new($"{Names.Quote(Cells[row].Text)} in column '{name}' {fault}", remedy, Locate(row));

    /// <summary>A currency sign is dropped, which is right only while the column keeps to one.</summary>
    public void NoteCurrency(int row, char sign) => currency = currency == default || currency == sign
        ? sign
        : throw Error(row, $"is in another currency than the {currency} above it.", "Convert the column to one currency.");

    private Cell Filled(int row) => Cells[row] is { IsEmpty: false } cell
        ? cell
        : throw new InputException(
            $"The cell in column '{name}' is empty.",
            "Fill it in, or remove the row. A formula needs a saved value that is not an error.",
            Locate(row));
}
