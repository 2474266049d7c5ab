using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Solvers.Exact.Interdiction;

/// <summary>
/// If one item is at least as good for the follower as another and no dearer to switch off, some best plan never switches off
/// only the lesser one.
/// </summary>
internal static class Dominance
{
    private const int MostItems = 300;

    /// <summary>The rows that say so, on the leader's variables by position, less those that follow from the others.</summary>
    public static IEnumerable<CrispRow> RowsFor(
        IReadOnlyList<Target> targets,
        ImmutableArray<CrispVariable> variables,
        IEnumerable<CrispRow> rows,
        ImmutableArray<Term> cost)
    {
        var burdens = rows.SelectMany(Target.SidesOf).Select(side => side.Terms).Append(cost)
            .SelectMany((terms, index) => terms.Select(term => (term.Variable, Use: new Term(index, term.Coefficient))))
            .ToLookup(entry => entry.Variable, entry => entry.Use);
        var switchUses = targets.SelectMany(target => target.Items)
            .SelectMany(item => item.Switches)
            .CountBy(each => each.Variable)
            .ToDictionary();
        bool IsNoDearer(Switch first, Switch second) => burdens[first.Variable]
            .Concat(burdens[second.Variable].ToImmutableArray().Times(-1))
            .Merged()
            .All(more => (more.Coefficient < 0) == first.IsOffAtOne);

        foreach (var target in targets.Where(target => target.Items.Length <= MostItems))
        {
            var items = target.Items
                .Where(item => item is { Profit: > 0, Switches: [var only] } && switchUses[only.Variable] == 1
                    && variables[only.Variable] is { Lower: 0, Upper: 1 })
                .ToList();
            bool IsAsGood(Item first, Item second) =>
                first.Profit >= second.Profit && first.Upper >= second.Upper && first.IsInteger == second.IsInteger
                && first.Switches[0].IsOffAtOne == second.Switches[0].IsOffAtOne && first.FitsInPlaceOf(second)
                && IsNoDearer(first.Switches[0], second.Switches[0]);

            // Of two equal items, the earlier counts as the better.
            var lesser = items.Select((item, i) => Enumerable.Range(0, items.Count)
                .Where(j => i != j && IsAsGood(item, items[j]) && (i < j || !IsAsGood(items[j], item)))
                .ToHashSet()).ToList();
            for (var i = 0; i < items.Count; i++)
            {
                var (better, sign) = (items[i].Switches[0].Variable, items[i].Switches[0].IsOffAtOne ? 1 : -1);
                foreach (var j in lesser[i].Except(lesser[i].SelectMany(between => lesser[between])).Order())
                {
                    yield return CrispRow.AtLeast("", [new(better, sign), new(items[j].Switches[0].Variable, -sign)], 0);
                }
            }
        }
    }
}
