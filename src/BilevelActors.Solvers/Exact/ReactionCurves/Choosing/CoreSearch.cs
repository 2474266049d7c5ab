using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Solvers.Leader;
using BilevelActors.Solvers.Linear;

namespace BilevelActors.Solvers.Exact.ReactionCurves.Choosing;

/// <summary>
/// Closes the gap above a priced relaxation. Most followers stay at their anchors while a growing core of nearly undecided ones
/// is solved exactly. A point whose net cost exceeds its follower's least by more than the gap is in no better plan, so
/// solving all followers over what is left to them is a proof.
/// With a budget of nodes, only the first few cores are searched and the bound stays the relaxation's.
/// </summary>
internal sealed class CoreSearch(LinearProblem own, Menu[] menus, PricedRelaxation relaxation, int? nodes)
{
    private const int FirstCore = 20;
    private const int Growth = 3;
    private const int LargestBudgetedCore = 60;

    private readonly double[] leastNetCosts = Array.ConvertAll(menus, menu => menu.Cheapest(relaxation.Prices).NetCost);

    public Choice Run(double gap, Action<Choice> report, CancellationToken stop)
    {
        // A follower whose anchor has a fractional integer quota cannot stay there.
        var forced = Enumerable
            .Range(0, menus.Length)
            .Where(follower => !menus[follower].Admits(relaxation.Anchors[follower].Pick.Point))
            .ToList();
        var anchored = menus.Select((menu, follower) => menu.FixedAt(relaxation.Anchors[follower].Pick)).ToArray();
        var best = new Choice(SolveStatus.Stopped, relaxation.Bound);
        var effort = nodes is null ? ChoiceMilp.Quick : ChoiceMilp.Quick with { Nodes = nodes };
        var core = new HashSet<int>(forced);
        for (var size = FirstCore; !stop.IsCancellationRequested; size *= Growth)
        {
            report(best);
            var spare = best.Cost - relaxation.Bound;
            var lacksRoom = best.Picks is null && size > FirstCore;
            core.UnionWith(lacksRoom ? SlackProviders.Of(own, menus, relaxation.Anchors, gap, stop).Take(size) : []);
            core.UnionWith(lacksRoom && nodes is not null ? [] : ByReadiness(spare).Distinct().Take(size));
            if (nodes is null && core.Count * Growth > menus.Length && (best.Picks is not null || core.Count == menus.Length))
            {
                return Proof(best, gap, stop);
            }

            foreach (var follower in core)
            {
                anchored[follower] = Affordable(follower, spare);
            }

            var before = best.Cost;
            best = best.OrCheaper(ChoiceMilp.Solve(own, anchored, gap / 4, effort, stop));
            if (best.Picks is not null && RelativeGap.Between(best.Cost, best.Bound) <= gap)
            {
                return best with { Status = SolveStatus.Optimal };
            }

            if (nodes is not null && size >= LargestBudgetedCore)
            {
                break;
            }

            // When a core of this size finds nothing better, what remains of the gap is the relaxation's.
            if (best.Picks is not null && size > FirstCore * Growth && RelativeGap.Between(best.Cost, before) <= gap / 4)
            {
                report(best);
                return Proof(best, gap, stop);
            }
        }

        return Unproved(best);
    }

    private static Choice Unproved(Choice best) =>
        best with
        {
            Status = best.Picks is null ? SolveStatus.Stopped : SolveStatus.Feasible,
        };

    private Choice Proof(Choice best, double gap, CancellationToken stop)
    {
        var spare = best.Cost - relaxation.Bound;
        var all = ChoiceMilp.Prove(own, [.. menus.Select((_, follower) => Affordable(follower, spare))], gap, nodes: null, stop);
        if (best.Picks is null && all.Picks is null && all.Status != SolveStatus.Stopped)
        {
            return all;
        }

        // The plan in hand is among the affordable ones, so a bound that it beats proves nothing.
        if (all.Bound > best.Cost + RelativeGap.Allowance(best.Cost, Math.Max(gap / 2, 1e-9)))
        {
            return Unproved(best);
        }

        best = best.OrCheaper(all) with { Bound = Math.Max(best.Bound, Math.Min(all.Bound, best.Cost)) };
        return all.Status == SolveStatus.Optimal ? best with { Status = SolveStatus.Optimal } : Unproved(best);
    }

    /// <summary>The parts of a follower's options that a plan within <paramref name="spare"/> of the bound could use.</summary>
    private Menu Affordable(int follower, double spare)
    {
        var (menu, prices) = (menus[follower], relaxation.Prices);
        if (double.IsInfinity(spare))
        {
            return menu;
        }

        var most = leastNetCosts[follower] + spare + (1e-7 * (Math.Abs(leastNetCosts[follower]) + spare));
        ImmutableArray<Term> netCost =
        [
            .. menu.Weights.Select(weight => new Term(
                weight.Entry,
                weight.Coefficient * (weight.Effect == 0 ? 1 : -prices.OfRows[menu.Rows[weight.Effect - 1]])
            )),
        ];
        var options = new List<Option>();
        foreach (var option in menu.Options)
        {
            var within = Enumerable
                .Range(0, option.Shape.Corners.Length)
                .Count(corner => menu.NetCost(option, corner, prices) <= most);
            if (within > 0)
            {
                var isCut = within == 1 && option.Shape.Corners.Length == 2 && menu.Costs.Length == 0;
                options.Add(
                    isCut && option.Shape.Within(netCost, double.NegativeInfinity, most) is { } part
                        ? menu.OptionOf(option.Piece, part)
                        : option
                );
            }
        }

        return menu with
        {
            Options = [.. options],
        };
    }

    /// <summary>Followers by turns from two queues: those with the cheapest move, and those that move the rows most for their cost.</summary>
    private IEnumerable<int> ByReadiness(double spare)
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

    /// <summary>The least net cost of leaving the anchor for a corner that differs where it matters, in all and for each unit moved.</summary>
    private (double Cost, double Rate) ReadiestMove(int follower, double spare)
    {
        var (menu, anchor, prices) = (menus[follower], relaxation.Anchors[follower], relaxation.Prices);
        var here = anchor.Option.Effects.AsSpan(anchor.Corner * menu.Stride, menu.Stride);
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

                var extra = menu.NetCost(option, corner, prices) - leastNetCosts[follower];
                nearest = Math.Min(nearest, extra);
                if (distance > 1e-5 * size)
                {
                    (cost, optionRate) = (Math.Min(cost, extra), Math.Min(optionRate, extra / distance));
                }
            }

            rate = nearest <= spare ? Math.Min(rate, optionRate) : rate;
        }

        return (cost, rate);
    }
}
