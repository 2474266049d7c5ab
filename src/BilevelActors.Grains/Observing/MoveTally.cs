using BilevelActors.Modeling.Negotiations;
using static System.FormattableString;

namespace BilevelActors.Grains.Observing;

/// <summary>What some moves did to the talks, in names and counts alone, so that it can go into a trace.</summary>
/// <param name="Conceded">The parties that eased or withdrew a demand.</param>
/// <param name="Round">The round that most parties accept, and the latest on a tie; null when nobody accepts one.</param>
/// <param name="Accepting">How many accept it.</param>
/// <param name="Parties">How many parties there are.</param>
internal sealed record MoveTally(ImmutableArray<string> Conceded, int? Round, int Accepting, int Parties)
{
    /// <summary>Tallies the record's pending moves, but for the first <paramref name="skipped"/>.</summary>
    public static MoveTally Of(NegotiationRecord record, int skipped = 0)
    {
        var (before, after) = ((record with { Pending = record.Pending[..skipped] }).Positions(), record.Positions());
        var (round, accepting) = after.Values
            .Select(position => position.Accept)
            .OfType<int>()
            .CountBy(accepted => accepted)
            .DefaultIfEmpty()
            .MaxBy(votes => (votes.Value, votes.Key));
        return new(
            record.Parties.RemoveAll(party => !before.TryGetValue(party, out var earlier) || !Eases(earlier, after[party])),
            accepting > 0 ? round : null,
            accepting,
            record.Parties.Length);
    }

    /// <summary>The first names of those who conceded, and how many more there are.</summary>
    public string Names(int most) =>
        string.Join(", ", Conceded.Take(most)) + (Conceded.Length > most ? Invariant($" and {Conceded.Length - most} more") : "");

    private static bool Eases(Position before, Position after)
    {
        var bounds = after.Bounds.ToDictionary(bound => bound.Name);
        return before.Bounds.Any(bound => bounds.GetValueOrDefault(bound.Name) is not { } now
                || (now.Low ?? double.NegativeInfinity) < bound.Low
                || (now.High ?? double.PositiveInfinity) > bound.High)
            || before.Propose.ExceptBy(after.Propose.Select(kept => kept.Variable), proposed => proposed.Variable).Any();
    }
}
