using BilevelActors.Reports.Documents;

namespace BilevelActors.Reports.Charts;

/// <summary>Shows a few named values one by one, and many as a histogram.</summary>
internal static class Distribution
{
    public const int MostBars = 30;

    private const int WantedColumns = 24;

    /// <param name="title">The chart's title.</param>
    /// <param name="quantity">What the values are.</param>
    /// <param name="member">What the names are, in the singular.</param>
    /// <param name="bars">The values. In a histogram, an interval counts at its middle.</param>
    public static Chart Of(string title, string quantity, string member, ImmutableArray<Bar> bars)
    {
        if (bars.Length <= MostBars)
        {
            return new BarChart(title, quantity, member, bars);
        }

        var values = bars.Select(bar => bar.High is { } high ? (bar.Value + high) / 2 : bar.Value).Order().ToArray();
        return new XyChart(title, quantity, "how many", [new(quantity, SeriesKind.Columns, Columns(values))])
        {
            Note = $"How {Numbers.Count(values.Length, "value")} are spread" +
                (bars[0].High is null ? "." : ", each at the middle of its range."),
        };
    }

    /// <summary>Counts sorted values in columns of a round width.</summary>
    public static ImmutableArray<Dot> Columns(double[] sorted)
    {
        var (least, most) = (sorted[0], sorted[^1]);
        var size = Math.Max(Math.Abs(least), Math.Abs(most));
        var rough = (most - least > Math.Max(size * 1e-9, Numbers.Noise) ? most - least : Math.Max(size, 1)) / WantedColumns;
        var power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        var width = power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);

        // The largest value closes the last column rather than open one of its own, so that 100% is not drawn beyond 100%.
        var last = Math.Max(Math.Floor((least / width) + 1e-9), Math.Ceiling((most / width) - 1e-9) - 1);
        return
        [
            .. sorted.CountBy(value => Math.Min(Math.Floor((value / width) + 1e-9), last))
                .Select(column => new Dot(column.Key * width, column.Value, (column.Key + 1) * width)),
        ];
    }
}
