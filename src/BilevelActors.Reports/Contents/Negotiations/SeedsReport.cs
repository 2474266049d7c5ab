using BilevelActors.Modeling.Negotiations;
using BilevelActors.Reports.Charts;
using BilevelActors.Reports.Documents;

namespace BilevelActors.Reports.Contents.Negotiations;

/// <summary>The report of the same talks between policies under many seeds.</summary>
internal static class SeedsReport
{
    public static Report Of(Subject subject, NegotiationSettings settings, SimulationSummary summary)
    {
        var runs = summary.Runs;
        var agreed = runs.RemoveAll(run => run.Status != NegotiationStatus.Agreed);
        var hopeless = runs.Count(run => run is { HasZoneOfAgreement: false, Status: not NegotiationStatus.Agreed });
        Block[] finding = hopeless == 0
            ? []
            : [new Paragraph($"In {Numbers.Count(hopeless, "seed")} there was no zone of agreement: {Findings.NoZone}")];
        return new(
            subject.Title,
            new($"{Numbers.Percent(summary.AgreementRate)} agreed", agreed.Length == runs.Length ? Tone.Good : Tone.Plain),
            $"The parties agreed in {Numbers.Of(agreed.Length)} of {Numbers.Count(runs.Length, "seed")}.",
            [new KeyFigures([.. Figures(summary, agreed)]), .. finding],
            [
                Paths(subject, summary),
                new("How each seed ended", [.. Scores(summary, agreed), Seeds(summary)]),
                new("What the agreements give", summary.Objectives.IsEmpty ? [] : [Spreads(summary)]),
                .. subject.Record(
                    settings.Options,
                    ("Protocol", Keywords.Of(settings.Protocol)),
                    ("To see one seed's rounds", "Run the same command with --auto --seed S in place of --seeds.")),
            ],
            Data(summary));
    }

    /// <summary>Exact names, and empty cells for what is not known.</summary>
    private static Table Data(SimulationSummary summary)
    {
        static Datum Answer(bool? answer) => answer is { } known ? Datum.YesOrNo(known) : default;
        return new(
            "Values",
            [
                Column.Number("seed"),
                Column.Text("status"),
                Column.Text("left by"),
                Column.Number("rounds"),
                Column.Number("Nash score"),
                Column.Number("best Nash score"),
                Column.Text("Pareto efficient"),
                Column.Text("zone of agreement"),
            ],
            summary.Runs.Select(run => new Datum[]
            {
                run.Seed,
                Keywords.Of(run.Status),
                run.LeftBy,
                run.Rounds,
                run.NashScore,
                summary.BestNashScore,
                Answer(run.IsParetoEfficient),
                Answer(run.HasZoneOfAgreement),
            }));
    }

    private static IEnumerable<KeyFigure> Figures(SimulationSummary summary, ImmutableArray<SeedOutcome> agreed)
    {
        static KeyFigure Tally(string name, ImmutableArray<SeedOutcome> runs, string noun, Func<SeedOutcome, bool?> answer) =>
            new(name, $"{Numbers.Of(runs.Count(run => answer(run) == true))} of {Numbers.Of(runs.Length)}")
            {
                Note = noun +
                    (runs.Count(run => answer(run) is null) is > 0 and var open ? $", {Numbers.Of(open)} undecided" : ""),
            };

        yield return Tally("Zone of agreement", summary.Runs, "seeds", run => run.HasZoneOfAgreement);
        if (agreed.Select(run => run.NashScore).Average() is { } mean)
        {
            yield return new("Mean Nash score", Numbers.Of(mean))
            {
                Note = summary.BestNashScore is { } best ? $"against {Numbers.Of(best)} at the Nash point" : null,
            };
            yield return Tally("Pareto efficient", agreed, "agreements", run => run.IsParetoEfficient);
        }

        yield return new("Rounds", Numbers.Of(summary.Rounds.Min, summary.Rounds.Max))
        {
            Note = $"median {Numbers.Of(summary.Rounds.Median)}",
        };
    }

    private static Section Paths(Subject subject, SimulationSummary summary)
    {
        var drawn = summary.Runs.RemoveAll(run => run.Path.IsEmpty);
        XyChart Draw(XyChart chart, Func<PathStep, Dot> place)
        {
            Series Ends(string name, SeriesKind kind, bool isAgreed) => new(
                name,
                kind,
                [.. drawn.Where(run => (run.Status == NegotiationStatus.Agreed) == isAgreed).Select(run => place(run.Path[^1]))]);
            Series[] series =
            [
                new("a seed's rounds", SeriesKind.Trails, [.. drawn.SelectMany(run => run.Path.Select(place).Append(Dot.Gap))]),
                Ends("last round, agreed", SeriesKind.Chosen, isAgreed: true),
                Ends("last round, not agreed", SeriesKind.Points, isAgreed: false),
            ];
            return chart with
            {
                Series = [.. series.Where(each => !each.Dots.IsEmpty)],
                Tags = [.. drawn.Take(1).Select(run => (place(run.Path[0]), "start"))],
            };
        }

        var charts = BargainingPath.Maps(subject, summary.Points, Draw).ToList();
        var sample = drawn.Length < summary.Runs.Length ? $"The charts show {Numbers.Count(drawn.Length, "seed")}. " : "";
        return new(
            "The paths of the talks", charts.Count == 0 ? [] : [.. charts, new Paragraph(sample + BargainingPath.Meaning)]);
    }

    private static IEnumerable<Block> Scores(SimulationSummary summary, ImmutableArray<SeedOutcome> agreed)
    {
        ImmutableArray<Bar> bars =
        [
            .. from run in agreed
               where run.NashScore is not null
               select new Bar(Numbers.Exact(run.Seed), run.NashScore!.Value) { Reference = summary.BestNashScore },
        ];
        return (bars.IsEmpty ? null : Distribution.Of("Nash score of each agreement", "Nash score", "seed", bars)) switch
        {
            BarChart chart when summary.BestNashScore is not null =>
                [chart with { ReferenceName = "at the Nash point", Note = "The upright marks are the score of the Nash point." }],
            XyChart chart when summary.BestNashScore is { } best => [chart with { Marks = [(best, "Nash point")] }],
            { } chart => [chart],
            null => [],
        };
    }

    private static Table Seeds(SimulationSummary summary)
    {
        static Datum Answer(bool? answer) => answer is { } known ? Datum.YesOrNo(known) : "undecided";
        return new(
            "Seeds",
            [
                Column.Number("seed"),
                Column.Text("outcome"),
                Column.Number("rounds"),
                Column.Number("Nash score"),
                Column.Share("of the best"),
                Column.Text("Pareto efficient"),
                Column.Text("zone of agreement"),
            ],
            summary.Runs.Select(run => new Datum[]
            {
                run.Seed,
                run.LeftBy is { } party ? $"{Words.Party(party)} left" : Keywords.Of(run.Status),
                run.Rounds,
                run.NashScore,
                summary.BestNashScore > 0 ? run.NashScore / summary.BestNashScore : null,
                run.Status == NegotiationStatus.Agreed ? Answer(run.IsParetoEfficient) : "",
                Answer(run.HasZoneOfAgreement),
            }));
    }

    private static Table Spreads(SimulationSummary summary)
    {
        var levels = summary.Satisfaction.ToDictionary(spread => spread.Name);
        return new(
            "Objectives over the agreements",
            [
                Column.Text("objective"),
                Column.Number("least"),
                Column.Number("median"),
                Column.Number("greatest"),
                Column.Share("median satisfaction"),
            ],
            summary.Objectives.Select(spread => new Datum[]
            {
                Words.Quantity(spread.Name), spread.Min, spread.Median, spread.Max, levels.GetValueOrDefault(spread.Name)?.Median,
            }));
    }
}
