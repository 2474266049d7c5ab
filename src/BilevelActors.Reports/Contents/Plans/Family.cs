using BilevelActors.Modeling;
using BilevelActors.Reports.Documents;

namespace BilevelActors.Reports.Contents.Plans;

/// <summary>
/// The values of one declared name, such as every <c>quota[...]</c>. Names without indices make the family with no name.
/// </summary>
internal sealed record Family(string Name, ImmutableArray<PlanValue> Values)
{
    /// <summary>In a larger family, zeros may be left out of what is shown.</summary>
    public const int MostWithZeros = 12;

    public bool IsIndexed => Name != "";

    public bool IsInterval => Values[0].High is not null;

    public string Plain => Words.Plain(Name);

    public static List<Family> Of(IEnumerable<PlanValue> values) =>
    [
        .. values.GroupBy(
            value => Words.Member(value.Name) == "" ? "" : Words.Family(value.Name),
            (name, members) => new Family(name, [.. members])),
    ];

    public static bool IsZero(PlanValue value) => Math.Abs(value.Value) + Math.Abs(value.High ?? 0) < Numbers.Noise;

    /// <summary>What tells one value from the family's others.</summary>
    public string LabelOf(PlanValue value, string? reader = null) =>
        IsIndexed && Words.Indices(value.Name, value.Party == reader ? reader : null) is { Length: > 0 } indices
            ? indices
            : Words.Member(value.Name) is { Length: > 0 } member ? member : Words.Plain(value.Name);
}
