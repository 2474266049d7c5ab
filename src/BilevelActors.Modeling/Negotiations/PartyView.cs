namespace BilevelActors.Modeling.Negotiations;

/// <summary>
/// A negotiation as one party may see it: the shared proposal, its own figures and who has moved. It holds nothing of another
/// party's objectives, answers, positions or policy.
/// </summary>
/// <param name="Id">The run's id.</param>
/// <param name="Protocol">The protocol.</param>
/// <param name="Seat">The party's own seat.</param>
/// <param name="Status">Where the talks stand.</param>
/// <param name="Standing">The party's standing position.</param>
public sealed record PartyView(string Id, Protocol Protocol, Seat Seat, NegotiationStatus Status, Position Standing)
{
    /// <summary>The best and worst values of the party's objectives.</summary>
    public ImmutableArray<ObjectiveRange> Ranges { get; init; } = [];

    /// <summary>The rounds so far.</summary>
    public ImmutableArray<RoundView> Rounds { get; init; } = [];

    /// <summary>Who has moved since the last round.</summary>
    public ImmutableArray<MoveNotice> Pending { get; init; } = [];

    /// <summary>The parties that the next round waits for.</summary>
    public ImmutableArray<string> Awaited { get; init; } = [];

    /// <summary>How many parties there are.</summary>
    public int Parties { get; init; }

    /// <summary>Whether the talks are at rest, rather than working out a round.</summary>
    public bool IsSettled { get; init; }

    /// <inheritdoc cref="NegotiationRecord.Recommended"/>
    public int? Recommended { get; init; }

    /// <inheritdoc cref="NegotiationRecord.Agreed"/>
    public int? Agreed { get; init; }

    /// <inheritdoc cref="NegotiationRecord.LeftBy"/>
    public string? LeftBy { get; init; }

    /// <summary>The view of one party.</summary>
    /// <exception cref="InputException">The negotiation has no such party.</exception>
    public static PartyView Of(NegotiationRecord record, string party)
    {
        var seat = record.Seating().FirstOrDefault(seat => seat.Party == party)
            ?? throw new InputException($"The negotiation has no party '{party}'.", "Name a party as results print it.");
        var positions = record.Positions();
        var lens = new PartyLens(record, party);
        var acceptances = positions.Values.ToLookup(position => position.Accept);

        // A seat's place quotes a line of the script, which may hold others' policies too.
        return new(record.Id, record.Settings.Protocol, seat with { Place = null }, record.Status, positions.GetValueOrDefault(party, Position.Silent))
        {
            Ranges = record.Ranges.RemoveAll(range => range.Party != party),
            Rounds = [.. record.Rounds.Select(round => lens.Of(round) with { Acceptances = acceptances[round.Number].Count() })],
            Pending = ImmutableArray.CreateRange(record.Pending, MoveNotice.Of),
            Awaited = record.Awaited(),
            Parties = record.Parties.Length,
            IsSettled = record.IsSettled,
            Recommended = record.Recommended,
            Agreed = record.Agreed,
            LeftBy = record.LeftBy,
        };
    }
}

/// <summary>That a party has moved, without what it stated.</summary>
/// <param name="Party">The party.</param>
/// <param name="Counters">Whether it stated terms.</param>
/// <param name="Accepts">The round that it accepted, or 0 if it withdrew an acceptance.</param>
/// <param name="Leaves">Whether it left.</param>
public sealed record MoveNotice(string Party, bool Counters, int? Accepts, bool Leaves)
{
    internal static MoveNotice Of(Move move) => new(move.Party, move.Position.HasTerms, move.Position.Accept, move.Position.Leave);
}
