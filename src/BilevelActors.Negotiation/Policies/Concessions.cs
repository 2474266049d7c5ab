using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Proposals;

namespace BilevelActors.Negotiation.Policies;

/// <summary>
/// How much each party has given up: the most that any of its demands has retreated from its hardest, as a share of the
/// objective's range or, for a variable, of the hardest limit's size. A demand that was withdrawn counts as 1.
/// </summary>
internal sealed class Concessions
{
    private readonly OrderedDictionary<string, double> byParty = [];
    private readonly HashSet<string> yielding, longStanding;
    private readonly double total;

    public Concessions(NegotiationRecord record, IReadOnlyDictionary<string, Position> positions)
    {
        var spans = record.Ranges.ToDictionary(range => range.Objective, range => range.Best - range.Worst);
        var standing = positions.SelectMany(entry => Demands.Of(entry.Key, entry.Value))
            .ToDictionary(demand => (demand.Name, demand.Kind), demand => demand.Limit);
        foreach (var (key, hardest) in HardestIn(record))
        {
            var scale = spans.GetValueOrDefault(hardest.Name) is { } span and not 0
                ? Math.Abs(span)
                : Math.Max(1, Math.Abs(hardest.Limit));
            var share = standing.TryGetValue(key, out var limit)
                ? Math.Min(1, Math.Abs(limit - hardest.Limit) / scale)
                : 1;
            byParty[hardest.Party] = Math.Max(byParty.GetValueOrDefault(hardest.Party), share);
        }

        total = byParty.Values.Sum();
        yielding = [.. byParty.Where(entry => entry.Value > 0).Select(entry => entry.Key)];

        // Preference bounds are released at the last call, though whole numbers or a domain may keep them still until then.
        var relaxing = record.Seating().Where(seat => seat.Policy?.Kind is PolicyKind.Concede or PolicyKind.Match)
            .Select(seat => seat.Party)
            .ToHashSet();
        longStanding =
        [
            .. from move in record.Rounds.SkipLast(1).SelectMany(round => round.Moves)
               where Demands.Of(move.Party, move.Position)
                   .Any(demand => spans.ContainsKey(demand.Name) || !relaxing.Contains(move.Party))
               select move.Party,
        ];
    }

    /// <summary>Whether another party has kept a demand for two rounds, and none has given up anything.</summary>
    public bool AreFirmBesides(string party) =>
        longStanding.Any(other => other != party) && yielding.All(other => other == party);

    public double ByOthersThan(string party)
    {
        var others = byParty.Count - (byParty.TryGetValue(party, out var own) ? 1 : 0);
        return others == 0 ? 0 : Math.Max(0, total - own) / others;
    }

    /// <summary>The highest floor, the lowest ceiling and the first fixed value that were ever stated for each name.</summary>
    private static OrderedDictionary<(string, DemandKind), Demand> HardestIn(NegotiationRecord record)
    {
        var hardest = new OrderedDictionary<(string, DemandKind), Demand>();
        foreach (var demand in record.AllMoves().SelectMany(move => Demands.Of(move.Party, move.Position)))
        {
            if (!hardest.TryGetValue((demand.Name, demand.Kind), out var known)
                || (demand.Kind == DemandKind.AtLeast && demand.Limit > known.Limit)
                || (demand.Kind == DemandKind.AtMost && demand.Limit < known.Limit))
            {
                hardest[(demand.Name, demand.Kind)] = demand;
            }
        }

        return hardest;
    }
}
