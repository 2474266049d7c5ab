using BilevelActors.Modeling;
using BilevelActors.Reports.Documents;
using BilevelActors.Reports.Html;

namespace BilevelActors.Reports.Contents.Plans;

/// <summary>
/// Every value of a plan: in tables for reading, where names with the same indices share one, and in a list for programs.
/// </summary>
internal static class PlanTables
{
    private const int MostColumns = 6;

    public static Section InFull(Subject subject, Plan? plan)
    {
        var values = plan is null ? [] : plan.Variables.Where(value => value.Party == subject.Leader)
            .Concat(plan.Objectives)
            .Concat(plan.Variables.Where(value => value.Party != subject.Leader));
        var families = Family.Of(values);
        var alike = families.Where(family => family.IsIndexed)
            .GroupBy(family => string.Join('\n', family.Values.Select(value => Words.Member(value.Name))))
            .SelectMany(group => group.Chunk(group.First().IsInterval ? MostColumns / 2 : MostColumns));
        return new("The plan in full",
        [
            .. families.Where(family => !family.IsIndexed).Select(Listed),
            .. alike.Select(group => SideBySide(subject, group)),
        ]);
    }

    /// <summary>The values of one plan.</summary>
    public static Table Data(Plan? plan) => Data([], [([], plan)]);

    /// <summary>The values of several plans, each row led by the keys of its plan.</summary>
    public static Table Data(Column[] keys, IReadOnlyList<(Datum[] Keys, Plan? Plan)> plans)
    {
        var isInterval = plans.Any(each => each.Plan?.Objectives is [{ High: not null }, ..]);
        Column[] ends = isInterval ? [Column.Number("low"), Column.Number("high")] : [Column.Number("value")];
        IEnumerable<Datum[]> Rows(Datum[] lead, string kind, ImmutableArray<PlanValue>? values) =>
            (values ?? []).Select(value => (Datum[])[.. lead, kind, value.Party, value.Name, .. Ends(value, isInterval)]);

        return new(
            "Values",
            [.. keys, Column.Text("kind"), Column.Text("party"), Column.Text("name"), .. ends],
            plans.SelectMany(each =>
                Rows(each.Keys, "objective", each.Plan?.Objectives).Concat(Rows(each.Keys, "variable", each.Plan?.Variables))));
    }

    /// <summary>The cells under <see cref="Column.Ends"/>; empty ones when there is no value.</summary>
    public static Datum[] Ends(PlanValue? value, bool isInterval) =>
        isInterval ? [value?.Value, value?.High ?? value?.Value] : [value?.Value];

    private static Table Listed(Family family) => new(
        "Single values",
        [Column.Text("name"), Column.Text("party"), .. Column.Ends("value", family.IsInterval)],
        family.Values.Select(value =>
            (Datum[])[family.LabelOf(value), Words.Party(value.Party), .. Ends(value, family.IsInterval)]));

    /// <summary>A table that is shown whole drops its rows of zeros. One long enough to be searched keeps them.</summary>
    private static Table SideBySide(Subject subject, Family[] families)
    {
        var first = families[0];
        var rows = Enumerable.Range(0, first.Values.Length).ToList();
        var dropped = rows.Count is > Family.MostWithZeros and <= TableHtml.LongestWhole
            ? rows.RemoveAll(row => families.All(family => Family.IsZero(family.Values[row])))
            : 0;
        return new(
            Words.List(families.Select(family => family.Plain)) + (dropped > 0 ? ", where not zero" : ""),
            [Column.Text(subject.NounFor(first)), .. families.SelectMany(family => Column.Ends(family.Plain, family.IsInterval))],
            rows.Select(row => (Datum[])
            [
                first.LabelOf(first.Values[row], subject.Reader),
                .. families.SelectMany(family => Ends(family.Values[row], family.IsInterval)),
            ]));
    }
}
