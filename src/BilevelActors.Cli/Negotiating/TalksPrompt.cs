using System.Globalization;
using BilevelActors.Cli.Output;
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

/// <summary>People at one keyboard. Each line is checked and stored at once, so a bad one costs nothing but itself.</summary>
internal sealed class TalksPrompt(Terminal terminal, NegotiationSession session, CancellationToken stop)
{
    private readonly TextReader input = terminal.OpenInput();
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

    /// <summary>Takes lines until the next round is asked for.</summary>
    public async Task<TurnEnd> TurnAsync()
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
            catch (InputException error)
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
                PromptHelp.For(form, Record, Players).ToList().ForEach(terminal.Tell);
                break;
            case ["show", .. var number] when number is [] or [[>= '0' and <= '9', ..]]:
                session.Show(new RoundView(Record, RoundNumbered(number, reader), session.MostRows).Lines());
                break;
            case ["as", var party] when party is not ['<' or '>' or '=', ..]:
                speaker = await session.FormAsync(Playable(party, reader.Place));
                break;
            default:
                await MoveAsync(reader.Moves(form, Record.Positions().GetValueOrDefault(form.Party, Position.Silent)));
                break;
        }

        return null;
    }

    private async Task MoveAsync(ImmutableArray<Move> moves)
    {
        // A family stands for those of its members who are played from here.
        IEnumerable<Move> ForPlayers(Move move) =>
            !move.Position.HasTerms && Players.FindAll(party => Seat.NamesFor(party).Contains(move.Party)) is [_, ..] members
                ? members.Select(member => move with { Party = member })
                : [move with { Party = Playable(move.Party, move.PlaceOf("party")) }];

        await session.SendAsync(new($"prompt-{Guid.NewGuid():N}", [.. moves.SelectMany(ForPlayers)], Timing.Later));
        if (!Record.IsOver && moves.Any(move => move.Position.Accept is not (null or 0)))
        {
            terminal.Tell(TalksView.Acceptances(Record));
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
