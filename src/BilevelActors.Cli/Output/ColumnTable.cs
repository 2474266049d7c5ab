namespace BilevelActors.Cli.Output;

/// <summary>A <see cref="TextTable"/> built column by column, for tables whose columns depend on what there is to show.</summary>
internal sealed class ColumnTable<T>(List<T> rows)
{
    private readonly List<(string Heading, List<string> Cells)> columns = [];

    public ColumnTable<T> With(string heading, Func<T, string> cell)
    {
        columns.Add((heading, [.. rows.Select(cell)]));
        return this;
    }

    /// <summary>Adds a column unless all its cells are empty.</summary>
    public ColumnTable<T> WithAny(string heading, Func<T, string> cell) =>
        rows.Exists(row => cell(row).Length > 0) ? With(heading, cell) : this;

    public IEnumerable<string> Lines()
    {
        var table = new TextTable([.. columns.Select(column => column.Heading)]);
        for (var row = 0; row < rows.Count; row++)
        {
            table.Add([.. columns.Select(column => column.Cells[row])]);
        }

        return table.Lines();
    }
}
