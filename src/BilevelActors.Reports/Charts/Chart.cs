using BilevelActors.Reports.Documents;

namespace BilevelActors.Reports.Charts;

/// <summary>What a chart shows, with nothing of how it is drawn. Neighbouring charts are set side by side.</summary>
internal abstract record Chart(string Title, string XLabel, string YLabel) : Block
{
    /// <summary>How to read it.</summary>
    public string? Note { get; init; }

    /// <summary>Whether the values run from 0 to 1 and read as percentages.</summary>
    public bool IsShare { get; init; }
}

/// <summary>One horizontal bar for each name, from the top down.</summary>
internal sealed record BarChart(
    string Title, string XLabel, string YLabel, ImmutableArray<Bar> Bars) : Chart(Title, XLabel, YLabel)
{
    /// <summary>What each bar's <see cref="Bar.Reference"/> is.</summary>
    public string? ReferenceName { get; init; }
}

/// <summary>A bar from zero to its value, or from its value to its high end.</summary>
internal sealed record Bar(string Name, double Value, double? High = null)
{
    /// <summary>A value to compare with, which is marked on the bar's row.</summary>
    public double? Reference { get; init; }
}

/// <summary>Lines, points and bands over two number axes.</summary>
internal sealed record XyChart(
    string Title, string XLabel, string YLabel, ImmutableArray<Series> Series) : Chart(Title, XLabel, YLabel)
{
    /// <summary>Whether the x axis counts, as with rounds.</summary>
    public bool HasWholeX { get; init; }

    /// <summary>Whether both axes are shares, which are shown only as far as the points reach.</summary>
    public bool IsShareMap { get; init; }

    /// <summary>Short texts above points. One that would cover an earlier one is left out.</summary>
    public ImmutableArray<(Dot At, string Text)> Tags { get; init; } = [];

    /// <summary>Names for x = 0, 1, 2 and so on, where x is not a number.</summary>
    public ImmutableArray<string> XNames { get; init; } = [];

    /// <summary>Places on the x axis that get a labelled upright line.</summary>
    public ImmutableArray<(double X, string Text)> Marks { get; init; } = [];
}

internal sealed record Series(string Name, SeriesKind Kind, ImmutableArray<Dot> Dots);

internal enum SeriesKind
{
    /// <summary>Marked points joined by a line.</summary>
    Line,

    /// <summary>A line without marks.</summary>
    Curve,

    /// <summary>A value that holds until the next point.</summary>
    Steps,

    Points,

    /// <summary>The points to look at first.</summary>
    Chosen,

    /// <summary>Large hollow points, against which the others are read.</summary>
    Landmarks,

    /// <summary>Thin grey lines, of which there may be many.</summary>
    Trails,

    /// <summary>The area from each y up to its <see cref="Dot.End"/>.</summary>
    Band,

    /// <summary>Columns of height y, from each x to its <see cref="Dot.End"/>.</summary>
    Columns,
}

internal readonly record struct Dot(double X, double Y, double End = double.NaN)
{
    /// <summary>Breaks a line.</summary>
    public static Dot Gap { get; } = new(double.NaN, double.NaN);

    public bool IsGap => !double.IsFinite(X) || !double.IsFinite(Y);
}
