using System.Globalization;
using BilevelActors.Formats.Text;
using BilevelActors.Modeling;
using ExcelDataReader;

namespace BilevelActors.Formats.Tables;

/// <summary>The rows of the sheet that a workbook reader stands on. A formula gives the value it was saved with.</summary>
internal sealed class SheetRows : IRows
{
    private readonly IExcelDataReader reader;

    public SheetRows(string file, IExcelDataReader reader)
    {
        (this.reader, Name) = (reader, $"{file}[{reader.Name}]");
        if ((long)Math.Max(reader.FieldCount, 1) * reader.RowCount > FileLimits.MaxSheetCells)
        {
            throw new InputException(
                $"The sheet spans {reader.RowCount} by {reader.FieldCount} cells, past the limit of {FileLimits.MaxSheetCells}.",
                "Delete stray cells far from the table, or copy the table to a new sheet.",
                new(Name));
        }
    }

    /// <summary>The file and the sheet, as messages show them.</summary>
    public string Name { get; }

    public List<Cell> Cells { get; } = [];

    public int Position { get; private set; }

    public bool Next()
    {
        while (reader.Read())
        {
            // A damaged row number can overflow the library's count of rows, and it would then yield billions of empty ones.
            if (++Position > reader.RowCount)
            {
                throw new InvalidDataException("A row's number is out of range.");
            }

            Cells.Clear();
            for (var column = 0; column < reader.FieldCount; column++)
            {
                Cells.Add(CellAt(column));
            }

            if (Cells.Exists(cell => !cell.IsEmpty))
            {
                return true;
            }
        }

        return false;
    }

    public SourceLocation Locate(int position, int column) => new(Name, position, column + 1);

    private Cell CellAt(int column) => reader.GetValue(column) switch
    {
        null => default,
        string text => Cell.OfText(text),
        double number when double.IsFinite(number) => Cell.OfNumber(number.ToString(CultureInfo.InvariantCulture)),
        int number => Cell.OfNumber(number.ToString(CultureInfo.InvariantCulture)),
        bool truth => Cell.OfText(truth ? "TRUE" : "FALSE"),
        DateTime date => Cell.OfText(date.ToString(date == date.Date ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture)),
        var other => Cell.OfText(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
    };
}
