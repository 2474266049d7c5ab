using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Reports.Contents.Negotiations;
using BilevelActors.Reports.Documents;

namespace BilevelActors.Server.Web;

/// <summary>Where a negotiation stands for one viewer: what the page needs besides the report, without the plans.</summary>
internal sealed record Desk(string Title, Protocol Protocol, int Parties, bool IsOver, int? Agreed, int? Recommended)
{
    private const int MostListed = 8;

    public required ImmutableArray<RoundMark> Rounds { get; init; }

    public required int? Fairest { get; init; }

    /// <summary>The operator's alone. It comes a moment after the talks end, and the report must then be read again.</summary>
    public required Assessment? Assessment { get; init; }

    /// <summary>The first few parties that the next round waits for.</summary>
    public required ImmutableArray<string> Awaited { get; init; }

    public required int AwaitedCount { get; init; }

    /// <summary>The latest moves since the last round, in words. Policies' acceptances are only counted.</summary>
    public required ImmutableArray<SpokenMove> Moves { get; init; }

    /// <summary>How many of all those moves stated terms. A private trial is out of date once this changes.</summary>
    public required int Statements { get; init; }

    /// <summary>Null for the operator.</summary>
    public required OwnPlace? Own { get; init; }

    /// <param name="title">The model's title.</param>
    /// <param name="record">The negotiation as the viewer may see it.</param>
    /// <param name="form">The form of the party that is viewing, if one is.</param>
    public static Desk Of(string title, NegotiationRecord record, PartyForm? form)
    {
        var (positions, awaited) = (record.Positions(), record.Awaited());
        var accepted = positions.Values.CountBy(position => position.Accept ?? 0).ToDictionary();
        var moves = record.Pending.Where(move => !move.ByPolicy || move.Position.Accept is null).TakeLast(MostListed);
        var words = new MoveWords(record, form?.Party);
        return new(title, record.Settings.Protocol, record.Parties.Length, record.IsOver, record.Agreed, record.Recommended)
        {
            Rounds =
            [
                .. record.Rounds.Select(round => new RoundMark(
                    round.Number,
                    round.Proposal is not null,
                    round.Compromise is not null,
                    Deadlock.Fallback(record, round)?.Number,
                    accepted.GetValueOrDefault(round.Number))),
            ],
            Fairest = record.Fairest,
            Assessment = record.Assessment,
            Awaited = [.. awaited.OrderBy(party => party != form?.Party).Take(MostListed)],
            AwaitedCount = awaited.Length,
            Moves = [.. moves.Select(move => new SpokenMove(move.Party, words.Of(move)))],
            Statements = record.Pending.Count(move => move.Position.HasTerms || move.IsVeiled),
            Own = form is null ? null : PlaceOf(record, form, positions.GetValueOrDefault(form.Party, Position.Silent)),
        };
    }

    private static OwnPlace PlaceOf(NegotiationRecord record, PartyForm form, Position position)
    {
        var plan = record.PlanBefore(record.Rounds.Length + 1);
        var values = (plan?.Objectives.Concat(plan.Variables) ?? []).Where(value => value.Party == form.Party);
        var eased = from each in record.Rounds is [.., var last] ? last.Conflict : []
                    where each.Demand.Party == form.Party && each.Attainable is not null
                    select each.Demand with
                    {
                        Limit = Numbers.Rounded(each.Attainable!.Value, down: each.Attainable < each.Demand.Limit),
                    };
        return new(
            form,
            position,
            record.Seating().First(seat => seat.Party == form.Party).Policy,
            [.. values],
            record.Ranges,
            [.. eased]);
    }

    /// <param name="Number">The round.</param>
    /// <param name="HasPlan">Whether it has a plan or a compromise to accept.</param>
    /// <param name="IsCompromise">Whether that is a compromise.</param>
    /// <param name="Fallback">The earlier round that its report says can still be accepted.</param>
    /// <param name="Acceptances">How many parties accept it.</param>
    internal sealed record RoundMark(int Number, bool HasPlan, bool IsCompromise, int? Fallback, int Acceptances);

    internal sealed record SpokenMove(string Party, string Text);

    /// <param name="Form">What the party may state.</param>
    /// <param name="Position">What it has stated.</param>
    /// <param name="Policy">The policy that plays it, if one does.</param>
    /// <param name="Values">Its values in the last plan.</param>
    /// <param name="Ranges">Its objectives' best and worst values.</param>
    /// <param name="Eased">Its demands in the present conflict, each eased as far as ends it.</param>
    internal sealed record OwnPlace(
        PartyForm Form,
        Position Position,
        Policy? Policy,
        ImmutableArray<PlanValue> Values,
        ImmutableArray<ObjectiveRange> Ranges,
        ImmutableArray<Demand> Eased);
}
