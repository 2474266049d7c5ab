using System.CommandLine;
using System.Globalization;
using BilevelActors.Cli.Options;
using BilevelActors.Cli.Output;
using BilevelActors.Client;
using BilevelActors.Formats;
using BilevelActors.Formats.Json;
using BilevelActors.Formats.Scripts;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation;
using BilevelActors.Negotiation.Records;

namespace BilevelActors.Cli.Negotiating;

/// <summary>
/// Plays the same talks under many seeds and sums up how they end. Nothing stays stored: a seed replays its run.
/// </summary>
internal sealed class ManySeeds(Terminal terminal, OutputChoice output, ParseResult parsed)
{
    private readonly CancellationToken stop = terminal.WatchInterrupt();

    /// <summary>One negotiator serves all seeds, so ranges, curves and the first round are worked out once.</summary>
    public int InProcess((ModelSource Source, BilevelModel Model) loaded, NegotiationSettings settings, int count, int? threads)
    {
        using var negotiator = new Negotiator(Subject.Load(loaded.Source, settings, loaded.Model), threads, explains: false);
        return Run(settings, count, seed =>
            PlayedOut(negotiator.Open(seed, stop), (record, submission) => negotiator.Submit(record, submission, stop)));
    }

    public int On(IEngine engine, ModelSource source, NegotiationSettings settings, int count) =>
        Run(
            settings,
            count,
            seed =>
            {
                var opened = engine
                    .OpenAsync(source, settings with { Options = settings.Options with { Seed = seed } }, null, stop)
                    .GetAwaiter()
                    .GetResult();
                try
                {
                    return PlayedOut(
                        opened,
                        (record, submission) => engine.MoveAsync(record.Id, submission, null, stop).GetAwaiter().GetResult());
                }
                finally
                {
                    engine.DeleteAsync(opened.Id, CancellationToken.None).GetAwaiter().GetResult();
                }
            });

    private static NegotiationRecord PlayedOut(
        NegotiationRecord record, Func<NegotiationRecord, Submission, NegotiationRecord> submit)
    {
        var script = record.Settings.Script is { } text
            ? NegotiationScript.Parse(text, record.Settings.Protocol).Submissions
            : [];
        foreach (var entry in script.TakeWhile(_ => !record.IsOver))
        {
            record = submit(record, entry);
        }

        while (Scripting.GoesOnAlone(record))
        {
            record = submit(record, Scripting.CallForRound(record));
        }

        return record;
    }

    private int Run(NegotiationSettings settings, int count, Func<int, NegotiationRecord> play)
    {
        if (settings.Seats.FirstOrDefault(seat => seat.IsAwaited) is { } person)
        {
            throw new InputException(
                $"Many seeds run unattended, and {person.Party} is played at the prompt.", "Give it a policy.", person.Place);
        }

        SimulationSummary summary;
        using (var progress = output.Progress(parsed, terminal, CancellationToken.None))
        {
            summary = SimulationSummary.Of(Enumerable.Range(0, count).Select(index =>
            {
                progress.Report(new("seeds") { Done = index, Total = count });
                return play(unchecked(settings.Options.Seed + index));
            }));
        }

        if (output.Json(parsed))
        {
            terminal.PrintJson(writer => NegotiationJson.WriteMembers(writer, summary));
        }
        else
        {
            terminal.Print(Lines(summary, output.MostRows(parsed)));
        }

        return ExitCodes.Success;
    }

    private static IEnumerable<string> Lines(SimulationSummary summary, int mostRows)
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
                RoundView.Level(levels.GetValueOrDefault(name)),
            ]);
        }

        var rounds = summary.Rounds;
        return
        [
            string.Create(
                CultureInfo.InvariantCulture,
                $"Agreement rate: {summary.AgreementRate:0.#%} of {Figures.Count(summary.Runs.Length, "seed")}"),
            $"Rounds: {Figures.Of(rounds.Min)} to {Figures.Of(rounds.Max)}, median {Figures.Of(rounds.Median)}",
            "",
            .. endings.Lines(),
            .. summary.Objectives.IsEmpty
                ? []
                : spreads.Lines().Prepend("").Concat(PlanView.More(summary.Objectives.Length - mostRows)),
        ];
    }
}
