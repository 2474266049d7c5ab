using BilevelActors.Formats.Language.Syntax;
using BilevelActors.Formats.Tables;
using BilevelActors.Formats.Text;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Language.Data;

/// <summary>A table's keys and numbers. It does not depend on any parameter, so one reading serves every reload.</summary>
internal sealed class TableData
{
    // The cells take more memory than the numbers, so a message that needs a cell's place reads the file again.
    private readonly Func<Table> read;

    public TableData(TableStatement statement, Func<Table> read, Members members)
    {
        (Statement, this.read) = (statement, read);
        var table = read();
        (File, Warning) = (table.File, table.Warning);
        Keys = new(table.Keys.Count, table.RowCount) { Table = this };
        AddKeys(table, members);
        Columns = new Quantity[table.Values.Count][];
        for (var column = 0; column < Columns.Length; column++)
        {
            Columns[column] = NumbersOf(table.Values[column], table.RowCount);
        }
    }

    public TableStatement Statement { get; }

    public string File { get; }

    public string? Warning { get; }

    public TupleSet Keys { get; }

    /// <summary>The listed columns, each with a value for every row of <see cref="Keys"/>.</summary>
    public Quantity[][] Columns { get; }

    public SourceLocation LocateKey(int row, int position) => read().Keys[position].Locate(row);

    private static Quantity[] NumbersOf(TableColumn column, int rowCount)
    {
        var numbers = new Quantity[rowCount];
        for (var row = 0; row < rowCount; row++)
        {
            var cell = column.Value(row);
            try
            {
                numbers[row] = NumberOf(cell);
            }
            catch (ArgumentException error)
            {
                throw column.Error(row, $"is not a valid number. {error.Message}", $"Write {Functions.FormOf(cell.Form ?? "")}.");
            }
        }

        return numbers;
    }

    private static Quantity NumberOf(CellValue cell)
    {
        if (cell is not { Form: { } form, Arguments: { } cells })
        {
            return new(cell.Number);
        }

        var arguments = new Quantity[cells.Length];
        for (var k = 0; k < arguments.Length; k++)
        {
            arguments[k] = NumberOf(cells[k]);
        }

        return Functions.Apply(form, arguments);
    }

    private void AddKeys(Table table, Members members)
    {
        var key = new int[Keys.Arity];
        for (var row = 0; row < table.RowCount; row++)
        {
            for (var position = 0; position < key.Length; position++)
            {
                var text = table.Keys[position].Key(row);
                key[position] = text.Length <= LanguageLimits.MaxNameLength
                    ? members.Of(text)
                    : throw table.Keys[position].Error(
                        row, $"is longer than the limit of {LanguageLimits.MaxNameLength} characters.", "Use a shorter key.");
            }

            if (!Keys.TryAdd(key, out var first))
            {
                throw new InputException(
                    $"The key {Names.Quote(string.Join(", ", key.Select(members.TextOf)))} is repeated: "
                    + $"row {table.Keys[0].Locate(first).Line} has it too.",
                    "Keep one of the rows, or add the column that tells them apart to the table's keys.",
                    table.Keys[0].Locate(row));
            }
        }
    }
}
