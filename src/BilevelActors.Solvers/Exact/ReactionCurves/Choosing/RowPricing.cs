using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Solvers.Exact.ReactionCurves.Choosing;

/// <summary>
/// Solves the choice's linear relaxation by Dantzig-Wolfe column generation. Followers are priced in groups, so the master
/// problem keeps its size however many there are. The bound is the Lagrangian one, and holds whatever the prices.
/// </summary>
internal sealed class RowPricing
{
    /// <summary>Pricing pays when few rows couple the followers.</summary>
    public const int MostRows = 200;

    /// <summary>How many of the latest prices start a search for a proof that is much like the last.</summary>
    private const int PricesKept = 8;

    private const int MostGroups = 16;
    private const int MostRounds = 400;

    /// <summary>The master's costs are scaled to about this, so that its tolerances are far finer than any gap.</summary>
    private const double CostSize = 1e3;

    private readonly LinearProblem own;
    private readonly Menu[] menus;
    private readonly int groups;

    /// <summary>The size of the cost, then of each row.</summary>
    private readonly double[] sizes;
    private readonly List<Column> columns = [];

    private RowPricing(LinearProblem own, Menu[] menus)
    {
        (this.own, this.menus, groups) = (own, menus, Math.Min(MostGroups, menus.Length));
        sizes =
        [
            .. own
                .Rows.Select(row => row.Terms)
                .Prepend(own.Objective.Terms)
                .Select(terms => terms.Sum(term => Math.Abs(term.Coefficient))),
        ];
        foreach (var menu in menus)
        {
            var effects = menu.Options[^1].Effects;
            for (var effect = 0; effect < menu.Stride; effect++)
            {
                sizes[menu.SumOf(effect)] += Math.Max(
                    Math.Abs(effects[effect]),
                    Math.Abs(effects[^(menu.Stride - effect)])
                );
            }
        }

        sizes = Array.ConvertAll(sizes, size => size > 0 ? size : 1);
    }

    public static bool Suits(LinearProblem own, Menu[] menus) =>
        own.Rows.Length <= MostRows && Array.TrueForAll(menus, menu => menu.IsBounded);

    /// <summary>
    /// Prices which prove that no choice meets the rows, and the excess of their proof; null when none were found.
    /// </summary>
    /// <param name="own">The leader's part of the problem.</param>
    /// <param name="menus">Menus that <see cref="Suits"/> takes.</param>
    /// <param name="tried">Prices to start from. The latest ones are left in it.</param>
    /// <param name="isThorough">Whether to go on from the first proof to one with nearly the greatest excess.</param>
    /// <param name="stop">Ends the search with what it has.</param>
    public static (Prices Prices, double Excess)? Refute(
        LinearProblem own, Menu[] menus, List<Prices> tried, bool isThorough, CancellationToken stop)
    {
        var pricing = new RowPricing(own, menus);
        (Prices Prices, double Excess)? best = null;
        bool Proves(Prices prices)
        {
            var excess = pricing.AddColumns(prices) - Tolerances.MasterInfeasible;
            best = excess > (best?.Excess ?? 0) ? (prices, excess) : best;
            return best is not null && !isThorough;
        }

        if (tried.AsEnumerable().Reverse().DefaultIfEmpty(new(0, new double[own.Rows.Length])).Any(Proves))
        {
            return best;
        }

        for (var round = 0; round < MostRounds && !stop.IsCancellationRequested; round++)
        {
            var known = pricing.columns.Count;
            if (pricing.SolveMaster(seekingFeasibility: true) is not var (value, _, next) || value <= Tolerances.MasterFeasible
                || best?.Excess >= 0.95 * value)
            {
                break;
            }

            tried.Add(next);
            tried.RemoveRange(0, Math.Max(0, tried.Count - PricesKept));
            if (Proves(next) || pricing.columns.Count == known)
            {
                break;
            }
        }

        return best;
    }

    /// <summary>Null when pricing settles nothing. An infinite bound proves that no choice meets the rows.</summary>
    /// <param name="own">The leader's part of the problem.</param>
    /// <param name="menus">Menus with at least one option each, and no rays.</param>
    /// <param name="gap">The gap that the choice must close; the relaxation is solved far more finely.</param>
    /// <param name="stop">Throws when it fires.</param>
    public static PricedRelaxation? Solve(LinearProblem own, Menu[] menus, double gap, CancellationToken stop)
    {
        var pricing = new RowPricing(own, menus);
        var prices = new Prices(1, new double[own.Rows.Length]);
        var best = (Prices: prices, Bound: pricing.AddColumns(prices));
        var seekingFeasibility = true;
        for (var round = 0; ; round++)
        {
            stop.ThrowIfCancellationRequested();
            if (pricing.SolveMaster(seekingFeasibility) is not var (value, weights, next))
            {
                return null;
            }

            if (seekingFeasibility && value <= Tolerances.MasterFeasible)
            {
                seekingFeasibility = false;
                continue;
            }

            var known = pricing.columns.Count;
            var bound = pricing.AddColumns(next);
            var isStuck = pricing.columns.Count == known || round >= MostRounds;
            if (seekingFeasibility)
            {
                if (bound > Tolerances.MasterInfeasible || isStuck)
                {
                    return bound > Tolerances.MasterInfeasible ? new(next, double.PositiveInfinity, []) : null;
                }

                continue;
            }

            best = bound > best.Bound ? (next, bound) : best;
            if (isStuck || value - best.Bound <= RelativeGap.Allowance(value, Math.Max(Tolerances.Improvement, gap / 100)))
            {
                return double.IsFinite(best.Bound) ? new(best.Prices, best.Bound, pricing.Anchors(weights)) : null;
            }
        }
    }

    /// <summary>
    /// Each of the leader's variables' cost less its worth in the rows, and those terms' size. Mere rounding is zero.
    /// </summary>
    public static (double Value, double Size)[] NetCosts(LinearProblem own, Prices prices)
    {
        var netCosts = new (double Value, double Size)[own.Variables.Length];
        void Charge(ImmutableArray<Term> terms, double price)
        {
            foreach (var (variable, coefficient) in terms)
            {
                netCosts[variable].Value += price * coefficient;
                netCosts[variable].Size += Math.Abs(price * coefficient);
            }
        }

        Charge(own.Objective.Terms, prices.CostWeight);
        foreach (var (row, price) in own.Rows.Zip(prices.OfRows))
        {
            Charge(row.Terms, -price);
        }

        return Array.ConvertAll(netCosts, net => Math.Abs(net.Value) > Tolerances.Roundoff * net.Size ? net : (0, net.Size));
    }

    private int FirstOf(int group) => (int)((long)group * menus.Length / groups);

    /// <summary>Adds each group's cheapest corners as a column, and returns the Lagrangian bound.</summary>
    private double AddColumns(Prices prices)
    {
        var (bound, size) = LeaderShare(prices);
        for (var group = 0; group < groups; group++)
        {
            var totals = new double[sizes.Length];
            foreach (var menu in menus.AsSpan(FirstOf(group)..FirstOf(group + 1)))
            {
                var (option, corner, netCost) = menu.Cheapest(prices);
                bound += netCost;
                for (var effect = 0; effect < menu.Stride; effect++)
                {
                    var amount = option.Effects[(corner * menu.Stride) + effect];
                    totals[menu.SumOf(effect)] += amount;
                    size += Math.Abs(amount * (effect == 0 ? prices.CostWeight : prices.OfRows[menu.Rows[effect - 1]]));
                }
            }

            if (!columns.Exists(column => column.Group == group && column.Totals.AsSpan().SequenceEqual(totals)))
            {
                columns.Add(new(group, totals, prices));
            }
        }

        // Rounding matters only where large terms cancel.
        var error = (Tolerances.LimitRounding * size) - RelativeGap.Allowance(bound, Tolerances.Improvement);
        return error > 0 ? bound - error : bound;
    }

    /// <summary>The least that the rows' limits and the leader's remaining variables add to it, and those terms' size.</summary>
    private (double Share, double Size) LeaderShare(Prices prices)
    {
        var (share, size) = (prices.CostWeight * own.Objective.Constant, 0.0);
        foreach (var (row, price) in own.Rows.Zip(prices.OfRows).Where(priced => priced.Second != 0))
        {
            var term = price * (price > 0 ? row.Lower : row.Upper);
            (share, size) = (share + term, size + Math.Abs(term));
        }

        foreach (var (variable, net) in own.Variables.Zip(NetCosts(own, prices)))
        {
            if (net.Value != 0)
            {
                var at = net.Value > 0 ? variable.Lower : variable.Upper;
                (share, size) = (share + (net.Value * at), size + (net.Size * Math.Abs(at)));
            }
        }

        return (share, size);
    }

    /// <summary>The best mix of the columns: its cost or shortfall, the columns' weights, and the rows' prices.</summary>
    private (double Value, double[] Weights, Prices Prices)? SolveMaster(bool seekingFeasibility)
    {
        var (firstColumn, firstShortfall) = (own.Variables.Length, own.Variables.Length + columns.Count);
        var costScale = seekingFeasibility ? CostSize : CostSize / sizes[0];
        IEnumerable<Term> Mixed(int effect) =>
            columns
                .Select((column, index) => new Term(firstColumn + index, column.Totals[effect]))
                .Where(term => term.Coefficient != 0);

        var rows = own.Rows.Select(
            (row, index) =>
            {
                var terms = row.Terms.AddRange(Mixed(index + 1)).Times(1 / sizes[index + 1]);
                terms = seekingFeasibility
                    ? terms.AddRange(new Term(firstShortfall + (2 * index), 1), new Term(firstShortfall + (2 * index) + 1, -1))
                    : terms;
                return new CrispRow(row.Name, terms, row.Lower / sizes[index + 1], row.Upper / sizes[index + 1]);
            }
        );
        var mixes = Enumerable
            .Range(0, columns.Count)
            .GroupBy(index => columns[index].Group)
            .Select(group => new CrispRow("mix", [.. group.Select(index => new Term(firstColumn + index, 1))], 1, 1));
        var shortfalls = seekingFeasibility ? 2 * own.Rows.Length : 0;
        ImmutableArray<Term> cost = seekingFeasibility
            ? [.. Enumerable.Range(firstShortfall, shortfalls).Select(shortfall => new Term(shortfall, 1))]
            : own.Objective.Terms.AddRange(Mixed(0));

        using var master = LinearSolver.Load(
            new(
                own.Variables.AddRange(
                    Enumerable.Repeat(new CrispVariable("weight", 0, double.PositiveInfinity), columns.Count + shortfalls)
                ),
                [.. rows, .. mixes],
                new("master", Sense.Minimize, cost.Times(costScale))
            )
        );
        if (master.Solve(withDuals: true) is not { Values: { } values, Duals: { } duals } solution)
        {
            return null;
        }

        // A price on a row's open side is rounding, and would make the bound infinite.
        var prices = own.Rows.Select(
            (row, index) =>
                double.IsFinite(duals[index] > 0 ? row.Lower : row.Upper) ? duals[index] / costScale / sizes[index + 1] : 0
        );
        return (
            (solution.Value / costScale) + (seekingFeasibility ? 0 : own.Objective.Constant),
            values[firstColumn..firstShortfall],
            new(seekingFeasibility ? 0 : 1, [.. prices])
        );
    }

    /// <summary>
    /// Rounds the mix to one corner a follower: each column gets a share of its group in proportion to its weight.
    /// </summary>
    private Anchor[] Anchors(double[] weights)
    {
        var anchors = new Anchor[menus.Length];
        foreach (var group in columns.Zip(weights).Where(mixed => mixed.Second > 0).GroupBy(mixed => mixed.First.Group))
        {
            var (first, count, mix) = (FirstOf(group.Key), FirstOf(group.Key + 1) - FirstOf(group.Key), group.ToList());
            for (var member = 0; member < count; member++)
            {
                var (chosen, position) = (0, ((member + 0.5) / count) - mix[0].Second);
                while (position > 0 && chosen < mix.Count - 1)
                {
                    position -= mix[++chosen].Second;
                }

                var (option, corner, _) = menus[first + member].Cheapest(mix[chosen].First.Prices);
                anchors[first + member] = new(option, corner);
            }
        }

        return anchors;
    }

    private sealed record Column(int Group, double[] Totals, Prices Prices);
}

/// <summary>The relaxation's prices, the cost that they prove no choice beats, and a corner for each follower.</summary>
internal sealed record PricedRelaxation(Prices Prices, double Bound, Anchor[] Anchors);

/// <summary>The corner that the relaxation gives a follower.</summary>
internal readonly record struct Anchor(Option Option, int Corner)
{
    public Pick Pick => new(Option.Piece, Option.Shape.Corners[Corner]);

    public ReadOnlySpan<double> EffectsIn(Menu menu) => Option.Effects.AsSpan(Corner * menu.Stride, menu.Stride);
}
