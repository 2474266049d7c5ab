namespace BilevelActors.Reports.Documents;

/// <summary>A result laid out for people. The HTML file, the web page and the spreadsheets are all made from this.</summary>
/// <param name="Title">The model's title.</param>
/// <param name="Verdict">The outcome in a few words.</param>
/// <param name="Headline">The decision in one sentence.</param>
/// <param name="Opening">What stands under the headline.</param>
/// <param name="Sections">The details. A section with no block is left out.</param>
/// <param name="Data">Every value under its exact name, for other programs.</param>
internal sealed record Report(
    string Title, Verdict Verdict, string Headline, ImmutableArray<Block> Opening, ImmutableArray<Section> Sections, Table Data)
{
    /// <summary>
    /// For a front or a sweep, the table with one row a point, which its CSV file holds in place of <see cref="Data"/>.
    /// </summary>
    public Table? Overview { get; init; }

    /// <summary>Every block, from the first to the last.</summary>
    public IEnumerable<Block> Blocks => Opening.Concat(Sections.SelectMany(section => section.Blocks));
}

/// <summary>An outcome in a few words, and whether it is good news.</summary>
internal sealed record Verdict(string Text, Tone Tone);

internal enum Tone
{
    Plain,
    Good,
    Caution,
    Bad,
}

internal sealed record Section(string Heading, ImmutableArray<Block> Blocks)
{
    /// <summary>Whether it is for the record, so that the web page folds it away.</summary>
    public bool IsAppendix { get; init; }
}
