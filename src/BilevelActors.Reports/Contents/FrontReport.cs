using BilevelActors.Modeling;
using BilevelActors.Reports.Charts;
using BilevelActors.Reports.Contents.Plans;
using BilevelActors.Reports.Documents;

namespace BilevelActors.Reports.Contents;

/// <summary>The report of the trade-offs among the leader's objectives.</summary>
internal static class FrontReport
{
    private const int MostPairs = 6;

    public static Report Of(Subject subject, SolveOptions options, int pointsAsked, Front front)
    {
        var (points, objectives) = (front.Points, front.Objectives);
        var middle = front.Compromise is { } index ? points[index] : null;
        var table = new Table(
            "Points",
            [
                Column.Number("point"),
                .. objectives.Select(each => Column.Number(each.Name)),
                Column.Share("least satisfaction"),
                Column.Text("compromise"),
                Column.Text("outcome"),
            ],
            points.Select((point, at) => (Datum[])
            [
                at + 1,
                .. objectives.Select(each => (Datum)point.Plan?[each.Name].Value),
                point.Satisfaction.Min(level => (double?)level.Level),
                Datum.YesOrNo(at == front.Compromise),
                Proof.Brief(point),
            ]));
        var whole = new SolveResult(front.Status, front.Method)
        {
            Plan = points.FirstOrDefault()?.Plan,
            Verified = points.All(point => point.Verified),
        };
        var names = Words.List(objectives.Select(each => Words.Quantity(each.Name)));
        return new(
            subject.Title,
            Proof.VerdictOf(whole),
            points.IsEmpty ? Proof.WhyNoPlan(subject, front.Status)
                : points.Length == 1 ? $"One plan stands out for {Words.Party(subject.Leader)} on {names}."
                : $"These {Numbers.Of(points.Length)} plans show how {Words.Party(subject.Leader)} " +
                    $"can trade {names} against each other.",
            [.. points.IsEmpty ? [] : Opening(subject, front, middle), .. Proof.Remarks(front.Notes, front.Conflict)],
            [
                new("The trade-offs", points.IsEmpty ? [] : [.. Charts(front), table]),
                Decisions.Charts(subject, middle?.Plan) with
                {
                    Heading = $"What {Words.Party(subject.Leader)} decides in the compromise",
                },
                PlanTables.InFull(subject, middle?.Plan) with { Heading = "The compromise in full" },
                Proof.Details(whole, subject.Followers > 0 && !options.FollowerArchives),
                .. subject.Record(options, ("Points asked for", Numbers.Of(pointsAsked))),
            ],
            PlanTables.Data([Column.Number("point")], [.. points.Select((point, at) => (new Datum[] { at + 1 }, point.Plan))]))
        {
            Overview = table,
        };
    }

    private static IEnumerable<Block> Opening(Subject subject, Front front, SolveResult? middle)
    {
        string Span(LeaderObjective objective)
        {
            var values = front.Points.Select(point => point.Plan![objective.Name].Value).ToList();
            return $"{Words.Quantity(objective.Name)} from {Numbers.Of(values.Min())} to {Numbers.Of(values.Max())}";
        }

        var proof = front.Status == SolveStatus.Optimal
            ? "For each, it is proved that no objective can be improved without giving up some of another."
            : "None of them beats another in every objective, but better plans may exist.";
        yield return new Paragraph($"They take {Words.List(front.Objectives.Select(Span))}. {proof}");
        if (middle?.Plan is { } plan)
        {
            yield return new Paragraph(
                $"The compromise is point {front.Compromise + 1}, where the least satisfied objective does best:");
            yield return Decisions.Figures(subject, subject.Leader, plan, middle.Satisfaction);
        }
    }

    private static IEnumerable<XyChart> Charts(Front front)
    {
        XyChart Pair(LeaderObjective across, LeaderObjective up)
        {
            Dot At(SolveResult point) => new(point.Plan![across.Name].Value, point.Plan[up.Name].Value);
            static string Label(LeaderObjective objective) =>
                $"{Words.Quantity(objective.Name)} ({Words.Direction(objective.Sense)})";
            Series[] chosen = front.Compromise is { } index
                ? [new("compromise", SeriesKind.Chosen, [At(front.Points[index])])]
                : [];
            return new(
                $"{Words.Quantity(up.Name)} against {Words.Quantity(across.Name)}",
                Label(across),
                Label(up),
                [new("plans", SeriesKind.Points, [.. front.Points.Select(At)]), .. chosen]);
        }

        return front.Objectives.SelectMany((across, at) => front.Objectives.Skip(at + 1).Select(up => Pair(across, up)))
            .Take(MostPairs);
    }
}
