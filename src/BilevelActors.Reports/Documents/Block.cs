namespace BilevelActors.Reports.Documents;

/// <summary>A part of a report. All of its strings are plain text, never markup.</summary>
internal abstract record Block;

internal sealed record Paragraph(string Text) : Block;

/// <summary>A paragraph that must not be overlooked.</summary>
internal sealed record Warning(string Text) : Block;

internal sealed record Bullets(ImmutableArray<string> Items) : Block;

/// <summary>Named facts, such as the settings.</summary>
internal sealed record Facts(ImmutableArray<(string Name, string Value)> Items) : Block;

/// <summary>A file's text as it was written.</summary>
internal sealed record Listing(string File, string Text) : Block;

/// <summary>The few numbers that matter most, set large.</summary>
internal sealed record KeyFigures(ImmutableArray<KeyFigure> Items) : Block;

internal sealed record KeyFigure(string Name, string Value)
{
    /// <summary>A remark under the value, such as its direction or its change.</summary>
    public string? Note { get; init; }

    /// <summary>From 0 to 1.</summary>
    public double? Satisfaction { get; init; }

    /// <summary>Whether the satisfaction is measured on an estimated range.</summary>
    public bool IsEstimated { get; init; }
}
