namespace BilevelActors.Benchmarks.Measuring;

/// <summary>A table that is printed row by row, as the figures come in.</summary>
internal sealed class MarkdownTable
{
    public MarkdownTable(params string[] headings)
    {
        Console.WriteLine();
        Row(headings);
        Console.WriteLine($"|{string.Concat(headings.Select(_ => "---|"))}");
    }

    private int Columns { get; set; }

    /// <summary>A table for <see cref="Target"/> rows.</summary>
    public static MarkdownTable OfTargets() => new("Target", "Measured", "Met");

    public void Row(params string[] cells)
    {
        Columns = Math.Max(Columns, cells.Length);
        Console.WriteLine($"| {string.Join(" | ", cells.Concat(Enumerable.Repeat("", Columns - cells.Length)))} |");
    }

    public void Target(string target, string measured, bool isMet) => Row(target, measured, isMet ? "yes" : "**no**");
}
