using BilevelActors.Modeling.Negotiations;
using BilevelActors.Reports.Contents.Plans;
using BilevelActors.Reports.Documents;

namespace BilevelActors.Reports.Contents.Negotiations;

/// <summary>A round in which no plan meets every demand: whose demands conflict, and by how much.</summary>
internal static class Deadlock
{
    private const int MostInHeadline = 4;

    public static string Headline(Subject subject, Round round)
    {
        if (round.Conflict.IsEmpty)
        {
            return $"Round {round.Number} has no plan. {Proof.WhyNoPlan(subject, round.Result.Status)}";
        }

        var parties =
            round.Conflict.ToLookup(each => each.Demand.Party == subject.Reader, each => Words.Party(each.Demand.Party));
        var (own, others, named) = (parties[true].Count(), parties[false].Count(), parties[false].Distinct().ToList());
        var names = named.Count <= MostInHeadline
            ? Words.List(named)
            : $"{Numbers.Of(named.Count)} {(subject.Reader is null ? "parties" : "other parties")}";
        var yours = own == 1 ? "your demand" : "your demands";
        var demands = others == 0 ? yours
            : own == 0 ? $"the {(others == 1 ? "demand" : "demands")} of {names}"
            : $"{yours} and {(others == 1 ? "that" : "those")} of {names}";
        var cannot = round.Conflict.Length switch { 1 => "cannot", 2 => "cannot both", _ => "cannot all" };
        var outcome = round.Compromise is null ? "has no plan" : "is a compromise";
        return $"Round {round.Number} {outcome}: {demands} {cannot} be met.";
    }

    /// <summary>
    /// The earlier round that a party may fall back on: the last that met its demands, or else the last compromise when this
    /// round has none.
    /// </summary>
    public static Round? Fallback(NegotiationRecord record, Round round) => round.Result.Plan is not null || record.IsOver
        ? null
        : record.Rounds[..(round.Number - 1)].LastOrDefault(each => each.Result.Plan is not null)
            ?? (round.Compromise is null ? Changes.Before(record, round) : null);

    public static IEnumerable<Block> Blocks(Subject subject, NegotiationRecord record, Round round) =>
    [
        .. round.Conflict.IsEmpty ? Proof.Remarks(round.Result.Notes, round.Result.Conflict) : Conflict(subject, round),
        .. Fallback(record, round) is { } earlier
            ? [new Paragraph($"The plan of round {earlier.Number} can still be accepted.")]
            : Array.Empty<Block>(),
    ];

    /// <summary>A demand as in <c>profit at least 24,000</c>.</summary>
    public static string InWords(Demand demand) =>
        $"{Words.Quantity(demand.Name, demand.Party)} {Keywords.Of(demand.Kind).Replace('-', ' ')} {Numbers.Of(demand.Limit)}";

    private static IEnumerable<Block> Conflict(Subject subject, Round round)
    {
        var conflict = round.Conflict;
        var measured = conflict.RemoveAll(each => each.Attainable is null);
        var remedy = measured.IsEmpty ? "How far each would have to give way alone is not known."
            : conflict.Length == 1 ? "The table shows how far it must be eased."
            : "To end this conflict, it is enough for one of them to give way by the amount shown.";
        var more = measured.All(each => each.Suffices) ? "" : " Other demands may then have to give way too.";
        Column[] columns = [Column.Text("party"), Column.Text("demand"), Column.Number("must give way by"), Column.Number("to")];
        var shown = measured.IsEmpty ? 2 : columns.Length;
        return
        [
            new Paragraph(string.Join(' ', round.Result.Notes.Add(remedy + more))),
            new Table(
                "Demands in conflict",
                [.. columns[..shown]],
                conflict.OrderBy(each => each.Demand.Party != subject.Reader).Select(each => Row(subject, each)[..shown])),
        ];
    }

    private static Datum[] Row(Subject subject, ConflictingDemand conflicting)
    {
        var (party, name, kind, limit) = conflicting.Demand;
        var quantity = Words.Quantity(name, party);
        var demand = !conflicting.IsVeiled ? InWords(conflicting.Demand) : kind switch
        {
            DemandKind.AtLeast => $"a minimum {quantity}",
            DemandKind.AtMost => $"a maximum {quantity}",
            _ => $"a fixed {quantity}",
        };

        // Someone will type these figures in, so they are rounded to the side that ends the conflict.
        return
        [
            subject.NameOf(party),
            demand,
            conflicting.Shift is { } shift ? Numbers.Rounded(shift, down: false) : (Datum)"not known",
            conflicting.IsVeiled
                ? "private"
                : conflicting.Attainable is { } eased ? Numbers.Rounded(eased, down: eased < limit) : default(Datum),
        ];
    }
}
