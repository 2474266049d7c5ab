using System.Globalization;
using BilevelActors.Cli.Output;
using BilevelActors.Client;
using BilevelActors.Formats.Scripts;
using BilevelActors.Formats.Text;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Parties;
using BilevelActors.Negotiation.Records;

namespace BilevelActors.Cli.Negotiating;

/// <summary>How a turn at the prompt ended.</summary>
internal enum TurnEnd
{
    Next,
    Quit,
    EndOfInput,
    TalksOver,
}

/// <summary>
/// People at one keyboard. Each line is checked at once, so a bad one costs nothing but itself. Terms are held back until the
/// turn ends or somebody accepts, so that they can be tried and undone.
/// </summary>
internal sealed class TalksPrompt(Terminal terminal, NegotiationSession session, CancellationToken stop)
{
    private readonly TextReader input = terminal.OpenInput();
    private readonly UnsentMoves unsent = new();
    private PartyForm? speaker;
    private int lines;

    private NegotiationRecord Record => session.Record;

    /// <summary>The parties that were given the prompt or, if none was, all that no policy plays.</summary>
    private List<string> Players =>
        Record.Seating().Where(seat => seat.Policy is null).ToLookup(seat => seat.IsAwaited, seat => seat.Party) is var free
        && free[true].Any()
            ? [.. free[true]]
            : [.. free[false]];

    /// <summary>Plays turn after turn. An optimum is where talks begin, so the first round comes before the first line.</summary>
    public async Task PlayOnAsync()
    {
        var end = Record.Rounds.IsEmpty ? TurnEnd.Next : await TurnAsync();
        while (end == TurnEnd.Next && !Record.IsOver)
        {
            await session.ProposeAsync();
            end = await TurnAsync();
        }

        if (end == TurnEnd.EndOfInput && Record.Pending.Any(move => !move.ByPolicy && Talks.Counters(move)))
        {
            await session.ProposeAsync();
        }
    }

    /// <summary>Takes lines until the next round is asked for. However the turn ends, what was typed is sent.</summary>
    public async Task<TurnEnd> TurnAsync()
    {
        try
        {
            return await TakeLinesAsync();
        }
        finally
        {
            await SendUnsentAsync();
        }
    }

    private async Task SendUnsentAsync()
    {
        if (unsent.All is not { IsEmpty: false } moves)
        {
            return;
        }

        unsent.Clear();
        try
        {
            await session.StoreAsync(Later(moves));
        }
        catch (Exception error) when (error is InputException or EngineException or OperationCanceledException)
        {
            ErrorView.Show(terminal, error);
            terminal.Warn($"Not sent: {MoveText.Of(moves)}");
        }

        await session.RefreshAsync();
    }

    private static Submission Later(ImmutableArray<Move> moves) => new($"prompt-{Guid.NewGuid():N}", moves, Timing.Later);

    private async Task<TurnEnd> TakeLinesAsync()
    {
        while (!Record.IsOver)
        {
            if (speaker is null)
            {
                speaker = await session.FormAsync(Players[0]);
                terminal.Tell("");
                terminal.Tell("State a position and type next for a new round, or accept. help lists the forms.");
            }

            terminal.Prompt(terminal.IsInteractive ? $"{speaker.Party}> " : "");
            if (await Task.Run(input.ReadLine, stop).WaitAsync(stop) is not { } line)
            {
                return TurnEnd.EndOfInput;
            }

            try
            {
                if (await TakeAsync(line, new(line, ++lines), speaker) is { } end)
                {
                    return end;
                }
            }
            catch (Exception error) when (error is InputException or EngineException { Error: EngineError.Busy })
            {
                ErrorView.Show(terminal, error);
            }
        }

        return TurnEnd.TalksOver;
    }

    private async Task<TurnEnd?> TakeAsync(string line, PromptReader reader, PartyForm form)
    {
        switch (Names.Clean(line).Split(' ', 2))
        {
            case [""] or [['#', ..], ..]:
                break;
            case ["next"]:
                return TurnEnd.Next;
            case ["quit" or "exit"]:
                return TurnEnd.Quit;
            case ["help" or "?"]:
                PromptHelp.For(form, Record, Players, PositionOf(form.Party)).ToList().ForEach(terminal.Tell);
                break;
            case ["show", .. var number] when number is [] or [[>= '0' and <= '9', ..]]:
                session.Show(new RoundView(Record, RoundNumbered(number, reader), session.MostRows).Lines());
                break;
            case ["as", var party] when party is not ['<' or '>' or '=', ..]:
                speaker = await session.FormAsync(Playable(party, reader.Place));
                break;
            case ["status"]:
                await session.RefreshAsync();
                StatusView.Lines(Record, form.Party, unsent.All, session.MostRows).ToList().ForEach(terminal.Tell);
                break;
            case ["undo"]:
                terminal.Tell($"Taken back: {MoveText.Of(Undo(reader))}");
                break;
            case ["try"]:
                await TryAsync(new(form.Party, Position.Silent));
                break;
            case ["try", [not ('<' or '>' or '=' or ':'), ..]]:
                await TryAsync(OnlyTerms(MovesOf(reader.AfterFirstWord(), form), reader));
                break;
            default:
                await MoveAsync(MovesOf(reader, form));
                break;
        }

        return null;
    }

    /// <summary>A party's position once its unsent moves are sent.</summary>
    private Position PositionOf(string party) =>
        Record.Positions().GetValueOrDefault(party, Position.Silent).Then(unsent.ChangeOf(party, Position.Silent));

    private ImmutableArray<Move> MovesOf(PromptReader reader, PartyForm form)
    {
        // A family stands for those of its members who are played from here.
        IEnumerable<Move> ForPlayers(Move move) =>
            !move.Position.HasTerms && Players.FindAll(party => Seat.NamesFor(party).Contains(move.Party)) is [_, ..] members
                ? members.Select(member => move with { Party = member })
                : [move with { Party = Playable(move.Party, move.PlaceOf("party")) }];

        ImmutableArray<Move> moves = [.. reader.Moves(form, PositionOf(form.Party)).SelectMany(ForPlayers)];
        if (reader.Warning is { } warning)
        {
            terminal.Warn(warning);
        }

        return moves;
    }

    private async Task MoveAsync(ImmutableArray<Move> moves)
    {
        if (!moves.IsEmpty && moves.All(move => move.Position is { HasTerms: true, Accept: null, Leave: false }))
        {
            foreach (var move in moves)
            {
                await CheckAsync(move);
            }

            unsent.Add(moves);
            return;
        }

        // They go together, so that a line which is refused leaves the unsent moves unsent.
        var submission = Later([.. unsent.All, .. moves]);
        await session.StoreAsync(submission);
        unsent.Clear();

        // It counts once, so this only waits for what follows from it.
        await session.SendAsync(submission);
        if (!Record.IsOver && moves.Any(move => move.Position.Accept is not (null or 0)))
        {
            terminal.Tell(TalksView.Acceptances(Record));
        }
    }

    private async Task CheckAsync(Move move) =>
        new MoveCheck(move.Party == speaker!.Party ? speaker : await session.FormAsync(move.Party), move).Run();

    private ImmutableArray<Move> Undo(PromptReader reader) => unsent.Undo() is { IsEmpty: false } moves
        ? moves
        : throw new InputException(
            "There is no unsent move to take back.",
            "To change what stands, state it again, or type free NAME. withdraw takes back an acceptance.",
            reader.Place);

    private static Move OnlyTerms(ImmutableArray<Move> moves, PromptReader reader) =>
        moves is [{ Position: { Accept: null, Leave: false } } move]
            ? move
            : throw new InputException(
                "A trial takes the terms of one party.", "Write, for example, try NAME >= 100.", reader.Place);

    private async Task TryAsync(Move move)
    {
        await CheckAsync(move);
        var tried = move with { Position = unsent.ChangeOf(move.Party, move.Position) };
        var trial = await session.TryAsync(tried);
        session.Show(TrialView.Lines(Record, trial, PositionOf(move.Party).Then(move.Position), session.MostRows));
        if (unsent.All.Any(other => other.Party != move.Party))
        {
            terminal.Warn("The trial leaves out the moves of other parties that are not yet sent.");
        }
    }

    private Round RoundNumbered(string[] number, PromptReader reader) =>
        number is []
            ? Record.Rounds[^1]
            : Record.Rounds.FirstOrDefault(round => round.Number.ToString(CultureInfo.InvariantCulture) == number[0])
                ?? throw new InputException(
                    $"There is no round {number[0]}.", $"Show one from 1 to {Record.Rounds.Length}.", reader.Place);

    /// <summary>A player by its name, or by its member alone as in <c>Kai Quan</c>.</summary>
    private string Playable(string typed, SourceLocation? place)
    {
        var players = Players;
        if (players.Contains(typed))
        {
            return typed;
        }

        return players.FindAll(party => party.EndsWith($"[{typed}]", StringComparison.Ordinal)) is [var only]
            ? only
            : throw new InputException(
                Record.Parties.Contains(typed)
                    ? $"'{typed}' is not played from this prompt."
                    : $"The model has no party {Names.Quote(typed)}.",
                Hints.Among(typed, players),
                place);
    }
}
