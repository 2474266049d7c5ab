using BilevelActors.Modeling;
using BilevelActors.Reports.Charts;

namespace BilevelActors.Reports.Contents.Plans;

/// <summary>One value across several plans, as a chart draws it.</summary>
internal static class Ranges
{
    /// <summary>A line, or for intervals a band between two lines. Where there is no plan they break.</summary>
    public static Series[] Of(string name, IEnumerable<(double X, PlanValue? Value)> values)
    {
        ImmutableArray<Dot> dots =
            [.. values.Select(each => each.Value is { } value ? new(each.X, value.Value, value.High ?? value.Value) : Dot.Gap)];
        string Named(string part) => name == "" ? part : $"{name}: {part}";
        return dots.All(dot => dot.IsGap || dot.End == dot.Y) ? [new(name, SeriesKind.Line, dots)] :
        [
            new(Named("range"), SeriesKind.Band, dots),
            new(Named("low end"), SeriesKind.Line, dots),
            new(Named("high end"), SeriesKind.Line, ImmutableArray.CreateRange(dots, dot => dot with { Y = dot.End })),
        ];
    }
}
