using MathNet.Numerics.Statistics;

namespace BilevelActors.Modeling.Negotiations;

/// <summary>How the same talks between policies end under many seeds.</summary>
/// <param name="Runs">One outcome for each seed.</param>
/// <param name="Objectives">The spread of each objective over the agreements. Of an interval, its middle is taken.</param>
/// <param name="Satisfaction">Likewise for each objective's satisfaction.</param>
public sealed record SimulationSummary(
    ImmutableArray<SeedOutcome> Runs, ImmutableArray<Spread> Objectives, ImmutableArray<Spread> Satisfaction)
{
    /// <summary>How many runs keep their <see cref="SeedOutcome.Path"/>.</summary>
    internal const int PathsKept = 20;

    /// <summary>The bargaining points, which no seed changes; empty when the model has no plan.</summary>
    public ImmutableArray<BargainingPoint> Points { get; init; } = [];

    /// <summary>The score of the Nash point, against which each agreement's is judged.</summary>
    public double? BestNashScore => Points.FirstOrDefault(point => point.Method == BargainingPoint.Nash)?.Score;

    /// <summary>The share of the runs that ended agreed.</summary>
    public double AgreementRate => (double)Runs.Count(run => run.Status == NegotiationStatus.Agreed) / Math.Max(1, Runs.Length);

    /// <summary>The spread of the number of rounds, over all runs.</summary>
    public Spread Rounds => Spread.Of("rounds", [.. Runs.Select(run => (double)run.Rounds)]);

    /// <summary>Sums up finished talks, holding only one record at a time.</summary>
    /// <param name="records">One record for each seed.</param>
    public static SimulationSummary Of(IEnumerable<NegotiationRecord> records)
    {
        var runs = ImmutableArray.CreateBuilder<SeedOutcome>();
        var (values, levels) = (new List<(string Name, double Value)>(), new List<(string Name, double Value)>());
        var points = ImmutableArray<BargainingPoint>.Empty;
        foreach (var record in records)
        {
            runs.Add(SeedOutcome.Of(record, keepsPath: runs.Count < PathsKept));
            points = points.IsEmpty ? record.Points : points;
            if (record.Agreed is { } number && record.Rounds[number - 1].Proposal is { Plan: { } plan } agreed)
            {
                values.AddRange(plan.Objectives.Select(value => (value.Name, (value.Value + value.High) / 2 ?? value.Value)));
                levels.AddRange(agreed.Satisfaction.Select(rated => (rated.Objective, rated.Level)));
            }
        }

        static ImmutableArray<Spread> Spreads(List<(string Name, double Value)> samples) =>
            [.. samples.GroupBy(sample => sample.Name, sample => sample.Value).Select(group => Spread.Of(group.Key, [.. group]))];
        return new(runs.ToImmutable(), Spreads(values), Spreads(levels)) { Points = points };
    }
}

/// <summary>The spread of a quantity over runs.</summary>
/// <param name="Name">The quantity.</param>
/// <param name="Min">The least value.</param>
/// <param name="Median">The middle value.</param>
/// <param name="Max">The greatest value.</param>
/// <param name="Mean">The mean.</param>
/// <param name="Deviation">The sample standard deviation; 0 for a single run.</param>
public sealed record Spread(string Name, double Min, double Median, double Max, double Mean, double Deviation)
{
    internal static Spread Of(string name, double[] values) =>
        new(
            name,
            values.Minimum(),
            values.Median(),
            values.Maximum(),
            values.Mean(),
            values.Length > 1 ? values.StandardDeviation() : 0);
}
