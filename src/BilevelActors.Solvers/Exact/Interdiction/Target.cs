using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Solvers.Exact.Interdiction;

/// <summary>
/// A follower whose variables the leader can only switch off, and whose answers stay feasible when that happens.
/// Its own variables and rows have their local indices.
/// </summary>
/// <param name="Profits">What it gains from each unit of each variable.</param>
/// <param name="Items">The variables that can be switched off.</param>
/// <param name="Rows">Its other rows, each side as an upper limit.</param>
internal sealed record Target(double[] Profits, Item[] Items, CrispRow[] Rows)
{
    /// <summary>Null when the follower is of another kind.</summary>
    public static Target? Of(FollowerProblem follower, CrispModel model)
    {
        var own = follower.Variables.Length;
        var (rows, links) = (new List<CrispRow>(), new List<(int Variable, Switch Switch, double Upper)>());
        foreach (var side in follower.Rows.SelectMany(SidesOf))
        {
            if (side.Terms.All(term => term.Variable < own))
            {
                rows.Add(side);
            }
            else if (LinkOf(side, follower, model) is { } link)
            {
                links.Add(link);
            }
            else
            {
                return null;
            }
        }

        var columns = rows
            .SelectMany((row, index) => row.Terms.Select(term => (term.Variable, Use: new Term(index, term.Coefficient))))
            .ToLookup(entry => entry.Variable, entry => entry.Use);
        if (links.Count == 0 || follower.Objectives.Length > 1
            || links.Any(link => columns[link.Variable].Any(use => use.Coefficient < 0)))
        {
            return null;
        }

        var profits = new double[own];
        foreach (var (variable, cost) in follower.Objectives[0].AsCost().Terms)
        {
            profits[variable] = -cost;
        }

        var items = links.GroupBy(link => link.Variable).Select(group => new Item(
            group.Key,
            profits[group.Key],
            Math.Min(follower.Variables[group.Key].Upper, group.Min(link => link.Upper)),
            follower.Variables[group.Key].IsInteger,
            [.. columns[group.Key]],
            [.. group.Select(link => link.Switch)]));
        return new(profits, [.. items], [.. rows]);
    }

    public static IEnumerable<CrispRow> SidesOf(CrispRow row) =>
        new[] { CrispRow.AtMost(row.Name, row.Terms, row.Upper), CrispRow.AtMost(row.Name, row.Terms.Times(-1), -row.Lower) }
            .Where(side => double.IsFinite(side.Upper));

    public double ProfitOf(double[] answer) => Profits.Select((profit, variable) => profit * answer[variable]).Sum();

    /// <summary>Reads a row that holds one variable at 0 for one value of one binary, and leaves it room for the other.</summary>
    private static (int, Switch, double)? LinkOf(CrispRow side, FollowerProblem follower, CrispModel model)
    {
        var own = follower.Variables.Length;
        if (side.Terms.Merged() is not [{ Coefficient: > 0 } item, var binary] || item.Variable >= own)
        {
            return null;
        }

        var leaders = follower.Seen[binary.Variable - own];
        var (atZero, atOne) = (side.Upper / item.Coefficient, (side.Upper - binary.Coefficient) / item.Coefficient);
        var fits = follower.Variables[item.Variable].Lower == 0 && Math.Min(atZero, atOne) == 0
            && model.Variables[leaders] is { IsInteger: true, Lower: >= 0, Upper: <= 1 };
        return fits
            ? (item.Variable, new(model.Leader.Variables.BinarySearch(leaders), atOne == 0), Math.Max(atZero, atOne))
            : null;
    }
}

/// <summary>A follower's variable that the leader can hold at 0.</summary>
/// <param name="Variable">Its index among the follower's own.</param>
/// <param name="Profit">The follower's gain from one unit.</param>
/// <param name="Upper">Its greatest value when it is not switched off.</param>
/// <param name="IsInteger">Whether it is taken in whole units.</param>
/// <param name="Uses">What one unit takes up of each row, none of it negative.</param>
/// <param name="Switches">The leader's binaries, any of which can switch it off.</param>
internal sealed record Item(
    int Variable, double Profit, double Upper, bool IsInteger, ImmutableArray<Term> Uses, Switch[] Switches)
{
    /// <summary>How far it is switched off at a point of the leader's; 1 or more is wholly.</summary>
    public double OffAt(double[] point)
    {
        double off = 0;
        foreach (var each in Switches)
        {
            off += each.IsOffAtOne ? point[each.Variable] : 1 - point[each.Variable];
        }

        return off;
    }

    /// <summary>Whether a unit of this can take the place of a unit of the other in any answer.</summary>
    public bool FitsInPlaceOf(Item other) => Uses.Concat(other.Uses.Times(-1)).Merged().All(use => use.Coefficient < 0);
}

/// <summary>A binary of the leader's, by its position among the leader's variables, and the value at which it blocks.</summary>
internal readonly record struct Switch(int Variable, bool IsOffAtOne);
