using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Exact.ReactionCurves.Choosing;

namespace BilevelActors.Solvers.Shortfalls;

/// <summary>
/// Finds a plan whose largest shortfall is just above the priced bound, in one small mixed-integer problem with the level as a
/// variable. A core of undecided followers chooses freely. Each of the others slides along its piece in step with the level, from
/// its anchor to the point that the highest level would allow, so that together they add one column.
/// </summary>
/// <param name="cuts">The menus, which keep their margins from jumps, and their shortfalls.</param>
/// <param name="prices">Prices that rule out a level just below the one at which the search starts.</param>
internal sealed class LevelSearch(ShortfallCuts cuts, Prices prices)
{
    /// <summary>Null when the core cannot make the rows hold at any level in the range.</summary>
    public Choice? Between(double low, double high, int coreSize, double gap, int? nodes, CancellationToken stop)
    {
        var (own, lowMenus) = cuts.At(low);
        if (!RowPricing.Suits(own, lowMenus) || RowPricing.Solve(own, lowMenus, gap, stop) is not { Anchors: [_, ..] anchors })
        {
            return null;
        }

        var highMenus = cuts.At(high).Menus;
        Anchor[] ends = [.. anchors.Select((anchor, follower) => EndOf(anchor, highMenus[follower]))];
        double Forgone(int follower) =>
            highMenus[follower].NetCost(ends[follower].Option, ends[follower].Corner, prices)
                - highMenus[follower].Cheapest(prices).NetCost;
        var followers = Enumerable.Range(0, anchors.Length);
        HashSet<int> core =
        [
            .. followers.Where(follower => !lowMenus[follower].Admits(anchors[follower].Pick.Point)),
            .. new Readiness(lowMenus, prices, anchors).Order(double.PositiveInfinity).Distinct().Take(coreSize),
            .. followers.Where(follower => Forgone(follower) > 0).OrderByDescending(Forgone).Take(coreSize / 4),
        ];

        var (level, rows, slopes) = (own.Variables.Length - 1, own.Rows.ToList(), new double[own.Rows.Length]);
        var menus = new Menu[anchors.Length];
        foreach (var follower in followers)
        {
            var menu = highMenus[follower];
            menus[follower] =
                core.Contains(follower) ? WithLevelRows(menu, follower, level, rows) : menu.FixedAt(anchors[follower].Pick);
            if (!core.Contains(follower))
            {
                menu.AddTo(slopes, ends[follower].EffectsIn(menu), 1 / (high - low));
                menu.AddTo(slopes, anchors[follower].EffectsIn(menu), -1 / (high - low));
            }
        }

        foreach (var (index, slope) in slopes.Index().Where(each => each.Item != 0))
        {
            var row = rows[index];
            rows[index] =
                new(row.Name, row.Terms.Append(new(level, slope)).Merged(), row.Lower + (slope * low), row.Upper + (slope * low));
        }

        var problem = new LinearProblem(
            own.Variables.SetItem(level, new(Minimax.Goal, low, high)), [.. rows],
                new(Minimax.Goal, Sense.Minimize, [new(level, 1)]));
        if (ChoiceMilp.Solve(problem, menus, gap / 4, ChoiceMilp.Quick with { Nodes = nodes }, stop)
            is not { Picks: { } picks } found)
        {
            return null;
        }

        var along = Math.Clamp((found.Own[level] - low) / (high - low), 0, 1);
        foreach (var follower in followers.Where(follower => !core.Contains(follower)))
        {
            picks[follower] =
                picks[follower] with { Point = PieceClipping.Between(picks[follower].Point, ends[follower].Pick.Point, along) };
        }

        return found;
    }

    /// <summary>
    /// The cheapest corner of the anchor's piece in a wider menu, if that is cheaper and the way there is open.
    /// </summary>
    private Anchor EndOf(Anchor anchor, Menu wider)
    {
        var piece = wider with { Options = Array.FindAll(wider.Options, option => option.Piece == anchor.Option.Piece) };
        return !wider.QuotaIsInteger && piece.Cheapest(prices) is var (option, corner, cost)
            && cost < wider.NetCost(anchor.Option, anchor.Corner, prices)
                ? new(option, corner)
                : anchor;
    }

    /// <summary>Adds a coupling row for each of a follower's own shortfalls, which keeps it beneath the level.</summary>
    private Menu WithLevelRows(Menu menu, int follower, int level, List<CrispRow> rows)
    {
        foreach (var (_, shortfall) in cuts.OwnOf(follower))
        {
            var effect = menu.Stride;
            menu = menu with
            {
                Rows = [.. menu.Rows, rows.Count],
                Weights =
                    [.. menu.Weights, .. shortfall.Terms.Select(term => new Weight(effect, term.Variable, term.Coefficient))],
            };
            rows.Add(CrispRow.AtMost(shortfall.Name, [new(level, -1)], -shortfall.Constant));
        }

        return menu with { Options = Array.ConvertAll(menu.Options, option => menu.OptionOf(option.Piece, option.Shape)) };
    }
}
