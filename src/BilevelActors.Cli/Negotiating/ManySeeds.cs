using System.CommandLine;
using BilevelActors.Cli.Options;
using BilevelActors.Client;
using BilevelActors.Formats;
using BilevelActors.Formats.Json;
using BilevelActors.Formats.Scripts;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation;
using BilevelActors.Negotiation.Policies;
using BilevelActors.Negotiation.Records;

namespace BilevelActors.Cli.Negotiating;

/// <summary>
/// Plays the same talks under many seeds and sums up how they end. Nothing stays stored: a seed replays its run.
/// </summary>
internal sealed class ManySeeds(Terminal terminal, OutputChoice output, ParseResult parsed)
{
    private readonly CancellationToken stop = terminal.WatchInterrupt();

    /// <summary>Given the summary once it is printed.</summary>
    public required Action<SimulationSummary> Report { get; init; }

    /// <summary>One negotiator serves all seeds, so ranges, curves and the first round are worked out once.</summary>
    public int InProcess(
        (ModelSource Source, BilevelModel Model) loaded, NegotiationSettings settings, int count, int? threads,
        PolicyCatalog policies)
    {
        var subject = Subject.Load(loaded.Source, settings, loaded.Model);
        using var negotiator = new Negotiator(subject, threads, explains: false, policies);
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
            terminal.Print(SeedsView.Lines(summary, output.MostRows(parsed)));
        }

        Report(summary);
        return ExitCodes.Success;
    }
}
