using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Reports.Documents;

namespace BilevelActors.Reports.Contents.Negotiations;

/// <summary>What each party would do on its own level if the others kept to a joint plan, and what it would gain.</summary>
internal static class BestReplies
{
    public static Section Section(Subject subject, NegotiationRecord record, Round round)
    {
        var heading = subject.Reader is null ? "What each party would do alone" : "What you would do alone";
        if (round.Proposal?.Plan is not { } plan || round.BestReplies.IsEmpty)
        {
            return new(heading, []);
        }

        var senses = record.Ranges.ToDictionary(range => range.Objective, range => range.Sense);
        double Gain(PlanValue alone) => !alone.DiffersFrom(plan[alone.Name]) ? 0
            : (alone.Value - plan[alone.Name].Value) * (senses[alone.Name] == Sense.Minimize ? -1 : 1);
        Datum[] Row(PlanValue alone) =>
            [subject.NameOf(alone.Party), Words.Quantity(alone.Name, alone.Party), plan[alone.Name].Value, alone.Value];
        Column[] columns = [Column.Number("in this plan"), Column.Number("alone")];

        var gainers = round.BestReplies.RemoveAll(reply => !reply.Objectives.Any(value => Gain(value) > 0));
        var objectives = round.BestReplies.SelectMany(reply => reply.Objectives).ToList();
        var changed =
            gainers.SelectMany(reply => reply.Variables).Where(value => value.DiffersFrom(plan[value.Name])).ToList();
        Table[] tables =
        [
            new(
                "Results of a best reply",
                [Column.Text("party"), Column.Text("objective"), .. columns, Column.Change("gain")],
                objectives.Select(value => (Datum[])[.. Row(value), Gain(value)])),
            new("Decisions that would change", [Column.Text("party"), Column.Text("decision"), .. columns], changed.Select(Row)),
        ];
        return new(
            heading,
            [
                new Paragraph(string.Join(' ', Sentences(subject, round.BestReplies, gainers))),
                .. tables.Where(table => table.Rows.Any())
                    .Select(table => subject.Reader is null ? table : table.Without("party")),
            ]);
    }

    private static IEnumerable<string> Sentences(
        Subject subject, ImmutableArray<BestReply> replies, ImmutableArray<BestReply> gainers)
    {
        string Names(IEnumerable<BestReply> some) => Words.List(some.Select(reply => subject.NameOf(reply.Party)));
        yield return "A best reply is what a party would decide on its own level if all the others kept to this plan.";
        if (!gainers.IsEmpty)
        {
            yield return $"By acting alone, {Names(gainers)} would gain.";
        }
        else if (replies.All(reply => reply.Status == SolveStatus.Optimal))
        {
            yield return $"By acting alone, {(subject.Reader is null ? "no party would gain" : "you would gain nothing")}.";
        }

        foreach (var lacking in replies.Where(reply => reply.Objectives.IsEmpty).GroupBy(reply => reply.Status))
        {
            yield return lacking.Key == SolveStatus.Unbounded
                ? $"There is no limit to what {Names(lacking)} could gain alone."
                : $"No best reply was found for {Names(lacking)}.";
        }
    }
}
