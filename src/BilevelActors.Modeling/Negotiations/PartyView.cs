namespace BilevelActors.Modeling.Negotiations;

/// <summary>
/// Cuts a record down to what one party may see: the shared proposal, which is the leader's variables, its own figures, who has
/// moved, and whose demands conflict by how much. It builds each part afresh, so that a new field stays hidden by default.
/// </summary>
internal sealed class PartyView(NegotiationRecord record, string party)
{
    private readonly ILookup<bool, string> objectivesByIsOwn = record.Ranges.ToLookup(
        range => range.Party == party, range => range.Objective);

    public NegotiationRecord Cut()
    {
        var own = record.Seating().FirstOrDefault(seat => seat.Party == party)
            ?? throw new InputException($"The negotiation has no party '{party}'.", "Name a party as results print it.");

        // The seed would give away what the policies have drawn, and the script or a seat's place what they were told.
        var others = record.Settings.Seats.Where(seat => seat.Party != party)
            .Select(seat => new Seat(seat.Party) { IsAwaited = seat is { IsAwaited: true, Policy: null } });
        var settings = new NegotiationSettings(record.Settings.Protocol)
        {
            Options = record.Settings.Options with { Seed = 0 },
            Compare = record.Settings.Compare,
            Seats = [.. others, own with { Place = null }],
        };
        return new(record.Id, settings, record.Parties)
        {
            Rules = record.Rules,
            Ranges = record.Ranges.RemoveAll(range => range.Party != party),
            Bargained = record.Bargained.RemoveAll(objective => !IsOwn(objective)),
            Points = ImmutableArray.CreateRange(record.Points, Cut),
            Fairest = record.Fairest,
            Rounds = ImmutableArray.CreateRange(record.Rounds, Cut),
            Pending = ImmutableArray.CreateRange(record.Pending, Cut),
            RepliesDue = record.RepliesDue,
            IsRoundDue = record.IsRoundDue,
            Agreed = record.Agreed,
            LeftBy = record.LeftBy,
        };
    }

    /// <summary>A round that is on record, or the one that would come next.</summary>
    public Round Cut(Round round)
    {
        var conflict = ImmutableArray.CreateRange(round.Conflict, Cut);
        var result = Cut(round.Result);
        return new(round.Number, conflict.IsEmpty ? result : result with
        {
            Conflict = ImmutableArray.CreateRange(conflict, each => each.IsVeiled ? each.Demand.Name : each.Demand.ToString()),
            Notes = round.Result.Notes,
        })
        {
            Moves = ImmutableArray.CreateRange(round.Moves, Cut),
            Distance = round.Distance,
            Reference = round.Reference.RemoveAll(level => !IsOwn(level.Objective)),
            Alternatives = ImmutableArray.CreateRange(round.Alternatives, Cut),
            Chosen = round.Chosen,
            Comparisons = ImmutableArray.CreateRange(round.Comparisons, Cut),
            Conflict = conflict,
            Compromise = round.Compromise is not { } compromise ? null : Cut(compromise),
            Score = round.Score,
            CausedBy = HasChanged(round) ? round.CausedBy : [],
            BestReplies = round.BestReplies.RemoveAll(reply => reply.Party != party),
        };
    }

    private bool IsOwn(string objective) => objectivesByIsOwn[true].Contains(objective);

    private bool HasChanged(Round round) =>
        (round.Proposal?.Plan, record.PlanBefore(round.Number)) is ({ } now, { } before)
        && now.Objectives.Zip(before.Objectives).Any(pair => pair.First.Party == party && pair.First.DiffersFrom(pair.Second));

    private BargainingPoint Cut(BargainingPoint point) =>
        new(point.Method, point.Status, point.Score, point.Shares.RemoveAll(share => share.Party != party));

    private CompromisePlan Cut(CompromisePlan compromise) => new(Cut(compromise.Result), compromise.Shortfall)
    {
        Demands = compromise.Demands.RemoveAll(each => each.Demand.Party != party),
    };

    private Alternative Cut(Alternative alternative) => new(alternative.Name, Cut(alternative.Result))
    {
        Degree = alternative.Degree,
        LowSatisfaction = alternative.LowSatisfaction,
        HighSatisfaction = alternative.HighSatisfaction,
    };

    private SolveResult Cut(SolveResult result)
    {
        if (record.Parties.Length == 1)
        {
            return result;
        }

        // The bound is a value of the leader's objective.
        var leader = record.Parties[0];
        return new(result.Status, result.Method)
        {
            Plan = result.Plan is not { } plan ? null : new(
                plan.Objectives.RemoveAll(value => value.Party != party),
                plan.Variables.RemoveAll(value => value.Party != party && value.Party != leader)),
            Goal = party == leader ? result.Goal : null,
            Bound = party == leader ? result.Bound : null,
            Gap = result.Gap,
            Verified = result.Verified,
            Satisfaction = result.Satisfaction.RemoveAll(rated => !IsOwn(rated.Objective)),
            Notes = NotesOf(result),
        };
    }

    private ImmutableArray<string> NotesOf(SolveResult result) => result.Status switch
    {
        // These notes may quote any party's bounds, or the demand that a withheld plan broke.
        SolveStatus.Infeasible => ["There is no plan, whatever is demanded."],
        SolveStatus.Stopped => ["No plan was found."],
        _ => result.Notes.RemoveAll(note => objectivesByIsOwn[false].Any(objective => Mentions(note, objective))),
    };

    private static bool Mentions(string note, string name) => note.Contains(name, StringComparison.Ordinal)
        && " ,.:".Any(after => $" {note}".Contains($" {name}{after}", StringComparison.Ordinal));

    private Move Cut(Move move) => move.Party == party
        ? move
        : new(move.Party, new() { Accept = move.Position.Accept, Leave = move.Position.Leave })
        {
            ByPolicy = move.ByPolicy,
            IsVeiled = move.Position.HasTerms,
        };

    private ConflictingDemand Cut(ConflictingDemand conflicting) =>
        conflicting.Demand.Party == party
            ? conflicting
            : new(
                conflicting.Demand with
                {
                    Limit = 0,
                },
                conflicting.Attainable - conflicting.Demand.Limit,
                conflicting.Suffices)
            {
                IsVeiled = true,
            };
}
