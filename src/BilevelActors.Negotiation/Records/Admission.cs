using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Parties;

namespace BilevelActors.Negotiation.Records;

/// <summary>The rules of order: who may move, and which rounds can be accepted.</summary>
internal static class Admission
{
    /// <summary>The moves as they go on record: one for each party that is spoken for, without their places.</summary>
    public static ImmutableArray<Move> Admit(NegotiationRecord record, Submission submission)
    {
        RequireRunning(record, submission.Moves.FirstOrDefault()?.PlaceOf("party"));
        var seats = record.Seating();
        var seatOf = seats.ToDictionary(seat => seat.Party);
        var named = submission.Moves.Select(move => move.Party).ToHashSet();
        var makesRound = submission.Timing == Timing.Now && submission.Moves.Any(move => move.Position.HasTerms);
        var admitted = ImmutableArray.CreateBuilder<Move>();
        foreach (var written in submission.Moves)
        {
            var move = written.Position.Accept == Position.LastRound
                ? written with { Position = written.Position with { Accept = Math.Max(1, record.Rounds.Length) } }
                : written;
            CheckAcceptance(record, move, makesRound);
            if (!seatOf.TryGetValue(move.Party, out var seat))
            {
                var members = Members(seats, move).Where(member => member.Policy is null && !named.Contains(member.Party));
                admitted.AddRange(members.Select(member => new Move(member.Party, move.Position)));
            }
            else if (seat.Policy is null)
            {
                admitted.Add(new Move(move.Party, move.Position));
            }
            else
            {
                throw new InputException(
                    $"'{move.Party}' is played by a policy.",
                    "Take the policy off this seat, or leave the party out.",
                    move.PlaceOf("party"));
            }
        }

        return admitted.ToImmutable();
    }

    public static void RequireRunning(NegotiationRecord record, SourceLocation? location)
    {
        if (record.IsOver)
        {
            var end = record.Agreed is { } round ? $"every party has accepted round {round}" : $"'{record.LeftBy}' has left";
            throw new InputException($"These talks are over: {end}.", "Open a new negotiation to go on.", location);
        }
    }

    /// <summary>The error for a name that is neither a party nor a family.</summary>
    public static InputException UnknownParty(string name, IEnumerable<string> parties, SourceLocation? location) =>
        new($"The model has no party '{name}'.", Hints.Among(name, parties), location);

    private static List<Seat> Members(ImmutableArray<Seat> seats, Move move)
    {
        var members = seats.Where(seat => Seat.NamesFor(seat.Party).Contains(move.Party)).ToList();
        if (members.Count == 0)
        {
            throw UnknownParty(move.Party, seats.Select(seat => seat.Party), move.PlaceOf("party"));
        }

        return move.Position is { HasTerms: false, Leave: false }
            ? members
            : throw new InputException(
                $"'{move.Party}' stands for several parties, so it can only accept or pass.",
                "State a position under each party's own name.",
                move.PlaceOf("party"));
    }

    private static void CheckAcceptance(NegotiationRecord record, Move move, bool makesRound)
    {
        var count = record.Rounds.Length;
        if (move.Position.Accept is not { } number || number == 0 || (makesRound && number == count + 1))
        {
            return;
        }

        if (number < 0 || number > count)
        {
            var remedy = count == 0 ? "Wait for the first proposal." : $"Accept a round from 1 to {count}.";
            throw new InputException($"There is no round {number} to accept.", remedy, move.PlaceOf("accept"));
        }

        if (record.Rounds[number - 1].Proposal is null)
        {
            throw new InputException(
                $"Round {number} has no plan to accept.", "Accept a round that has one.", move.PlaceOf("accept"));
        }
    }
}
