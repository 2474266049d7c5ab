using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Formats.Mps;

/// <summary>
/// The interdiction form, whose MPS file holds only the follower (columns y). The leader gets a binary x for each y,
/// pays for it from a budget, and works against the MPS objective. Columns are x then y. Rows are the budget, the
/// file's own, then <c>y + u x &lt;= u</c> for each y with upper bound u.
/// </summary>
internal static class Interdiction
{
    public static MpsProblem Expand(MpsProblem follower, AuxFile aux, Word budget)
    {
        var count = follower.Columns.Length;
        if (aux.Columns.Count != count)
        {
            throw aux.ColumnCount.Error(
                $"The count is {aux.Columns.Count}, but the MPS file has {count} columns.",
                "In the interdiction form the MPS file holds the follower's columns and no others.");
        }

        if (follower.Columns.FirstOrDefault(column => !double.IsFinite(column.Upper)) is { } open)
        {
            throw budget.Error(
                $"Column '{open.Name}' has no upper bound, which interdiction needs.", "Give it one in the MPS file.");
        }

        var taken = follower.Columns.Select(column => column.Name).Concat(follower.Rows.Select(row => row.Name)).ToHashSet();
        string Fresh(string name) => taken.Contains(name) ? Fresh("_" + name) : name;
        ImmutableArray<Term> Shifted(ImmutableArray<Term> terms) =>
            [.. terms.Select(term => term with { Variable = term.Variable + count })];

        var choices = follower.Columns.Select(y => new CrispVariable(Fresh($"interdict[{y.Name}]"), 0, 1, IsInteger: true));
        var spending = aux.InterdictionCosts.Select((cost, x) => new Term(x, cost.Number())).Merged();
        var blocks = follower.Columns.Select((y, x) =>
            CrispRow.AtMost(
                Fresh($"blocked[{y.Name}]"), y.Upper == 0 ? [new(count + x, 1)] : [new(x, y.Upper), new(count + x, 1)], y.Upper));
        var cost = follower.Objective.AsCost();
        return new(
            follower.Title,
            [.. choices, .. follower.Columns],
            [
                CrispRow.AtMost(Fresh("budget"), spending, budget.Number()),
                .. follower.Rows.Select(row => row with { Terms = Shifted(row.Terms) }),
                .. blocks,
            ],
            cost with { Terms = Shifted(cost.Terms.Times(-1)), Constant = 0 - cost.Constant });
    }

    /// <summary>Any other division of the larger model would be a different game from the one that the form stands for.</summary>
    public static void CheckDivision(MpsProblem expanded, AuxFile aux, int[] columns, int[] rows)
    {
        var (count, lastRow) = (columns.Length, expanded.Rows.Length - 1);
        if (Array.FindIndex(columns, column => column < count) is >= 0 and var leaders)
        {
            throw aux.Columns[leaders].Error(
                $"In the interdiction form, column {aux.Columns[leaders].Quoted} is the leader's.",
                $"List the columns {count} to {2 * count - 1}.");
        }

        if (rows.Length != lastRow || Array.IndexOf(rows, 0) >= 0)
        {
            throw aux.RowCount.Error(
                "In the interdiction form, the follower has every row of the MPS file and one more for each column.",
                $"List the rows 1 to {lastRow}.");
        }
    }
}
