using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Proposals;

namespace BilevelActors.Negotiation.Records;

/// <summary>The record's side of a private trial: what the leader is asked, and what the party may see of the answer.</summary>
internal static class Trials
{
    /// <summary>The round that would follow if the move, which has passed its party's check, were the last before it.</summary>
    public static Agenda AgendaFor(NegotiationRecord record, Move move) =>
        Agenda.Next(record with { Pending = record.Pending.Add(TermsOf(move)) });

    public static PositionTrial AsSeen(NegotiationRecord record, Move move, PositionTrial trial) =>
        trial with { Round = new PartyView(record, move.Party).Cut(trial.Round with { Moves = [TermsOf(move)] }) };

    private static Move TermsOf(Move move) => new(move.Party, move.Position with { Accept = null, Leave = false });
}
