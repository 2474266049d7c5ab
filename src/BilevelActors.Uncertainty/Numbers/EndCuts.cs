namespace BilevelActors.Uncertainty;

/// <summary>One end of an interval number.</summary>
internal enum IntervalEnd
{
    Low,
    High,
}

/// <summary>The cuts of the two fuzzy ends of a number. They are the same unless the number holds an interval.</summary>
internal readonly record struct EndCuts(Interval LowEnd, Interval HighEnd)
{
    public EndCuts(Interval both)
        : this(both, both)
    {
    }

    public Interval Of(IntervalEnd end) => end == IntervalEnd.Low ? LowEnd : HighEnd;

    public EndCuts Plus(EndCuts other) => new(LowEnd.Plus(other.LowEnd), HighEnd.Plus(other.HighEnd));

    public EndCuts Times(double factor) =>
        factor < 0 ? new(HighEnd.Times(factor), LowEnd.Times(factor)) : new(LowEnd.Times(factor), HighEnd.Times(factor));

    /// <summary>The ends of a product are the fuzzy minimum and maximum of the four products of ends.</summary>
    public EndCuts Times(EndCuts other)
    {
        var least = LowEnd.Times(other.LowEnd);
        var most = least;
        ReadOnlySpan<Interval> rest = [LowEnd.Times(other.HighEnd), HighEnd.Times(other.LowEnd), HighEnd.Times(other.HighEnd)];
        foreach (var cut in rest)
        {
            least = new(Math.Min(least.Low, cut.Low), Math.Min(least.High, cut.High));
            most = new(Math.Max(most.Low, cut.Low), Math.Max(most.High, cut.High));
        }

        return new(least, most);
    }
}
