using BilevelActors.Modeling;
using BilevelActors.Reports.Contents.Plans;
using BilevelActors.Reports.Documents;

namespace BilevelActors.Reports.Contents;

/// <summary>The report of a solve.</summary>
internal static class SolveReport
{
    public static Report Of(Subject subject, SolveOptions options, SolveResult result, ImmutableArray<Reaction> reactions)
    {
        var (plan, areBestAnswers) = (result.Plan, subject.Followers > 0 && !options.FollowerArchives);
        Block[] decision = plan is null ? [] :
        [
            Decisions.Figures(subject, subject.Leader, plan, result.Satisfaction),
            .. Decisions.InWords(subject, plan),
            new Paragraph(Trust(result, areBestAnswers)),
        ];
        return new(
            subject.Title,
            Proof.VerdictOf(result),
            plan is null ? Proof.WhyNoPlan(subject, result.Status) : Headline(subject, result, plan),
            [.. decision, .. Proof.Remarks(result.Notes, result.Conflict)],
            [
                Decisions.Charts(subject, plan),
                Compromise(result),
                Decisions.Answers(subject, plan),
                Reaction.Section(subject, reactions),
                Proof.Convergence(result),
                PlanTables.InFull(subject, plan),
                Proof.Details(result, areBestAnswers),
                .. subject.Record(options),
            ],
            PlanTables.Data(plan));
    }

    private static string Headline(Subject subject, SolveResult result, Plan plan)
    {
        var (leader, found) = (Words.Party(subject.Leader), result.Status == SolveStatus.Optimal ? "" : " found");
        var own = plan.Objectives.RemoveAll(value => value.Party != subject.Leader);
        if (!result.Satisfaction.IsEmpty && own.All(value => value.Name != result.Goal))
        {
            return $"The best compromise{found} for {leader} balances its {own.Length} objectives, with the least satisfied at " +
                $"{Numbers.Percent(result.Satisfaction.Min(level => level.Level))}.";
        }

        var goal = own.FirstOrDefault(value => value.Name == result.Goal, own[0]);
        return goal.High is { } high
            ? $"The plan for {leader} keeps {Words.Quantity(goal.Name)} between {Numbers.Of(goal.Value)} and {Numbers.Of(high)}."
            : $"The best plan{found} for {leader} brings {Words.Quantity(goal.Name)} to {Numbers.Of(goal.Value)}.";
    }

    private static string Trust(SolveResult result, bool areBestAnswers)
    {
        var gap = result.Gap is { } left && double.IsFinite(left) ? left : (double?)null;
        var proof = (result.Status, gap) switch
        {
            _ when result.Plan?.Objectives[0].High is not null => "Each value is a range, because the model's data are ranges.",
            (SolveStatus.Optimal, >= Numbers.Noise and var share) =>
                $"It is proved that no plan does better by more than {Numbers.Gap(share)}.",
            (SolveStatus.Optimal, _) => "It is proved that no plan does better.",
            (_, { } share) => $"A better plan may exist, but none is better by more than {Numbers.Gap(share)}.",
            _ => "A better plan may exist.",
        };
        return !result.Verified ? $"{proof} The plan was not verified."
            : !areBestAnswers ? $"{proof} The plan was checked against every constraint."
            : $"{proof} The plan was checked against every constraint, and no follower would gain by answering otherwise.";
    }

    private static Section Compromise(SolveResult result) => new("What satisfaction means", result.Satisfaction.IsEmpty ? [] :
    [
        new Paragraph("Satisfaction runs from 0% at an objective's worst value to 100% at its best."),
        new Table(
            "Satisfaction",
            [
                Column.Text("objective"),
                Column.Number("worst"),
                Column.Number("this plan"),
                Column.Number("best"),
                Column.Share("satisfaction"),
            ],
            result.Satisfaction.Select(level =>
                new Datum[]
                {
                    Words.Quantity(level.Objective),
                    level.Worst,
                    result.Plan?[level.Objective].Value,
                    level.Best,
                    level.Level,
                })),
    ]);
}
