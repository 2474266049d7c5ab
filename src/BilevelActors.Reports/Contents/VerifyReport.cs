using BilevelActors.Modeling;
using BilevelActors.Reports.Charts;
using BilevelActors.Reports.Contents.Plans;
using BilevelActors.Reports.Documents;

namespace BilevelActors.Reports.Contents;

/// <summary>The report of a check of someone's plan.</summary>
internal static class VerifyReport
{
    public static Report Of(Subject subject, double tolerance, Verification verification, ImmutableArray<Reaction> reactions)
    {
        var (broken, followers, plan) = verification;
        var deviating = followers.Where(follower => follower.Deviates).OrderByDescending(follower => follower.Gain).ToList();
        var stuck = deviating.Count(follower => follower.Gain is null);
        string[] faults =
        [
            broken.IsEmpty ? "" : $"it breaks {Numbers.Count(broken.Length, "condition")}",
            deviating.Count == stuck ? "" : $"{Numbers.Count(deviating.Count - stuck, "follower")} would answer otherwise",
            stuck == 0 ? "" : $"{Numbers.Count(stuck, "follower")} would have no answer at all",
        ];
        var headline = !verification.Holds ? $"This plan does not hold: {string.Join("; ", faults.Where(fault => fault != ""))}."
            : followers.IsEmpty ? "This plan holds: it meets every condition."
            : "This plan holds: it meets every condition, and no follower would gain by answering otherwise.";
        Block[] worst = deviating is [{ Gain: > 0 and var gain } first, ..]
            ? [new Paragraph($"The most to gain is for {Words.Party(first.Follower)}, which could improve its " +
                $"{Words.Quantity(first.Objective, first.Follower)} " +
                $"{(double.IsFinite(gain) ? $"by {Numbers.Of(gain)}" : "without limit")}.")]
            : [];
        return new(
            subject.Title,
            verification.Holds ? new("The plan holds", Tone.Good) : new("The plan does not hold", Tone.Bad),
            headline,
            [
                Decisions.Figures(subject, subject.Leader, plan, []),
                .. worst,
                .. Decisions.InWords(subject, plan),
                new Paragraph("The check does not say whether a better plan exists."),
            ],
            [
                new("What is broken", broken.IsEmpty ? [] :
                [
                    new Table(
                        "Broken conditions",
                        [Column.Text("name"), Column.Number("by how much")],
                        broken.Select(each => new Datum[] { each.Name, each.Amount })),
                ]),
                Gains(subject, followers),
                Decisions.Charts(subject, plan),
                Decisions.Answers(subject, plan),
                Reaction.Section(subject, reactions),
                PlanTables.InFull(subject, plan),
                .. subject.Record(
                    null,
                    ("Method", "Every constraint is checked, and each follower is solved afresh."),
                    ("Tolerance", Numbers.Gap(tolerance))),
            ],
            Data(verification));
    }

    private static Section Gains(Subject subject, ImmutableArray<Regret> followers)
    {
        ImmutableArray<Bar> bars =
        [
            .. followers.Where(each => each is { Deviates: true, Gain: < double.PositiveInfinity })
                .Select(each => new Bar(Words.Party(each.Follower), each.Gain ?? 0)),
        ];
        return new("What each follower would gain by deviating", followers.IsEmpty ? [] :
        [
            .. bars.Length < 2
                ? Array.Empty<Block>()
                : [Distribution.Of("Gain by deviating", "gain", subject.FollowerNoun, bars)],
            new Table(
                "Gains",
                [Column.Text("follower"), Column.Text("objective"), Column.Number("gain"), Column.Text("would deviate")],
                followers.Select(each => new Datum[]
                {
                    Words.Party(each.Follower),
                    Words.Quantity(each.Objective, each.Follower),
                    each.Gain is { } gain ? gain : (Datum)"no answer",
                    Datum.YesOrNo(each.Deviates),
                })),
        ]);
    }

    private static Table Data(Verification verification)
    {
        var values = PlanTables.Data(verification.Plan);
        var broken = verification.Broken.Select(each => new Datum[] { "broken", "", each.Name, each.Amount });
        var regrets = verification.Followers.Select(each => new Datum[] { "regret", each.Follower, each.Objective, each.Gain });
        return values with { Rows = broken.Concat(regrets).Concat(values.Rows) };
    }
}
