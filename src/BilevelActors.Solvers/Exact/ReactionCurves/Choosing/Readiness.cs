using BilevelActors.Numerics;

namespace BilevelActors.Solvers.Exact.ReactionCurves.Choosing;

/// <summary>How cheaply, at some prices, each follower could leave its anchor. The readiest make up a core.</summary>
internal sealed class Readiness(Menu[] menus, Prices prices, Anchor[] anchors)
{
    public double[] LeastNetCosts { get; } = Array.ConvertAll(menus, menu => menu.Cheapest(prices).NetCost);

    /// <summary>
    /// Followers by turns from two queues: those with the cheapest move, and those that move the rows most for their cost.
    /// </summary>
    public IEnumerable<int> Order(double spare)
    {
        // Equal followers are taken from all over the model, where they may sit at different anchors.
        var moves = Enumerable
            .Range(0, menus.Length)
            .OrderBy(Menu.Scattered)
            .Select(follower => (Follower: follower, Move: ReadiestMove(follower, spare)))
            .ToList();
        return moves
            .OrderBy(each => each.Move.Cost)
            .Zip(moves.OrderBy(each => each.Move.Rate))
            .SelectMany(pair => (int[])[pair.Second.Follower, pair.First.Follower]);
    }

    /// <summary>
    /// The least net cost of leaving the anchor for a corner that differs where it matters, in all and for each unit moved.
    /// </summary>
    private (double Cost, double Rate) ReadiestMove(int follower, double spare)
    {
        var menu = menus[follower];
        var here = anchors[follower].EffectsIn(menu);
        var (cost, rate) = (double.PositiveInfinity, double.PositiveInfinity);
        foreach (var option in menu.Options)
        {
            var (nearest, optionRate) = (double.PositiveInfinity, double.PositiveInfinity);
            for (var corner = 0; corner < option.Shape.Corners.Length; corner++)
            {
                var (distance, size) = (0.0, 0.0);
                for (var effect = 0; effect < menu.Stride; effect++)
                {
                    var price = effect == 0 ? 1 : Math.Abs(prices.OfRows[menu.Rows[effect - 1]]);
                    distance += price * Math.Abs(option.Effects[(corner * menu.Stride) + effect] - here[effect]);
                    size += price * Math.Abs(here[effect]);
                }

                var extra = menu.NetCost(option, corner, prices) - LeastNetCosts[follower];
                nearest = Math.Min(nearest, extra);
                if (distance > Tolerances.SmallestMove * size)
                {
                    (cost, optionRate) = (Math.Min(cost, extra), Math.Min(optionRate, extra / distance));
                }
            }

            rate = nearest <= spare ? Math.Min(rate, optionRate) : rate;
        }

        return (cost, rate);
    }
}
