using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Exact.ReactionCurves;
using BilevelActors.Solvers.Exact.ReactionCurves.Choosing;
using BilevelActors.Solvers.Leader;
using BilevelActors.Solvers.Verifying;

namespace BilevelActors.Solvers.Shortfalls;

/// <summary>Tries levels of shortfall among many followers by pricing the coupling rows, which takes no branching.</summary>
internal sealed class PricedShortfalls(CrispModel model, int count, ShortfallCuts cuts, CancellationToken stop)
{
    /// <summary>A level this high is no share of a range any more, so the model itself is likely to have no plan.</summary>
    private const double HighestLevel = 1e6;

    /// <summary>Each pass prices fewer shortfalls than the one before, and later passes drop few.</summary>
    private const int NarrowingPasses = 3;

    private readonly List<Prices> tried = [];

    /// <summary>The prices that ruled out the highest level so far.</summary>
    private Prices? refutation;
    private ShortfallCuts? insideMargins;

    /// <summary>Null unless the model has many followers whose curves can be priced.</summary>
    public static PricedShortfalls? Of(CrispModel model, ImmutableArray<CrispObjective> shortfalls, SolveContext context) =>
        model.HasManySeparateFollowers() && QuotaCurves.IfTraced(model, context) is { } curves
        && new ShortfallCuts(model, shortfalls, curves) is var cuts && RowPricing.Suits(cuts.Problem.Own, cuts.Uncut)
            ? new(model, shortfalls.Length, cuts, context.Stop)
            : null;

    /// <summary>
    /// A level that no plan gets below, and one at most <paramref name="width"/> above it that prices do not rule out. Null
    /// when they rule out every level.
    /// </summary>
    /// <param name="width">How near the two must be.</param>
    /// <param name="lowest">The lowest level to try. Below zero, a level is a margin by which every demand is met.</param>
    public (double Bound, double Open)? Bracket(double width, double lowest)
    {
        var low = cuts.Uncut.SelectMany((menu, follower) => cuts.OwnOf(follower).Select(own => menu.Least(own.Shortfall).Value))
            .Append(lowest).Max();
        if (!IsRuledOut(low))
        {
            return (low, low);
        }

        var reach = 0.125;
        for (; IsRuledOut(low + reach); reach *= 4)
        {
            if ((low += reach) > HighestLevel)
            {
                return null;
            }
        }

        var high = low + reach;
        while (high - low > width * Math.Max(1, low))
        {
            var middle = (low + high) / 2;
            (low, high) = IsRuledOut(middle) ? (middle, high) : (low, middle);
        }

        return (low, high);
    }

    /// <summary>
    /// After <see cref="Bracket"/>, a plan with a level in this range, by <see cref="LevelSearch"/>; null if none is found.
    /// </summary>
    public double[]? PlanBetween(double low, double high, int coreSize, double gap, int? nodes)
    {
        try
        {
            insideMargins ??= cuts with { Uncut = cuts.Problem.Menus(upToJumps: false) };
            return refutation is not null
                && new LevelSearch(insideMargins, refutation).Between(low, high, coreSize, gap, nodes, stop) is { } choice
                && cuts.Problem.PlanOf(choice)[..model.Variables.Length] is var plan
                && PlanVerifier.Breaches(model.Variables, model.Leader.Rows, plan).IsEmpty
                    ? plan
                    : null;
        }
        catch (Exception fault) when (fault is NumericalTroubleException or OperationCanceledException)
        {
            return null;
        }
    }

    /// <summary>
    /// Some shortfalls that cannot all be zero, and the leader's rows that they press on. Null when prices do not prove it.
    /// </summary>
    public (List<int> Indices, ImmutableArray<string> Rows)? Conflict()
    {
        var kept = Enumerable.Range(0, count).ToHashSet();
        Prices? proof = null;
        for (var pass = 0; pass < NarrowingPasses && !stop.IsCancellationRequested; pass++)
        {
            var (own, menus) = cuts.At(0, kept.Contains);
            if (Array.FindIndex(menus, menu => menu.Options.Length == 0) is >= 0 and var alone)
            {
                return ([.. cuts.OwnOf(alone).Select(each => each.Index)], []);
            }

            if (RowPricing.Refute(own, menus, tried, isThorough: true, stop) is not var (prices, excess))
            {
                break;
            }

            // The proof holds for as long as the cuts that are dropped have added less to it than its excess.
            var added = menus.Select((menu, follower) =>
                (Follower: follower, Cost: menu.Cheapest(prices).NetCost - cuts.Uncut[follower].Cheapest(prices).NetCost));
            foreach (var (follower, _) in added.OrderBy(each => each.Cost).TakeWhile(each => (excess -= each.Cost) > 0))
            {
                kept.ExceptWith(cuts.OwnOf(follower).Select(each => each.Index));
            }

            kept.ExceptWith(cuts.Shared.Where(each => prices.OfRows[each.Row] == 0).Select(each => each.Index));
            proof = prices;
        }

        var demanded = cuts.Shared.Select(each => each.Row).ToHashSet();
        var pressed = cuts.Problem.Own.Rows.Where((_, row) => proof!.OfRows[row] != 0 && !demanded.Contains(row));
        return proof is null ? null : ([.. kept.Order()], [.. pressed.Select(row => row.Name).Distinct()]);
    }

    private bool IsRuledOut(double level)
    {
        if (stop.IsCancellationRequested)
        {
            return false;
        }

        var (own, menus) = cuts.At(level);
        if (Array.Exists(menus, menu => menu.Options.Length == 0))
        {
            return true;
        }

        var found = RowPricing.Refute(own, menus, tried, isThorough: false, stop)?.Prices;
        refutation = found ?? refutation;
        return found is not null;
    }
}
