namespace BilevelActors.Modeling.Negotiations;

/// <summary>Everything that has happened in a negotiation. The next step follows from it and the model alone.</summary>
/// <param name="Id">The run's id.</param>
/// <param name="Settings">The settings, with the seats as they are now.</param>
/// <param name="Parties">The leader, then the followers.</param>
public sealed record NegotiationRecord(string Id, NegotiationSettings Settings, ImmutableArray<string> Parties)
{
    /// <summary>The <see cref="Rules"/> of the talks that this release opens.</summary>
    internal const int CurrentRules = 2;

    /// <summary>
    /// The edition of the rules that the talks began with, and keep. Under 1, a conflict has no compromise, there are no
    /// bargaining points or best replies, and policies bound only objectives and make no first concession.
    /// </summary>
    public int Rules { get; init; } = 1;

    /// <summary>Every objective's best and worst value; empty until the parties have worked them out.</summary>
    public ImmutableArray<ObjectiveRange> Ranges { get; init; } = [];

    /// <summary>The rounds so far. A round never changes once it is here.</summary>
    public ImmutableArray<Round> Rounds { get; init; } = [];

    /// <summary>The objective that each party bargained over in the last round: its main one, or else its first.</summary>
    public ImmutableArray<string> Bargained { get; init; } = [];

    /// <summary>The bargaining points for those objectives, the Nash point first; empty when the model has no plan.</summary>
    public ImmutableArray<BargainingPoint> Points { get; init; } = [];

    /// <summary>The round whose plan or compromise has the highest Nash score so far, and the earliest on a tie.</summary>
    public int? Fairest { get; init; }

    /// <summary>What became of talks in which policies played, once they are over.</summary>
    public Assessment? Assessment { get; init; }

    /// <summary>Whether the talks are over and their <see cref="Assessment"/> is still to be worked out.</summary>
    public bool IsAssessmentDue { get; init; }

    /// <summary>The moves made since the last round.</summary>
    public ImmutableArray<Move> Pending { get; init; } = [];

    /// <summary>The ids of the submissions taken.</summary>
    public ImmutableArray<string> Submissions { get; init; } = [];

    /// <summary>The round that the policies have yet to answer, where 0 asks for their opening moves.</summary>
    public int? RepliesDue { get; init; }

    /// <summary>Whether the next round is to be worked out without further moves.</summary>
    public bool IsRoundDue { get; init; }

    /// <summary>The round that every party has accepted.</summary>
    public int? Agreed { get; init; }

    /// <summary>The party that ended the talks by leaving.</summary>
    public string? LeftBy { get; init; }

    /// <summary>Whether the talks take no more moves. Talks whose last round has no plan are deadlocked but can go on.</summary>
    public bool IsOver => Agreed is not null || LeftBy is not null;

    /// <summary>Whether the talks are at rest: over, or waiting for a move.</summary>
    public bool IsSettled => IsOver ? !IsAssessmentDue : !IsRoundDue && RepliesDue is null;

    /// <summary>Where the talks stand.</summary>
    public NegotiationStatus Status => this switch
    {
        { Agreed: not null } => NegotiationStatus.Agreed,
        { LeftBy: not null } or { Rounds: [.., { Result.Status: SolveStatus.Infeasible or SolveStatus.Unbounded }] } =>
            NegotiationStatus.Deadlocked,
        _ => NegotiationStatus.Open,
    };

    /// <summary>
    /// Where rounds have a distance, the nearest and the earliest on a tie. Otherwise the agreed round, or the last with a plan.
    /// </summary>
    public int? Recommended => Rounds.Min(round => round.Distance) is { } nearest
        ? Rounds.First(round => round.Distance <= nearest * (1 + 1e-9)).Number
        : Agreed ?? Rounds.LastOrDefault(round => round.Result.Plan is not null)?.Number;

    /// <summary>
    /// The record as one party may see it: the leader's variables, its own figures and seat, who has moved, and whose demands
    /// conflict by how much. It is for showing, and the talks cannot go on from it.
    /// </summary>
    /// <exception cref="InputException">There is no such party.</exception>
    public NegotiationRecord SeenBy(string party) => new PartyView(this, party).Cut();

    /// <summary>Each party's share in a round's plan or compromise; empty when it has neither.</summary>
    /// <param name="round">The round's number.</param>
    public ImmutableArray<PartyShare> SharesIn(int round) =>
        Rounds[round - 1].Proposal?.Plan is { } plan ? Fairness.SharesIn(plan, Fairness.MeasuredIn(this)) : [];

    /// <summary>The last plan or compromise before a round, against which that round's changes are told.</summary>
    /// <param name="round">The round's number.</param>
    public Plan? PlanBefore(int round) =>
        Rounds.Take(round - 1).LastOrDefault(earlier => earlier.Proposal is not null)?.Proposal!.Plan;

    /// <summary>Every move, oldest first.</summary>
    public IEnumerable<Move> AllMoves() => Rounds.SelectMany(round => round.Moves).Concat(Pending);

    /// <summary>The standing position of every party that has moved.</summary>
    public IReadOnlyDictionary<string, Position> Positions()
    {
        var positions = new OrderedDictionary<string, Position>();
        foreach (var move in AllMoves())
        {
            positions[move.Party] = positions.GetValueOrDefault(move.Party, Position.Silent).Then(move.Position);
        }

        return positions;
    }

    /// <summary>Every party's seat under its own name, in the order of <see cref="Parties"/>.</summary>
    public ImmutableArray<Seat> Seating()
    {
        var seats = Settings.Seats.Reverse().DistinctBy(seat => seat.Party).ToDictionary(seat => seat.Party);
        return ImmutableArray.CreateRange(Parties, party => Seat.NamesFor(party).FirstOrDefault(seats.ContainsKey) is { } name
            ? seats[name] with { Party = party }
            : new Seat(party));
    }

    /// <summary>The awaited parties that have not moved since the last round.</summary>
    public ImmutableArray<string> Awaited()
    {
        var moved = Pending.Select(move => move.Party).ToHashSet();
        var awaited = Seating().Where(seat => seat is { IsAwaited: true, Policy: null }).Select(seat => seat.Party);
        return IsOver ? [] : [.. awaited.Where(party => !moved.Contains(party))];
    }
}

/// <summary>Where talks stand.</summary>
public enum NegotiationStatus
{
    /// <summary>No round has been accepted by all.</summary>
    Open,

    /// <summary>Every party has accepted the same round.</summary>
    Agreed,

    /// <summary>No plan meets the last round's demands, or a party has left.</summary>
    Deadlocked,
}
