using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Solvers.Shortfalls;

/// <summary>
/// Minimises the largest of some shortfalls, then their sum, then further objectives. A shortfall is a linear function of the
/// plan, and counts as zero where it is negative.
/// </summary>
/// <param name="model">The model.</param>
/// <param name="shortfalls">The shortfalls. Their sense plays no part.</param>
/// <param name="gap">The gap of each search.</param>
/// <param name="nodes">The budget of each search.</param>
/// <param name="context">The way to the followers.</param>
internal sealed class Minimax(
    CrispModel model, ImmutableArray<CrispObjective> shortfalls, double gap, int? nodes, SolveContext context)
{
    public const string Goal = "largest shortfall";

    /// <summary>
    /// Prices rule out levels to this share of one follower's range. A plan needs a level that is higher by about a tenth of it.
    /// </summary>
    private const double Precision = 0.002;

    /// <summary>The cores that are tried, and how far above the bound each looks, in ranges of one follower.</summary>
    private static readonly (int Size, double Reach)[] Cores = [(16, 1), (40, 2), (100, 10)];
    private const int MostTrials = 12;

    /// <summary>The rise of the level that frees as much as one follower's whole range.</summary>
    private double Worth => 1.0 / model.Followers.Length;

    public static double Largest(ImmutableArray<CrispObjective> shortfalls, double[] plan) =>
        shortfalls.Select(shortfall => shortfall.ValueAt(plan)).Append(0).Max() + 0.0;

    /// <summary>The status and the bound are about the largest shortfall.</summary>
    public StageOutcome Optimize(IReadOnlyList<CrispObjective> later)
    {
        var outcome = PricedShortfalls.Of(model, shortfalls, context) is { } priced ? AbovePrices(priced) : AtOnce();
        return outcome.Values is { } plan && later.Count > 0 ? outcome with { Values = Serving(later, plan) } : outcome;
    }

    private StageOutcome AtOnce()
    {
        var largest = model.Variables.Length;
        var widened = model.WithLeaderVariables(new CrispVariable(Goal, 0, double.PositiveInfinity))
            .WithLeaderRows(shortfalls.Select(shortfall => Beneath(shortfall, largest)));
        var stage = new Stage(widened, new(Goal, Sense.Minimize, [new(largest, 1)]), gap) { Nodes = nodes };
        var outcome = context.Optimize(stage);

        // Every plan has some largest shortfall, so a budget that ends before the first plan starts again from any.
        if (outcome.Status == SolveStatus.Stopped && nodes is not null && !model.IsBeyondProof()
            && context.Optimize(new(model, CrispObjective.None, gap)).Values is { } any)
        {
            outcome = context.Optimize(stage with { Start = [.. any, Largest(shortfalls, any)] });
        }

        if (outcome.Values?[..largest] is not { } plan)
        {
            return outcome;
        }

        // Holding a plan's own shortfalls exactly may leave one point, which rounding can hide.
        var exact = LeastSum(Largest(shortfalls, plan), plan);
        var found = exact.Bound is null ? LeastSum(Largest(shortfalls, plan) + Tolerances.Feasibility, plan) : exact;
        return outcome with { Values = found.Values };
    }

    /// <summary>Prices bound the largest shortfall from below, and the least sum is sought at a level just above that.</summary>
    private StageOutcome AbovePrices(PricedShortfalls priced)
    {
        var width = Math.Clamp(gap / 8, Precision * Worth, Worth / 10);
        if (priced.Bracket(width, lowest: 0) is not var (bound, open))
        {
            return AtOnce();
        }

        // With no prices to search by, one follower's own curve may set the level while the others have room.
        var best = LeastSumFrom(PlanAbove(open, bound, priced), open);
        if (best.Values is null && open == 0 && priced.Bracket(width, lowest: -1) is (_, < 0 and var margin))
        {
            best = PlanAbove(margin, bound, priced) is { } start ? LeastSumFrom(start, open) : best;
        }

        for (var trial = 0; best.Values is null && trial < MostTrials && !context.Stop.IsCancellationRequested; trial++)
        {
            best = LeastSum(open + (Precision * Worth * Math.Pow(4, trial)), start: null);
        }

        return best.Values is { } plan
            ? new(IsProved(plan, bound) ? SolveStatus.Optimal : SolveStatus.Feasible, plan, bound) { Method = best.Method }
            : model.IsBeyondProof() ? new(SolveStatus.Stopped, Bound: bound) { Method = best.Method }
            : AtOnce();
    }

    private double[]? PlanAbove(double open, double bound, PricedShortfalls priced)
    {
        double[]? plan = null;
        foreach (var (size, reach) in Cores)
        {
            var (low, isSecond) = (open + (Precision * Worth * reach), plan is not null);
            var high = plan is null ? open + (reach * Worth) : Largest(shortfalls, plan);
            plan = (high > low ? priced.PlanBetween(low, high, size, gap, nodes) : null) ?? plan;

            // A second core gains about a hundredth of one follower's range, which only a finer gap than that can notice.
            if (plan is not null && (isSecond || gap >= Worth / 100 || IsProved(plan, bound)))
            {
                break;
            }
        }

        return plan;
    }

    private StageOutcome LeastSumFrom(double[]? start, double otherwise) =>
        LeastSum((start is null ? otherwise : Largest(shortfalls, start)) + Tolerances.Feasibility, start);

    private bool IsProved(double[] plan, double bound) => RelativeGap.IsClosed(Largest(shortfalls, plan), bound, gap);

    private StageOutcome LeastSum(double level, double[]? start) => context.Optimize(
        new Stage(
            model.WithLeaderRows(shortfalls.Select(shortfall => AtMost(shortfall, level))),
            new("total shortfall", Sense.Minimize, []),
            gap)
        {
            Costs = ImmutableArray.CreateRange(shortfalls, ConvexCost.PositivePart),
            Nodes = nodes,
            Start = start,
        });

    /// <summary>Among many followers each keeps its own shortfall. Among few, any others with the same sum will do.</summary>
    private double[] Serving(IReadOnlyList<CrispObjective> later, double[] plan)
    {
        var missed = shortfalls.Select(shortfall => Math.Max(0, shortfall.ValueAt(plan))).ToArray();
        var (first, largest) = (model.Variables.Length, missed.Append(0).Max());
        var (region, start) = model.HasManyFollowers() || largest == 0
            ? (model.WithLeaderRows(shortfalls.Select((each, index) => AtMost(each, missed[index]))), plan)
            : (model.WithLeaderVariables([.. shortfalls.Select(each => new CrispVariable(each.Name, 0, largest))])
                .WithLeaderRows(
                [
                    .. shortfalls.Select((each, index) => Beneath(each, first + index)),
                    CrispRow.AtMost(
                        "total shortfall", [.. missed.Select((_, index) => new Term(first + index, 1))], missed.Sum()),
                ]),
                [.. plan, .. missed]);
        var stage = new Stage(region, later[0], gap) { Start = start, Nodes = nodes };
        return Lexicographic.Optimize(stage, later.Skip(1), context).Values?[..first] ?? plan;
    }

    private static CrispRow AtMost(CrispObjective shortfall, double level) =>
        CrispRow.AtMost(shortfall.Name, shortfall.Terms, level - shortfall.Constant);

    private static CrispRow Beneath(CrispObjective shortfall, int variable) =>
        CrispRow.AtMost(shortfall.Name, shortfall.Terms.Add(new(variable, -1)), -shortfall.Constant);
}
