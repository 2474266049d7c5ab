using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Reports.Contents.Plans;
using BilevelActors.Reports.Documents;

namespace BilevelActors.Reports.Contents.Negotiations;

/// <summary>Every round and every move, in two tables.</summary>
internal static class History
{
    public static Section Section(Subject subject, NegotiationRecord record)
    {
        var words = new MoveWords(record, subject.Reader);
        var moves = record.Rounds.Select(round => round.Moves).Append(record.Pending)
            .SelectMany((made, after) => made.Select(move => new Datum[] { after, words.Speaker(move), words.Of(move) }));
        return new(
            "Every round and move",
            [
                Rounds(subject, record),
                new Table("All moves", [Column.Number("after round"), Column.Text("party"), Column.Text("move")], moves),
            ])
        {
            IsAppendix = true,
        };
    }

    private static Table Rounds(Subject subject, NegotiationRecord record)
    {
        var party = subject.Reader ?? subject.Leader;
        var own = record.Rounds.Select(round => round.Proposal?.Plan)
            .OfType<Plan>()
            .FirstOrDefault()?.Objectives.RemoveAll(value => value.Party != party) ?? [];
        var isInterval = own is [{ High: not null }, ..];
        (Column Column, Func<Round, double?> Of)[] measures =
        [
            (Column.Share("largest shortfall"), round => round.Compromise?.Shortfall),
            (Column.Number("distance"), round => round.Distance),
            (Column.Number("mediator's score"), round => round.Score),
            (Column.Number("Nash score"), round => Shares.NashScore(subject, record, round)),
        ];
        measures = Array.FindAll(measures, measure => record.Rounds.Any(round => measure.Of(round) is not null));
        return new(
            "Rounds",
            [
                Column.Number("round"),
                Column.Text("outcome"),
                .. own.SelectMany(value => Column.Ends(Words.Quantity(value.Name, party), isInterval)),
                .. measures.Select(measure => measure.Column),
            ],
            record.Rounds.Select(round => (Datum[])
            [
                round.Number,
                Outcome(record, round),
                .. own.SelectMany(value => PlanTables.Ends(round.Proposal?.Plan?[value.Name], isInterval)),
                .. measures.Select(measure => (Datum)measure.Of(round)),
            ]));
    }

    private static string Outcome(NegotiationRecord record, Round round)
    {
        string?[] remarks =
        [
            round.Number == record.Agreed ? "agreed" : null,
            round.Compromise is not null ? "compromise" : round.Number == record.Agreed ? null : Proof.Brief(round.Result),
            round.Number == record.Fairest ? "fairest" : null,
        ];
        return string.Join(", ", remarks.OfType<string>());
    }
}
