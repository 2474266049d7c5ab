using System.CommandLine;
using BilevelActors.Cli.Options;
using BilevelActors.Cli.Output;
using BilevelActors.Client;
using BilevelActors.Formats;
using BilevelActors.Formats.Json;
using BilevelActors.Formats.Scripts;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Records;

namespace BilevelActors.Cli.Negotiating;

/// <summary>
/// Plays a stored negotiation as far as it goes from this terminal: its script, then its prompt, then its policies among
/// themselves. What to do next follows from the record alone, so a resumed session gives the rounds of an unbroken one.
/// </summary>
internal sealed class NegotiationSession(Terminal terminal, IEngine engine, OutputChoice output, ParseResult parsed)
{
    private readonly CancellationToken stop = terminal.WatchInterrupt();
    private readonly bool isJson = output.Json(parsed);
    private NegotiationRecord record = null!;
    private bool isPrompting;
    private int shown;

    /// <summary>The negotiation as it was last read.</summary>
    public NegotiationRecord Record => record;

    public int MostRows { get; } = output.MostRows(parsed);

    /// <summary>The exit code of talks that have come to rest.</summary>
    public static int ExitCodeOf(NegotiationRecord record) => record switch
    {
        { Status: NegotiationStatus.Deadlocked } => ExitCodes.NoPlan,
        { Status: NegotiationStatus.Open, Rounds: [.., { Result.Status: SolveStatus.Stopped }] } => ExitCodes.Stopped,
        _ => ExitCodes.Success,
    };

    /// <returns>The exit code.</returns>
    public async Task<int> OpenAsync(ModelSource source, NegotiationSettings settings, string? title)
    {
        var run = await engine.SubmitAsync(new NegotiationJob(source, settings), key: null, CancellationToken.None);
        terminal.Tell($"Negotiation {run.Id}");
        terminal.Print(isJson || title is null ? [] : [title]);
        try
        {
            return await PlayAsync(run.Id, script: null, encoding: null, prompt: false);
        }
        catch (InputException)
        {
            // Without a round there is nothing to go back to.
            if (await engine.WatchAsync(run.Id, TimeSpan.Zero, CancellationToken.None) is { Rounds: 0 })
            {
                await engine.DeleteAsync(run.Id, CancellationToken.None);
            }

            throw;
        }
    }

    /// <summary>Goes on with a stored negotiation.</summary>
    /// <param name="id">The run.</param>
    /// <param name="script">A file to play in place of the stored script, from its first entry that has not been played.</param>
    /// <param name="encoding">That file's encoding, if it is not Unicode.</param>
    /// <param name="prompt">Whether to offer the prompt even though the talks were scripted.</param>
    /// <returns>The exit code.</returns>
    public async Task<int> ResumeAsync(string id, string? script, string? encoding, bool prompt)
    {
        await engine.ResumeAsync(id, CancellationToken.None);
        return await PlayAsync(id, script, encoding, prompt);
    }

    /// <summary>Sends moves, waits for what follows from them, and shows any new round.</summary>
    public async Task SendAsync(Submission submission)
    {
        using (var progress = output.Progress(parsed, terminal, CancellationToken.None))
        {
            record = await engine.MoveAsync(record.Id, submission, progress, stop);
        }

        ShowNewRounds();
    }

    /// <summary>Stores moves and waits for nothing more. Ctrl-C leaves it a few seconds, so that nothing typed is lost.</summary>
    public async Task StoreAsync(Submission submission)
    {
        using var patience = new CancellationTokenSource();
        using var interrupted = stop.Register(() => patience.CancelAfter(TimeSpan.FromSeconds(5)));
        await engine.SendAsync(record.Id, submission, patience.Token);
    }

    /// <summary>Catches up with what was done from elsewhere.</summary>
    public async Task RefreshAsync()
    {
        record = await engine.ReadAsync(record.Id, stop);
        ShowNewRounds();
    }

    public async Task<PositionTrial> TryAsync(Move move)
    {
        var trial = await engine.TryAsync(record.Id, move, stop);
        await (trial.Round.Number > record.Rounds.Length + 1 ? RefreshAsync() : Task.CompletedTask);
        return trial;
    }

    /// <summary>Asks for a round. Its id is the round's, so that two terminals which ask at once get one.</summary>
    public Task ProposeAsync() => SendAsync(Scripting.CallForRound(record));

    public Task<PartyForm> FormAsync(string party) => engine.FormAsync(record.Id, party, stop);

    /// <summary>
    /// With <c>--json</c> the document has standard output to itself, and a person at the prompt reads standard error.
    /// </summary>
    public void Show(IEnumerable<string> lines)
    {
        if (!isJson)
        {
            terminal.Print(lines);
        }
        else if (isPrompting)
        {
            lines.ToList().ForEach(terminal.Tell);
        }
    }

    private async Task<int> PlayAsync(string id, string? script, string? encoding, bool prompt)
    {
        try
        {
            await FollowAsync(id, prompt);
            var protocol = record.Settings.Protocol;
            await PlayAsync(script is not null ? NegotiationScript.FromFile(script, protocol, encoding)
                : record.Settings.Script is { } stored ? NegotiationScript.Parse(stored, protocol)
                : null);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            terminal.Tell($"Interrupted. Every finished round is stored: 'bilevel runs resume {id}' goes on from there.");
            return ExitCodes.Stopped;
        }
        catch (InputException error) when (shown > 0)
        {
            var kept = $"The {Figures.Count(shown, "round")} before it {(shown == 1 ? "is" : "are")} stored";
            throw new InputException(
                error.Problem, $"{error.Remedy} {kept}: 'bilevel runs resume {id} --script FILE' goes on.", error.Location);
        }

        if (isJson)
        {
            terminal.PrintJson(writer => NegotiationJson.WriteMembers(writer, record));
        }
        else
        {
            terminal.Print(TalksView.Summary(record, MostRows));
        }

        return ExitCodeOf(record);
    }

    private async Task PlayAsync(NegotiationScript? script)
    {
        var prompt = isPrompting ? new TalksPrompt(terminal, this, stop) : null;
        foreach (var entry in script?.Unplayed(record.Submissions) ?? [])
        {
            // A person moves first in each turn, and the script's entry closes it.
            if (prompt is not null && !record.Rounds.IsEmpty && await prompt.TurnAsync() == TurnEnd.Quit)
            {
                return;
            }

            if (record.IsOver)
            {
                terminal.Warn("The talks ended before the script did.");
                return;
            }

            await SendAsync(entry);
        }

        if (prompt is not null)
        {
            await prompt.PlayOnAsync();
            return;
        }

        while (Scripting.GoesOnAlone(record))
        {
            await ProposeAsync();
        }
    }

    /// <summary>Waits for the talks to come to rest, showing the rounds that policies make meanwhile.</summary>
    private async Task FollowAsync(string id, bool prompt)
    {
        using (var progress = output.Progress(parsed, terminal, CancellationToken.None))
        {
            while (await engine.WatchAsync(id, TimeSpan.FromMilliseconds(200), stop) is { IsActive: true } run)
            {
                stop.ThrowIfCancellationRequested();
                progress.Report(run.Progress ?? new("starting"));
                if (run.Rounds > shown && !isJson)
                {
                    record = await engine.ReadAsync(id, stop);
                    ShowNewRounds();
                }
            }

            record = await engine.SettleAsync(id, progress, stop);
        }

        isPrompting = record
            .Seating()
            .Any(seat => seat.Policy is null && (seat.IsAwaited || prompt || record.Settings.Script is null));
        ShowNewRounds();
    }

    private void ShowNewRounds()
    {
        for (; shown < record.Rounds.Length; shown++)
        {
            Show(isJson && !isPrompting ? [] : new RoundView(record, record.Rounds[shown], MostRows).Lines());
        }
    }
}
