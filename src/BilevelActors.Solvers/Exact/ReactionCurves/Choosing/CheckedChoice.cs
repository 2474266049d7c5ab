using BilevelActors.Modeling;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Solvers.Exact.ReactionCurves.Choosing;

/// <summary>
/// Believes a floating-point search of the choice only where <see cref="ChoiceCheck"/> does. Otherwise rationals decide, or the
/// search is repeated on what a plan's cost leaves of the menus. Failing both, it claims less.
/// </summary>
internal static class CheckedChoice
{
    /// <summary>With no plan in hand, costs are guessed from 1 upward by this factor.</summary>
    private const double GuessStep = 1000;
    private const int MostCutoffs = 6;

    /// <summary>As <see cref="ChoiceMilp"/> solves it, with its claims checked.</summary>
    /// <param name="own">The leader's part of the problem.</param>
    /// <param name="menus">The menus.</param>
    /// <param name="cutoff">The cost of a known choice from them, or infinity.</param>
    /// <param name="gap">The gap at which to stop.</param>
    /// <param name="effort">What the search may cost.</param>
    /// <param name="stop">Ends the search with what it has.</param>
    public static Choice Solve(
        LinearProblem own, Menu[] menus, double cutoff, double gap, SearchEffort effort, CancellationToken stop) =>
        Of(own, menus, cutoff, tight => ChoiceMilp.Solve(own, tight, gap, effort, stop), owesProof: false, stop);

    /// <summary>The same for <see cref="ChoiceMilp.Prove"/>.</summary>
    public static Choice Prove(LinearProblem own, Menu[] menus, double cutoff, double gap, int? nodes, CancellationToken stop) =>
        Of(own, menus, cutoff, tight => ChoiceMilp.Prove(own, tight, gap, nodes, stop), owesProof: nodes is null, stop);

    private static Choice Of(
        LinearProblem own, Menu[] menus, double cutoff, Func<Menu[], Choice> search, bool owesProof, CancellationToken stop)
    {
        var tight = MenuPropagation.Tightened(own, menus, cutoff);
        if (Array.Exists(tight, menu => menu.Options.Length == 0))
        {
            return Choice.Infeasible;
        }

        var isWide = Array.Exists(tight, IsLarge) || (own with { Rows = [] }).IsWide();
        var exact = isWide ? ExactChoice.Of(own, tight, stop) : null;
        if (exact is { Status: not SolveStatus.Stopped })
        {
            return exact;
        }

        var (first, isBelieved) = Searched(own, tight, search);
        var isOpen = first.Status is SolveStatus.Feasible or SolveStatus.Stopped;
        if (isBelieved && !(isOpen && owesProof && !stop.IsCancellationRequested))
        {
            return first;
        }

        exact ??= ExactChoice.Of(own, tight, stop);
        if (exact.Status != SolveStatus.Stopped)
        {
            return exact;
        }

        var bound = isBelieved ? Math.Max(exact.Bound, first.Bound) : exact.Bound;
        return UnderCutoffs(own, tight, exact.OrCheaper(first) with { Bound = bound }, search, stop);
    }

    /// <summary>A search among the choices that cost at most a cutoff is a proof if it finds one.</summary>
    private static Choice UnderCutoffs(
        LinearProblem own, Menu[] menus, Choice best, Func<Menu[], Choice> search, CancellationToken stop)
    {
        var cutoff = best.Picks is null ? 1 : best.Cost;
        for (var round = 0; round < MostCutoffs && !stop.IsCancellationRequested; round++)
        {
            var cut = MenuPropagation.Tightened(own, menus, cutoff);
            if (cut.AsSpan().SequenceEqual(menus))
            {
                break;
            }

            var (found, isBelieved) = Searched(own, cut, search);
            best = best.OrCheaper(found);
            if (isBelieved && found.Cost <= cutoff + RelativeGap.Allowance(cutoff, Tolerances.Verification))
            {
                return best with { Status = found.Status, Bound = Math.Max(best.Bound, Math.Min(found.Bound, cutoff)) };
            }

            if (best.Cost == cutoff)
            {
                break;
            }

            cutoff = best.Picks is null ? cutoff * GuessStep : best.Cost;
        }

        return best with { Status = best.Picks is null ? SolveStatus.Stopped : SolveStatus.Feasible };
    }

    private static bool IsLarge(Menu menu) =>
        !menu.IsFixed && Enumerable.Range(0, menu.Stride).Any(effect => menu.LargestOf(effect) >= Tolerances.LargestTrusted);

    /// <summary>The search's outcome, without its plan if that does not hold.</summary>
    private static (Choice Choice, bool IsBelieved) Searched(LinearProblem own, Menu[] menus, Func<Menu[], Choice> search)
    {
        var found = search(menus);
        var check = new ChoiceCheck(own, menus, found);
        return found.Picks is not null && !check.Holds ? (new(SolveStatus.Stopped), false) : (found, check.IsResolved());
    }
}
