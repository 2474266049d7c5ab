using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Reports.Documents;

namespace BilevelActors.Reports.Contents.Negotiations;

/// <summary>What the operator learns of talks that are over.</summary>
internal static class Findings
{
    public const string NoZone = "no plan meets every reservation value and standing demand, so no way of bargaining could " +
        "have satisfied them all. That is a finding about the parties' limits, and not a failure of the talks.";

    public static IEnumerable<Block> Blocks(Subject subject, NegotiationRecord record) =>
        subject.Reader is null && record.IsOver && Sentences(subject, record).ToList() is [_, ..] sentences
            ? [new Paragraph(string.Join(' ', sentences))]
            : [];

    private static IEnumerable<string> Sentences(Subject subject, NegotiationRecord record)
    {
        if (record.Agreed is not { } agreed)
        {
            var left = $"The talks ended when {Words.Party(record.LeftBy!)} left.";
            yield return record.Assessment switch
            {
                null => left,
                { HasZoneOfAgreement: false } => $"{left} There was no zone of agreement: {NoZone}",
                { HasZoneOfAgreement: true } =>
                    $"{left} There was a zone of agreement that they missed: some plan meets every reservation value.",
                _ => $"{left} Whether there was a zone of agreement could not be decided.",
            };
            yield break;
        }

        if (Shares.NashScore(subject, record, record.Rounds[agreed - 1]) is { } score && Shares.NashPoint(record) is { } best)
        {
            yield return $"The agreement on round {agreed} has a Nash score of {Numbers.Of(score)}, against " +
                $"{Numbers.Of(best.Score)} for the best plan {(best.Status == SolveStatus.Optimal ? "possible" : "found")}." +
                (score > 0 ? "" : " It scores 0 because it leaves some party at its worst.");
        }

        if (record.Assessment is { } assessment)
        {
            yield return assessment.IsParetoEfficient switch
            {
                true => "It is Pareto efficient: no plan gives one party more without giving another less.",
                false => "It is not Pareto efficient: some plan gives one party more and none less.",
                null => "Whether it is Pareto efficient could not be decided.",
            };
        }
    }
}
