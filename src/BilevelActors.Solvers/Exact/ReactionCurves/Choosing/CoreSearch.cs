using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Leader;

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

    private readonly Readiness readiness = new(menus, relaxation.Prices, relaxation.Anchors);

    private SearchEffort Effort => nodes is null ? ChoiceMilp.Quick : ChoiceMilp.Quick with { Nodes = nodes };

    public Choice Run(double gap, Action<Choice> report, CancellationToken stop)
    {
        // A follower whose anchor has a fractional integer quota cannot stay there.
        var forced = Enumerable
            .Range(0, menus.Length)
            .Where(follower => !menus[follower].Admits(relaxation.Anchors[follower].Pick.Point))
            .ToList();
        var anchored = menus.Select((menu, follower) => menu.FixedAt(relaxation.Anchors[follower].Pick)).ToArray();
        var best = new Choice(SolveStatus.Stopped, relaxation.Bound);
        var core = new HashSet<int>(forced);
        for (var size = FirstCore; !stop.IsCancellationRequested; size *= Growth)
        {
            report(best);
            var spare = best.Cost - relaxation.Bound;
            var (lacksRoom, searched) = (best.Picks is null && size > FirstCore, size > FirstCore ? core.Count : -1);
            core.UnionWith(lacksRoom ? SlackProviders.Of(own, menus, relaxation.Anchors, gap, stop).Take(size) : []);
            core.UnionWith(readiness.Order(spare).Distinct().Take(lacksRoom && nodes is not null ? size / 2 : size));
            if (nodes is null && core.Count * Growth > menus.Length && (best.Picks is not null || core.Count == menus.Length))
            {
                return Proof(best, gap, stop);
            }

            if (nodes is not null && core.Count == searched)
            {
                break;
            }

            foreach (var follower in core)
            {
                anchored[follower] = Affordable(follower, spare);
            }

            var before = best.Cost;
            best = best.OrCheaper(Search(anchored, best.Cost, gap, stop));
            if (IsProved(best, gap))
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

    /// <summary>
    /// Searches only the followers whose points in a known plan are not their anchors, and the readiest few. Where the rows are
    /// tight, this core is the one that is sure to hold a plan. Null when it would be large, and so the rows have room.
    /// </summary>
    public Choice? Around(Pick[] plan, double gap, CancellationToken stop)
    {
        var held = menus.Select((menu, follower) =>
            menu.FixedAt(plan[follower] with { Piece = relaxation.Anchors[follower].Pick.Piece }))
            .ToArray();
        bool IsElsewhere(int follower) => plan[follower].Point.Zip(relaxation.Anchors[follower].Pick.Point)
            .Any(entry => Math.Abs(entry.First - entry.Second) > Tolerances.Distinct * Math.Max(1, Math.Abs(entry.First)));
        var core = Enumerable.Range(0, menus.Length).Where(IsElsewhere).ToHashSet();
        if (core.Count > LargestBudgetedCore)
        {
            return null;
        }

        core.UnionWith(readiness.Order(double.PositiveInfinity).Distinct().Take(FirstCore / 2));
        foreach (var follower in core)
        {
            held[follower] = menus[follower];
        }

        var best = new Choice(SolveStatus.Stopped, relaxation.Bound).OrCheaper(Search(held, double.PositiveInfinity, gap, stop));
        return IsProved(best, gap) ? best with { Status = SolveStatus.Optimal } : Unproved(best);
    }

    private static bool IsProved(Choice best, double gap) =>
        best.Picks is not null && RelativeGap.Between(best.Cost, best.Bound) <= gap;

    private static Choice Unproved(Choice best) =>
        best with
        {
            Status = best.Picks is null ? SolveStatus.Stopped : SolveStatus.Feasible,
        };

    private Choice Search(Menu[] core, double cutoff, double gap, CancellationToken stop) =>
        CheckedChoice.Solve(own, core, cutoff, gap / 4, Effort, stop);

    private Choice Proof(Choice best, double gap, CancellationToken stop)
    {
        var spare = best.Cost - relaxation.Bound;
        Menu[] affordable = [.. menus.Select((_, follower) => Affordable(follower, spare))];
        var all = CheckedChoice.Prove(own, affordable, best.Cost, gap, nodes: null, stop);
        if (best.Picks is null && all.Picks is null && all.Status != SolveStatus.Stopped)
        {
            return all;
        }

        // The plan in hand is among the affordable ones, so a bound that it beats proves nothing.
        if (all.Bound > best.Cost + RelativeGap.Allowance(best.Cost, Math.Max(gap / 2, Tolerances.Tie)))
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

        var least = readiness.LeastNetCosts[follower];
        var most = least + spare + (Tolerances.SolverFeasibility * (Math.Abs(least) + spare));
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
}
