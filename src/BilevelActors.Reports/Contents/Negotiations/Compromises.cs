using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Reports.Documents;

namespace BilevelActors.Reports.Contents.Negotiations;

/// <summary>The plan of a round whose demands conflict: how far it misses each of them.</summary>
internal static class Compromises
{
    public static IEnumerable<Block> InShort(Subject subject, NegotiationRecord record, Round round)
    {
        if (round.Compromise is not { } compromise)
        {
            return [];
        }

        var nearest = compromise.Result.Status == SolveStatus.Optimal ? "comes nearest" : "is the nearest that was found";
        var verdict = round.Result.Status == SolveStatus.Infeasible
            ? "No plan meets every demand."
            : "No plan was found that meets every demand.";
        var missed = compromise.Demands.RemoveAll(each => each.Shortfall <= Fairness.Negligible);
        var own = subject.Reader is null || compromise.Demands.IsEmpty ? ""
            : missed.IsEmpty ? " It gives you all that you asked for."
            : $" It misses your demand for {Words.List(missed.Select(each =>
                $"{Deadlock.InWords(each.Demand)} by {Numbers.Of(Distance(each))}"))}.";
        return
        [
            new Paragraph(
                $"{verdict} This one {nearest}: its largest shortfall is " +
                $"{Numbers.Percent(compromise.Shortfall)} of the range of what was demanded.{own}" +
                (record.IsOver ? "" : " It can be accepted like any other plan.")),
        ];
    }

    /// <summary>The demands that are missed most come first.</summary>
    public static Section Section(Subject subject, NegotiationRecord record, Round round)
    {
        var demands = round.Compromise?.Demands ?? [];
        var shortfalls = new Table(
            "What the compromise gives each demand",
            [
                Column.Text("party"),
                Column.Text("demand"),
                Column.Number("gets"),
                Column.Number("missed by"),
                Column.Share("shortfall"),
            ],
            demands.OrderByDescending(each => Math.Round(each.Shortfall, 6)).Select(each => new Datum[]
            {
                subject.NameOf(each.Demand.Party), Deadlock.InWords(each.Demand), each.Value, Distance(each), each.Shortfall,
            }));
        return new(
            "The compromise and the conflict",
            round.Compromise is null ? [] :
                [.. demands.IsEmpty ? [] : new Block[] { shortfalls }, .. Deadlock.Blocks(subject, record, round)]);
    }

    private static double Distance(DemandShortfall missed) =>
        missed.Shortfall <= Fairness.Negligible ? 0 : Math.Abs(missed.Value - missed.Demand.Limit);
}
