using BilevelActors.Formats.Text;

namespace BilevelActors.Formats.Tables;

/// <summary>
/// Catches a last row that adds up the others, which would otherwise be one more member and count everything twice.
/// </summary>
internal static class TotalsRow
{
    // Totals of rounded figures are a little off.
    private const double Tolerance = 1e-3;

    private static readonly string[] Labels =
    [
        "total",
        "totals",
        "grandtotal",
        "sum",
        "all",
        "gesamt",
        "summe",
        "totale",
        "totaal",
        "suma",
        "итого",
        "合计",
        "总计",
        "合計",
    ];

    public static void Refuse(Table table)
    {
        var last = table.RowCount - 1;
        var label =
            last < 2 ? null : table.Keys.FirstOrDefault(key => Labels.Contains(Names.Fold(key.Cells[last].Text.TrimEnd(':'))));
        if (
            label is not null
            && table.Values.Any(column =>
                AddsUp(column, number => number.WithPoint) || AddsUp(column, number => number.WithComma)
            )
        )
        {
            throw label.Error(last, "is a row of totals, which would be read as one more member.", "Remove the row.");
        }
    }

    private static bool AddsUp(TableColumn column, Func<NumberText, double> reading)
    {
        var values = column.Cells.ConvertAll(cell => reading(NumberText.Read(cell.Text)));
        return values[^1] != 0 && Math.Abs(values.Sum() - 2 * values[^1]) <= Tolerance * Math.Abs(values[^1]);
    }
}
