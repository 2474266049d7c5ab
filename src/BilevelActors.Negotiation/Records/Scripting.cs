using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Negotiation.Records;

/// <summary>What happens once a script has had its say and no person is at the table.</summary>
internal static class Scripting
{
    /// <summary>
    /// Whether a policy has countered, so that it is owed a round. The scripted parties' positions stand meanwhile.
    /// </summary>
    public static bool GoesOnAlone(NegotiationRecord record) =>
        !record.IsOver && (record.Rounds.IsEmpty || record.Pending.Any(move => move.ByPolicy && Talks.Counters(move)));

    public static Submission CallForRound(NegotiationRecord record) =>
        new(FormattableString.Invariant($"round-{record.Rounds.Length + 1}"), [], Timing.Now);
}
