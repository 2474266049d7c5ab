using System.Text;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Tests.Language;

/// <summary>Loads small models from text, and picks lines out of their listings.</summary>
internal static class Models
{
    /// <summary>A model whose tables are given as name and CSV text, in files named after them.</summary>
    public static ModelSource Source(string text, params (string Name, string Csv)[] tables) => tables.Aggregate(
        ModelSource.FromText(text, "m.bilevel"),
        (source, table) => source.WithTableFile(table.Name, $"{table.Name}.csv", Encoding.UTF8.GetBytes(table.Csv)));

    /// <summary>A leader with the variables x, y (both at least 0) and free, an objective, and the given statements.</summary>
    public static string Leader(string statements) =>
        $"leader top {{ var x >= 0; var y >= 0; var free; minimize first: 0;\n{statements}\n}}";

    /// <summary>What a listing has after the colon of each objective or row of one name.</summary>
    public static string Rows(string listing, string name) => string.Join(" & ", listing.Split('\n')
        .Where(line => line.Contains($" {name}: ", StringComparison.Ordinal))
        .Select(line => line.Split(": ", 2)[1].TrimEnd(';')));

    /// <summary>Checks that loading fails just where the mark » stands in the text, with these words and a remedy.</summary>
    public static void AssertRefused(string marked, string problem, string remedy = "")
    {
        var error = Assert.Throws<InputException>(() => Source(marked.Replace("»", "")).Load());
        var before = marked[..marked.IndexOf('»')].Split('\n');
        var line = marked.Replace("»", "").Split('\n')[before.Length - 1];

        Assert.Contains(problem, error.Problem);
        Assert.Contains(remedy, error.Remedy);
        Assert.NotEmpty(error.Remedy);
        Assert.Equal(new("m.bilevel", before.Length, before[^1].Length + 1, line), error.Location);
    }
}
