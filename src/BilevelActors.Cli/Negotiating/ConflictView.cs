using BilevelActors.Cli.Output;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Cli.Negotiating;

/// <summary>Which demands of a round cannot hold together, and how far its compromise misses each.</summary>
internal static class ConflictView
{
    public static IEnumerable<string> Lines(Round round, bool isOnRecord, int mostRows) =>
    [
        .. round.Conflict.IsEmpty
            ? PlanView.Cut(round.Result.Conflict, name => $"    {name}", mostRows)
            : Conflict(round.Conflict, mostRows),
        .. round.Compromise is { } compromise ? Shortfalls(compromise, isOnRecord, mostRows) : [],
    ];

    private static IEnumerable<string> Conflict(ImmutableArray<ConflictingDemand> conflict, int mostRows)
    {
        var measured = conflict.RemoveAll(each => each.Attainable is null);
        if (measured.IsEmpty && conflict.Length > mostRows)
        {
            var parties = TalksView.Named([.. conflict.Select(each => each.Demand.Party).Distinct()]);
            return
            [
                "",
                $"  {Figures.Count(conflict.Length, "demand")} of {parties} cannot all hold; --all or --json lists them.",
                "  How far each would have to move by itself was not worked out.",
            ];
        }

        var table = new TextTable("party", "demand", "would have to move by", "to");
        foreach (var each in conflict.OrderBy(each => each.Attainable is null).Take(mostRows))
        {
            table.Add(
                each.Demand.Party,
                each.IsVeiled ? each.Demand.Name : MoveText.Of(each.Demand),
                each.Shift is { } shift ? Figures.Of(shift) : "-",
                each is { IsVeiled: false, Attainable: { } attainable }
                    ? Figures.Of(Figures.OnTheSafeSide(attainable, Math.Sign(each.Demand.Limit - attainable)))
                    : "-");
        }

        var move = measured.Length == 1 ? "That move" : "Any one of these moves";
        string?[] remarks =
        [
            measured.IsEmpty ? null
            : measured.All(each => each.Suffices) ? $"  {move} gives a plan."
            : $"  {move} ends this conflict, but other demands may conflict too.",
            measured.Length < conflict.Length ? "  Where figures are missing, no such move was worked out." : null,
        ];
        return ["", .. table.Lines(), .. PlanView.More(conflict.Length - mostRows), .. remarks.OfType<string>()];
    }

    private static IEnumerable<string> Shortfalls(CompromisePlan compromise, bool isOnRecord, int mostRows)
    {
        var table = new TextTable("party", "demand", "gets", "shortfall");
        foreach (var (demand, value, shortfall) in compromise.Demands.OrderByDescending(each => each.Shortfall).Take(mostRows))
        {
            table.Add(demand.Party, MoveText.Of(demand), Figures.Of(value), Figures.Percent(shortfall));
        }

        return
        [
            "",
            $"  The compromise misses no demand by more than {Figures.Percent(compromise.Shortfall)} of its range."
                + (isOnRecord ? " It can be accepted." : ""),
            .. PlanView.Cut(compromise.Result.Notes, note => $"  {note}", mostRows),
            .. compromise.Demands.IsEmpty ? [] : table.Lines().Prepend(""),
            .. PlanView.More(compromise.Demands.Length - mostRows),
        ];
    }
}
