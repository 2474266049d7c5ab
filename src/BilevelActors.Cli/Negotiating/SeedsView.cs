using System.Globalization;
using BilevelActors.Cli.Output;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Cli.Negotiating;

/// <summary>How talks ended under many seeds, for a person.</summary>
internal static class SeedsView
{
    private const int StepsListed = 10;

    public static IEnumerable<string> Lines(SimulationSummary summary, int mostRows)
    {
        var endings = new TextTable("ending", "runs", "seeds");
        foreach (var alike in summary.Runs.GroupBy(run => run.Status, run => Figures.Of(run.Seed)).OrderBy(alike => alike.Key))
        {
            endings.Add(Keywords.Of(alike.Key), Figures.Of(alike.Count()), TalksView.Named([.. alike]));
        }

        var levels = summary.Satisfaction.ToDictionary(spread => spread.Name, spread => (double?)spread.Mean);
        var spreads = new TextTable("agreed", "least", "median", "most", "mean", "deviation", "mean satisfaction");
        foreach (var (name, min, median, max, mean, deviation) in summary.Objectives.Take(mostRows))
        {
            var spread = deviation <= 1e-9 * Math.Abs(mean) ? 0 : deviation;
            spreads.Add([
                name,
                .. new[] { min, median, max, mean, spread }.Select(Figures.Of),
                Figures.Level(levels.GetValueOrDefault(name)),
            ]);
        }

        var rounds = summary.Rounds;
        return
        [
            string.Create(
                CultureInfo.InvariantCulture,
                $"Agreement rate: {summary.AgreementRate:0.#%} of {Figures.Count(summary.Runs.Length, "seed")}"),
            $"Rounds: {Figures.Of(rounds.Min)} to {Figures.Of(rounds.Max)}, median {Figures.Of(rounds.Median)}",
            .. Findings(summary),
            "",
            .. endings.Lines(),
            .. Points(summary.Points),
            .. Runs(summary, mostRows),
            .. summary.Objectives.IsEmpty
                ? []
                : spreads.Lines().Prepend("").Concat(PlanView.More(summary.Objectives.Length - mostRows)),
        ];
    }

    private static IEnumerable<string> Findings(SimulationSummary summary)
    {
        var agreed = summary.Runs.RemoveAll(run => run.Status != NegotiationStatus.Agreed);
        if (agreed.Select(run => run.NashScore).OfType<double>().ToArray() is [_, ..] scores)
        {
            var spread = Spread.Of("", scores);
            yield return $"Nash score: {Figures.Level(spread.Min)} to {Figures.Level(spread.Max)}, "
                + $"median {Figures.Level(spread.Median)}"
                + (summary.BestNashScore is { } best ? $"; the Nash point has {Figures.Level(best)}" : "");
            yield return $"Pareto efficient: {Tally([.. agreed.Select(run => run.IsParetoEfficient)], "agreement")}";
        }

        yield return $"Zone of agreement: in {Tally([.. summary.Runs.Select(run => run.HasZoneOfAgreement)], "seed")}";
        if (summary.Runs.Count(run => run.HasZoneOfAgreement == false) is > 0 and var without)
        {
            yield return $"  In {Figures.Count(without, "seed")}, no plan meets every reservation value at once.";
        }
    }

    private static string Tally(bool?[] answers, string noun) =>
        $"{Figures.Of(answers.Count(answer => answer == true))} of {Figures.Count(answers.Length, noun)}"
        + (answers.Count(answer => answer is null) is > 0 and var open ? $", {Figures.Of(open)} undecided" : "");

    private static IEnumerable<string> Points(ImmutableArray<BargainingPoint> points)
    {
        var table = new TextTable("bargaining point", "score", "leader's share", "followers' mean", "followers' least");
        foreach (var point in points)
        {
            var (_, leader, mean, least, _) = PathStep.Of(0, point.Shares);
            table.Add([point.Method, .. new[] { point.Score, leader, mean, least }.Select(Figures.Level)]);
        }

        return points.IsEmpty ? [] : table.Lines().Prepend("");
    }

    private static IEnumerable<string> Runs(SimulationSummary summary, int mostRows)
    {
        static string Word(bool? answer) => answer switch { true => "yes", false => "no", null => "-" };
        var shown = mostRows == int.MaxValue ? summary.Runs.Length : SimulationSummary.PathsKept;
        var table = new TextTable("seed", "ending", "rounds", "Nash score", "efficient", "zone", "Nash score by round");
        foreach (var run in summary.Runs.Take(shown))
        {
            var path = run.Path.Select(step => step.NashScore.ToString("0.00", CultureInfo.InvariantCulture)).ToList();
            table.Add(
                Figures.Of(run.Seed),
                Keywords.Of(run.Status),
                Figures.Of(run.Rounds),
                Figures.Level(run.NashScore),
                Word(run.IsParetoEfficient),
                Word(run.HasZoneOfAgreement),
                string.Join(' ', path.Count > StepsListed ? [path[0], "...", .. path[^(StepsListed - 2)..]] : path));
        }

        return ["", .. table.Lines(), .. PlanView.More(summary.Runs.Length - shown)];
    }
}
