namespace BilevelActors.Modeling.Negotiations;

/// <summary>
/// Compares plans by the parties' shares, which are measured on the ranges and so mean the same in every round.
/// </summary>
internal static class Fairness
{
    /// <summary>A share or a difference of scores below this is the solvers' rounding.</summary>
    public const double Negligible = 1e-7;

    /// <summary>The range of the objective that each party bargains over now: its main one, or else its first.</summary>
    public static ImmutableArray<ObjectiveRange> Bargained(
        ImmutableArray<ObjectiveRange> ranges, IReadOnlyDictionary<string, Position> positions, string? leadersDefault) =>
    [
        .. from own in ranges.GroupBy(range => range.Party)
           let main = positions.GetValueOrDefault(own.Key)?.Main ?? leadersDefault
           select own.FirstOrDefault(range => range.Objective == main) ?? own.First(),
    ];

    /// <summary>The ranges that the record's shares are measured on, which are those of its bargaining points.</summary>
    public static ImmutableArray<ObjectiveRange> MeasuredIn(NegotiationRecord record)
    {
        var names = record.Bargained.ToHashSet();
        return names.Count == 0
            ? Bargained(record.Ranges, record.Positions(), record.Settings.Options.Objective)
            : record.Ranges.RemoveAll(range => !names.Contains(range.Objective));
    }

    /// <summary>Of an interval, the end that the party can count on is taken.</summary>
    public static ImmutableArray<PartyShare> SharesIn(Plan plan, ImmutableArray<ObjectiveRange> bargained)
    {
        var values = plan.Objectives.ToDictionary(value => value.Name);
        return ImmutableArray.CreateRange(bargained, range =>
        {
            var value = values[range.Objective];
            return ShareOf(range, range.Sense == Sense.Minimize ? value.High ?? value.Value : value.Value);
        });
    }

    public static PartyShare ShareOf(ObjectiveRange range, double value) => new(
        range.Party,
        range.Objective,
        value + 0.0,
        range is { Best: { } best, Worst: { } worst } && Math.Abs(best - worst) > 1e-9 * Math.Max(1, Math.Abs(best))
            ? Math.Clamp((value - worst) / (best - worst), 0, 1) + 0.0
            : null);

    /// <summary>The geometric mean; 1 when no party has anything at stake.</summary>
    public static double NashScore(IEnumerable<double> gains) => gains.ToList() switch
    {
        [] => 1,
        var all when all.Min() <= Negligible => 0,
        var all => Math.Exp(all.Average(Math.Log)),
    };

    public static double NashScore(ImmutableArray<PartyShare> shares) => NashScore(Stated(shares));

    /// <summary>
    /// The round with the highest Nash score, and the earliest on a tie. Among rounds that score 0, the one that leaves the
    /// fewest parties at their worst counts, and then the score of the other parties.
    /// </summary>
    public static int? Fairest(NegotiationRecord record)
    {
        var bargained = MeasuredIn(record);
        (int? Number, int AtWorst, double Score) fairest = (null, int.MaxValue, 0);
        foreach (var round in record.Rounds)
        {
            if (round.Proposal?.Plan is not { } plan)
            {
                continue;
            }

            var isAtWorst = Stated(SharesIn(plan, bargained)).ToLookup(share => share <= Negligible);
            var (atWorst, score) = (isAtWorst[true].Count(), NashScore(isAtWorst[false]));
            if (atWorst < fairest.AtWorst || (atWorst == fairest.AtWorst && score > fairest.Score + Negligible))
            {
                fairest = (round.Number, atWorst, score);
            }
        }

        return fairest.Number;
    }

    private static IEnumerable<double> Stated(ImmutableArray<PartyShare> shares) =>
        shares.Select(share => share.Share).OfType<double>();
}
