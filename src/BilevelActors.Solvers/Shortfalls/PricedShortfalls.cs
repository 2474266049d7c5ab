using BilevelActors.Modeling.Crisp;
using BilevelActors.Solvers.Exact.ReactionCurves;
using BilevelActors.Solvers.Exact.ReactionCurves.Choosing;
using BilevelActors.Solvers.Leader;
using BilevelActors.Solvers.Linear;

namespace BilevelActors.Solvers.Shortfalls;

/// <summary>
/// Tries levels of shortfall among many followers by prices alone. A shortfall of one follower's own results only cuts that
/// follower's curve, so the coupling rows stay few however many shortfalls there are.
/// </summary>
internal sealed class PricedShortfalls
{
    /// <summary>A level this high is no share of a range any more, so the model itself is likely to have no plan.</summary>
    private const double HighestLevel = 1e6;

    /// <summary>Each pass prices fewer shortfalls than the one before, and later passes drop few.</summary>
    private const int NarrowingPasses = 3;

    private readonly ImmutableArray<CrispObjective> shortfalls;
    private readonly SolveContext context;
    private readonly LinearProblem own;
    private readonly Menu[] menus;

    /// <summary>For each follower, its own shortfalls over the entries of its points.</summary>
    private readonly List<(int Index, CrispObjective Shortfall)>?[] local;

    /// <summary>The coupling rows that stand for the other shortfalls. The last of the leader's variables is the level.</summary>
    private readonly List<(int Index, int Row)> shared = [];
    private readonly List<Prices> tried = [];

    private PricedShortfalls(CrispModel model, ImmutableArray<CrispObjective> shortfalls, QuotaCurves curves, SolveContext context)
    {
        (this.shortfalls, this.context) = (shortfalls, context);
        local = new List<(int, CrispObjective)>?[model.Followers.Length];
        var (layout, level) = (new PointLayout(model, curves.Curves), model.Variables.Length);
        var rows = new OrderedDictionary<string, (int Index, CrispRow Row)>();
        foreach (var (index, shortfall) in shortfalls.Index())
        {
            if (layout.TryCut(shortfall.Terms) is var (follower, terms))
            {
                (local[follower] ??= []).Add((index, shortfall with { Terms = terms }));
            }
            else
            {
                var name = FormattableString.Invariant($"shortfall {index}");
                rows[name] = (index, CrispRow.AtMost(name, shortfall.Terms.Add(new(level, -1)), -shortfall.Constant));
            }
        }

        var widened = model.WithLeaderVariables(new CrispVariable(Minimax.Goal, 0, 0))
            .WithLeaderRows(rows.Values.Select(each => each.Row));
        var problem = new ChoiceProblem(widened, CrispObjective.None, [], curves);
        (own, menus) = (problem.Own, problem.Menus(upToJumps: true));
        shared.AddRange(
            from row in own.Rows.Index() where rows.ContainsKey(row.Item.Name) select (rows[row.Item.Name].Index, row.Index));
    }

    /// <summary>Null unless the model has many followers whose curves can be priced.</summary>
    public static PricedShortfalls? Of(CrispModel model, ImmutableArray<CrispObjective> shortfalls, SolveContext context) =>
        model.HasManyFollowers() && QuotaCurves.IfTraced(model, context) is { } curves
        && new PricedShortfalls(model, shortfalls, curves, context) is var priced && RowPricing.Suits(priced.own, priced.menus)
            ? priced
            : null;

    /// <summary>
    /// A level that no plan gets below, and one at most <paramref name="width"/> above it that prices do not rule out. Null
    /// when they rule out every level.
    /// </summary>
    public (double Bound, double Open)? Bracket(double width)
    {
        var low = local.Index()
            .SelectMany(each => (each.Item ?? []).Select(cut => menus[each.Index].Least(cut.Shortfall).Value)).Append(0).Max();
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
    /// Some shortfalls that cannot all be zero, and the leader's rows that they press on. Null when prices do not prove it.
    /// </summary>
    public (List<int> Indices, ImmutableArray<string> Rows)? Conflict()
    {
        var kept = Enumerable.Range(0, shortfalls.Length).ToHashSet();
        Prices? proof = null;
        for (var pass = 0; pass < NarrowingPasses && !context.Stop.IsCancellationRequested; pass++)
        {
            var (problem, cut) = At(0, kept.Contains);
            if (Array.FindIndex(cut, menu => menu.Options.Length == 0) is >= 0 and var alone)
            {
                return ([.. local[alone]!.Select(each => each.Index)], []);
            }

            if (RowPricing.Refute(problem, cut, tried, isThorough: true, context.Stop) is not var (prices, excess))
            {
                break;
            }

            // The proof holds for as long as the cuts that are dropped have added less to it than its excess.
            var added = cut.Select((menu, follower) =>
                (Follower: follower, Cost: menu.Cheapest(prices).NetCost - menus[follower].Cheapest(prices).NetCost));
            foreach (var (follower, _) in added.OrderBy(each => each.Cost).TakeWhile(each => (excess -= each.Cost) > 0))
            {
                kept.ExceptWith(local[follower]?.Select(each => each.Index) ?? []);
            }

            kept.ExceptWith(shared.Where(each => prices.OfRows[each.Row] == 0).Select(each => each.Index));
            proof = prices;
        }

        var demanded = shared.Select(each => each.Row).ToHashSet();
        return proof is null ? null : (
            [.. kept.Order()],
            [.. own.Rows.Where((_, row) => proof.OfRows[row] != 0 && !demanded.Contains(row)).Select(row => row.Name).Distinct()]);
    }

    private bool IsRuledOut(double level)
    {
        if (context.Stop.IsCancellationRequested)
        {
            return false;
        }

        var (problem, cut) = At(level, _ => true);
        return Array.Exists(cut, menu => menu.Options.Length == 0)
            || RowPricing.Refute(problem, cut, tried, isThorough: false, context.Stop) is not null;
    }

    private (LinearProblem Own, Menu[] Menus) At(double level, Predicate<int> counts)
    {
        var rows = own.Rows.ToBuilder();
        foreach (var (_, row) in shared.Where(each => !counts(each.Index)))
        {
            rows[row] = rows[row] with { Upper = double.PositiveInfinity };
        }

        Menu Cut(Menu menu, int follower)
        {
            foreach (var (index, shortfall) in local[follower] ?? [])
            {
                menu = counts(index) ? menu.Within(shortfall.Terms, level - shortfall.Constant) : menu;
            }

            return menu;
        }

        var variables = own.Variables.SetItem(own.Variables.Length - 1, new(Minimax.Goal, level, level));
        return (new(variables, rows.ToImmutable(), own.Objective), [.. menus.Select(Cut)]);
    }
}
