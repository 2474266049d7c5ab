using BilevelActors.Modeling;
using BilevelActors.Solvers.Leader;
using BilevelActors.Solvers.Linear;

namespace BilevelActors.Solvers.Exact.ReactionCurves.Choosing;

/// <summary>
/// Closes the gap above a priced relaxation. Most followers stay at their anchors while a growing core of nearly undecided ones
/// is solved exactly. An option whose net cost exceeds its follower's least by more than the gap is in no better plan, so
/// once few followers have a choice left, solving them all is a proof.
/// </summary>
internal sealed class CoreSearch(LinearProblem own, Menu[] menus, PricedRelaxation relaxation)
{
    private const int FirstCore = 20;
    private const int Growth = 3;
    private const int NodesForACore = 1000;

    private readonly double[] leastNetCosts = Array.ConvertAll(menus, menu => menu.Cheapest(relaxation.Prices).NetCost);

    public Choice Run(double gap, Action<Choice> report, CancellationToken stop)
    {
        var order = Enumerable.Range(0, menus.Length).OrderBy(Reluctance).ThenBy(follower => (uint)follower * 2654435761).ToArray();
        var forced = relaxation.Anchors.Where((anchor, follower) => !menus[follower].Admits(anchor.Pick.Point)).Count();
        var anchored = menus.Select((menu, follower) => menu.FixedAt(relaxation.Anchors[follower].Pick)).ToArray();
        var best = new Choice(SolveStatus.Stopped, relaxation.Bound);
        for (var size = FirstCore; !stop.IsCancellationRequested; size *= Growth)
        {
            report(best);
            var spare = best.Cost - relaxation.Bound;
            if (size + forced >= menus.Length || (best.Picks is not null && menus.Index().Count(each => Affordable(each.Index, spare).Options.Length > 1) <= size))
            {
                var all = ChoiceMilp.Solve(own, [.. menus.Select((_, follower) => Affordable(follower, spare))], gap, default, stop);
                if (best.Picks is null && all.Picks is null && all.Status != SolveStatus.Stopped)
                {
                    return all;
                }

                best = best.OrCheaper(all) with { Bound = Math.Max(best.Bound, Math.Min(all.Bound, best.Cost)) };
                return all.Status is SolveStatus.Optimal or SolveStatus.Infeasible ? best with { Status = SolveStatus.Optimal } : Unproved(best);
            }

            foreach (var follower in order.Take(size + forced))
            {
                anchored[follower] = Affordable(follower, spare);
            }

            best = best.OrCheaper(ChoiceMilp.Solve(own, anchored, gap / 4, new(NodesForACore, BranchOnly: true), stop));
            if (best.Picks is not null && RelativeGap.Between(best.Cost, best.Bound) <= gap)
            {
                return best with { Status = SolveStatus.Optimal };
            }
        }

        return Unproved(best);
    }

    private static Choice Unproved(Choice best) => best with { Status = best.Picks is null ? SolveStatus.Stopped : SolveStatus.Feasible };

    /// <summary>The options that a plan within <paramref name="spare"/> of the bound could use.</summary>
    private Menu Affordable(int follower, double spare)
    {
        var menu = menus[follower];
        var most = leastNetCosts[follower] + spare + (1e-9 * (Math.Abs(leastNetCosts[follower]) + spare));
        return menu with
        {
            Options = Array.FindAll(menu.Options, option =>
                Enumerable.Range(0, option.Shape.Corners.Length).Any(corner => menu.NetCost(option, corner, relaxation.Prices) <= most)),
        };
    }

    /// <summary>What it costs the follower to move to the nearest corner that differs where it matters. The least go first.</summary>
    private double Reluctance(int follower)
    {
        var (menu, anchor, prices) = (menus[follower], relaxation.Anchors[follower], relaxation.Prices);
        if (!menu.Admits(anchor.Pick.Point) || anchor.IsSplit)
        {
            return menu.Admits(anchor.Pick.Point) ? -1 : -2;
        }

        var here = anchor.Option.Effects.AsSpan(anchor.Corner * menu.Stride, menu.Stride);
        var least = double.PositiveInfinity;
        foreach (var option in menu.Options)
        {
            for (var corner = 0; corner < option.Shape.Corners.Length; corner++)
            {
                var differs = false;
                for (var effect = 0; effect < menu.Stride && !differs; effect++)
                {
                    differs = (effect == 0 || prices.OfRows[menu.Rows[effect - 1]] != 0)
                        && Math.Abs(option.Effects[(corner * menu.Stride) + effect] - here[effect]) > 1e-5 * Math.Abs(here[effect]);
                }

                least = differs ? Math.Min(least, menu.NetCost(option, corner, prices) - leastNetCosts[follower]) : least;
            }
        }

        return least;
    }
}
