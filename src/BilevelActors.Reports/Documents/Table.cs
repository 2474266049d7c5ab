namespace BilevelActors.Reports.Documents;

/// <summary>A table. Its rows may be worked out as they are read, so one that nobody asks for costs nothing.</summary>
internal sealed record Table(string Title, ImmutableArray<Column> Columns, IEnumerable<Datum[]> Rows) : Block
{
    /// <summary>The same table less the columns of these names.</summary>
    public Table Without(params string[] names)
    {
        var kept = Enumerable.Range(0, Columns.Length).Where(at => !names.Contains(Columns[at].Name)).ToArray();
        return new(Title, [.. kept.Select(at => Columns[at])], Rows.Select(row => Array.ConvertAll(kept, at => row[at])));
    }
}

internal sealed record Column(string Name, ColumnKind Kind)
{
    public static Column Text(string name) => new(name, ColumnKind.Text);

    public static Column Number(string name) => new(name, ColumnKind.Number);

    public static Column Share(string name) => new(name, ColumnKind.Share);

    public static Column Change(string name) => new(name, ColumnKind.Change);

    /// <summary>One column for a value, or one for each end in an interval plan.</summary>
    public static Column[] Ends(string name, bool isInterval) =>
        isInterval ? [Number($"{name}, low"), Number($"{name}, high")] : [Number(name)];
}

internal enum ColumnKind
{
    Text,
    Number,

    /// <summary>A number from 0 to 1 that people read as a percentage.</summary>
    Share,

    /// <summary>A difference, shown with its sign.</summary>
    Change,
}

/// <summary>What a cell holds: text, a number at full precision, or nothing.</summary>
internal readonly record struct Datum(string? Text, double? Number)
{
    public static implicit operator Datum(string? text) => new(text, null);

    /// <summary>No spreadsheet holds an infinite number, so it becomes words.</summary>
    public static implicit operator Datum(double? number) =>
        number is { } value && !double.IsFinite(value) ? new("no limit", null) : new(null, number + 0.0);

    public static Datum YesOrNo(bool answer) => answer ? "yes" : "no";
}
