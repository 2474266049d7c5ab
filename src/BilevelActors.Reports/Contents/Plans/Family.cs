using BilevelActors.Modeling;

namespace BilevelActors.Reports.Contents.Plans;

/// <summary>The values of one declared name, such as every <c>quota[...]</c>. Names without indices make the family with no name.</summary>
internal sealed record Family(string Name, ImmutableArray<PlanValue> Values)
{
    public bool IsIndexed => Name != "";

    public bool IsInterval => Values[0].High is not null;

    public string Plain => Words.Plain(Name);

    public static List<Family> Of(IEnumerable<PlanValue> values) =>
    [
        .. values.GroupBy(value => Words.Member(value.Name) == "" ? "" : Words.Family(value.Name), (name, members) => new Family(name, [.. members])),
    ];

    /// <summary>What tells one value from the family's others.</summary>
    public string LabelOf(PlanValue value) => IsIndexed ? Words.Indices(value.Name) : Words.Plain(value.Name);
}
