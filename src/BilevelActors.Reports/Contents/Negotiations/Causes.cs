using BilevelActors.Modeling.Negotiations;
using BilevelActors.Reports.Documents;

namespace BilevelActors.Reports.Contents.Negotiations;

/// <summary>Whose moves changed the plan, and who paid for them without having moved.</summary>
internal static class Causes
{
    /// <summary>The loss, as a share of a party's range, from which a warning is given.</summary>
    private const double HeavyLoss = 0.1;

    public static IEnumerable<Block> Blocks(Subject subject, NegotiationRecord record, Round round)
    {
        if (Changes.Before(record, round) is not { } before)
        {
            return [];
        }

        var moves = round.CausedBy.IsEmpty ? null : MovesOf(subject, round.CausedBy);
        var cause = moves is null ? ""
            : $"{(subject.Reader is null ? "The plan" : "Your result")} changed from round {before.Number} because of {moves}.";
        return Losses(record, before, round) is [_, ..] losses ? [new Warning($"{Told(subject, losses)} {cause}".TrimEnd())]
            : moves is null ? []
            : [new Paragraph(cause)];
    }

    private static string MovesOf(Subject subject, ImmutableArray<string> parties)
    {
        var others = parties.RemoveAll(party => party == subject.Reader);
        var names = Words.List(others.Select(Words.Party));
        return others.IsEmpty ? "your own move"
            : others.Length < parties.Length ? $"your own move and {(others.Length == 1 ? "that" : "those")} of {names}"
            : $"the {(others.Length == 1 ? "move" : "moves")} of {names}";
    }

    /// <summary>The heavy losses of the parties that stated nothing new, the heaviest first.</summary>
    private static List<Loss> Losses(NegotiationRecord record, Round before, Round round)
    {
        var movers = Changes.MovesBehind(record, round).Select(move => move.Party).ToHashSet();
        return
        [
            .. record.SharesIn(before.Number).Zip(record.SharesIn(round.Number), (was, now) => new Loss(was, now))
                .Where(loss => loss.Size >= HeavyLoss && !movers.Contains(loss.Now.Party))
                .OrderByDescending(loss => loss.Size),
        ];
    }

    private static string Told(Subject subject, List<Loss> losses)
    {
        var (was, now) = losses[0];
        var (who, whose, loses) = subject.Reader is null ? (Words.Party(now.Party), "its", "loses") : ("you", "your", "lose");
        var others = Words.List(losses.Skip(1).Select(loss => $"{Words.Party(loss.Now.Party)} ({Numbers.Percent(loss.Size)})"));
        return $"Without having moved, {who} {loses} {Numbers.Percent(losses[0].Size)} of {whose} range: {whose} " +
            $"{Words.Quantity(now.Objective, now.Party)} goes from {Numbers.Of(was.Value)} to {Numbers.Of(now.Value)}." +
            (losses.Count == 1 ? "" : $" Other bystanders that lose much: {others}.");
    }

    private sealed record Loss(PartyShare Was, PartyShare Now)
    {
        public double Size => (Was.Share - Now.Share) ?? 0;
    }
}
