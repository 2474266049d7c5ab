using BilevelActors.Modeling.Negotiations;
using BilevelActors.Reports.Contents.Plans;
using BilevelActors.Reports.Documents;

namespace BilevelActors.Reports.Contents.Negotiations;

/// <summary>A round without a plan: whose demands conflict, and by how much.</summary>
internal static class Deadlock
{
    public static string Headline(Subject subject, Round round)
    {
        if (round.Conflict.IsEmpty)
        {
            return $"Round {round.Number} has no plan. {Proof.WhyNoPlan(subject, round.Result.Status)}";
        }

        var parties =
            round.Conflict.ToLookup(each => each.Demand.Party == subject.Reader, each => Words.Party(each.Demand.Party));
        var (own, others, names) = (parties[true].Count(), parties[false].Count(), Words.List(parties[false].Distinct()));
        var yours = own == 1 ? "your demand" : "your demands";
        var demands = others == 0 ? yours
            : own == 0 ? $"the {(others == 1 ? "demand" : "demands")} of {names}"
            : $"{yours} and {(others == 1 ? "that" : "those")} of {names}";
        var cannot = round.Conflict.Length switch { 1 => "cannot", 2 => "cannot both", _ => "cannot all" };
        return $"Round {round.Number} has no plan: {demands} {cannot} be met.";
    }

    public static IEnumerable<Block> Blocks(Subject subject, NegotiationRecord record, Round round)
    {
        var conflict = round.Conflict;
        var earlier = record.Rounds[..(round.Number - 1)].LastOrDefault(each => each.Result.Plan is not null);
        Block[] fallback = earlier is null || record.IsOver
            ? []
            : [new Paragraph($"The last plan is that of round {earlier.Number}, which can still be accepted.")];
        if (conflict.IsEmpty)
        {
            return [.. Proof.Remarks(round.Result.Notes, round.Result.Conflict), .. fallback];
        }

        var remedy = conflict.Any(each => each.Attainable is null) ? string.Join(' ', round.Result.Notes)
            : conflict.Length == 1 ? "The table shows how far it must be eased."
            : "It is enough for one of them to give way by the amount shown.";
        var more = conflict.All(each => each.Suffices)
            ? ""
            : " That ends this conflict, but other demands may then have to give way too.";
        return
        [
            new Paragraph(remedy + more),
            new Table(
                "Demands in conflict",
                [Column.Text("party"), Column.Text("demand"), Column.Number("must give way by"), Column.Number("to")],
                conflict.Select(each => Row(subject, each))),
            .. fallback,
        ];
    }

    private static Datum[] Row(Subject subject, ConflictingDemand conflicting)
    {
        var (party, name, kind, limit) = conflicting.Demand;
        var quantity = Words.Quantity(name, party);
        var demand = conflicting.IsVeiled
            ? kind switch
            {
                DemandKind.AtLeast => $"a minimum {quantity}",
                DemandKind.AtMost => $"a maximum {quantity}",
                _ => $"a fixed {quantity}",
            }
            : $"{quantity} {Keywords.Of(kind).Replace('-', ' ')} {Numbers.Of(limit)}";

        // Someone will type these figures in, so they are rounded to the side that ends the conflict.
        return
        [
            party == subject.Reader ? "you" : Words.Party(party),
            demand,
            conflicting.Shift is { } shift ? Numbers.Rounded(shift, down: false) : (Datum)"not known",
            conflicting.IsVeiled
                ? "private"
                : conflicting.Attainable is { } eased ? Numbers.Rounded(eased, down: eased < limit) : default(Datum),
        ];
    }
}
