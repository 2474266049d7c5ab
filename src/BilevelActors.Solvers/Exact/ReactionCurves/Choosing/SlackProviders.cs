using BilevelActors.Numerics;

namespace BilevelActors.Solvers.Exact.ReactionCurves.Choosing;

/// <summary>
/// Where rows are tight, the followers with the cheapest moves may all move the wrong way. Those that can make room for a
/// follower between two pieces are the ones whose corner changes when the rows are drawn in by about one follower's worth.
/// </summary>
internal static class SlackProviders
{
    private static readonly double[] Shares = [1, 0.5, 0.25, 0.1, 0.03, 0.01];

    /// <summary>None when the rows cannot be drawn in.</summary>
    public static IEnumerable<int> Of(LinearProblem own, Menu[] menus, Anchor[] anchors, double gap, CancellationToken stop)
    {
        var worth = new double[own.Rows.Length];
        var counts = new int[own.Rows.Length];
        foreach (var menu in menus)
        {
            for (var row = 0; row < menu.Rows.Length; row++)
            {
                worth[menu.Rows[row]] += menu.SpanOf(row + 1);
                counts[menu.Rows[row]]++;
            }
        }

        foreach (var share in Shares)
        {
            var rows = own.Rows.Select((row, index) =>
                Math.Min(share * worth[index] / Math.Max(1, counts[index]), (row.Upper - row.Lower) / 2) is var margin
                    ? row with { Lower = row.Lower + margin, Upper = Math.Max(row.Lower + margin, row.Upper - margin) }
                    : row);
            if (RowPricing.Solve(own with { Rows = [.. rows] }, menus, gap, stop) is { Anchors: [_, ..] roomy })
            {
                return Enumerable.Range(0, menus.Length).Where(follower => roomy[follower] != anchors[follower])
                    .OrderBy(Menu.Scattered);
            }
        }

        return [];
    }
}
