using BilevelActors.Modeling;

namespace BilevelActors.Formats.Tables;

/// <summary>
/// Catches a separator inside an unquoted cell, such as the comma of <c>1,5</c>, which would move every later value
/// under the wrong heading.
/// </summary>
internal sealed class ShiftedCells(IRows rows, Header header)
{
    private int fewestCells = int.MaxValue;
    private (int Position, int Cells) widestSuspect;

    public void CheckRow()
    {
        var (cells, width) = (rows.Cells, header.Headings.Length);
        fewestCells = Math.Min(fewestCells, cells.Count);
        for (var column = width; column < cells.Count; column++)
        {
            if (!cells[column].IsEmpty)
            {
                throw TooMany(rows.Position, cells.Count, column);
            }
        }

        // Empty cells past the header are harmless, unless a spare column at the end may have taken up a shift.
        if (cells.Count > Math.Max(width, widestSuspect.Cells) && HasSpareValue(cells, width))
        {
            widestSuspect = (rows.Position, cells.Count);
        }
    }

    public void CheckAtEnd()
    {
        if (widestSuspect.Cells > fewestCells)
        {
            throw TooMany(widestSuspect.Position, widestSuspect.Cells, header.Headings.Length);
        }
    }

    private bool HasSpareValue(List<Cell> cells, int width) =>
        cells.FindLastIndex(width - 1, cell => !cell.IsEmpty) > header.LastWanted;

    private InputException TooMany(int position, int cells, int column) => new(
        $"This row has {cells} cells, but the header has {header.Headings.Length}.",
        "Put quotes around a cell that holds the separator, such as \"1,5\", or give the extra column a heading.",
        rows.Locate(position, column));
}
