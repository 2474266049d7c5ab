using BilevelActors.Modeling;

namespace BilevelActors.Formats.Tables;

/// <summary>The rows of a text file or a sheet, read once from top to bottom.</summary>
internal interface IRows
{
    /// <summary>The cells of the current row.</summary>
    List<Cell> Cells { get; }

    /// <summary>What <see cref="Locate"/> needs to find the current row again.</summary>
    int Position { get; }

    /// <summary>Moves to the next row that has something in it.</summary>
    bool Next();

    /// <summary>The place of a cell; <paramref name="column"/> counts from 0.</summary>
    SourceLocation Locate(int position, int column);
}
