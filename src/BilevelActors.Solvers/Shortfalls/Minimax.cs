using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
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

    /// <summary>Holding a plan's own shortfalls exactly leaves one point, which rounding would hide.</summary>
    private const double Give = 1e-9;

    /// <summary>The level that a plan needs lies above the priced one by about this share of one follower's range.</summary>
    private const double IntegerLoss = 0.01;
    private const double Growth = 4;
    private const int MostTrials = 10;

    public static double Largest(ImmutableArray<CrispObjective> shortfalls, double[] plan) =>
        shortfalls.Select(shortfall => shortfall.ValueAt(plan)).Append(0).Max() + 0.0;

    /// <summary>The status and the bound are about the largest shortfall.</summary>
    public StageOutcome Optimize(IReadOnlyList<CrispObjective> later)
    {
        var outcome = PricedShortfalls.Of(model, shortfalls, context) is { } priced ? ByTrials(priced) : AtOnce();
        return outcome.Values is { } plan && later.Count > 0 ? outcome with { Values = Serving(later, plan) } : outcome;
    }

    private StageOutcome AtOnce()
    {
        var largest = model.Variables.Length;
        var widened = model.WithLeaderVariables(new CrispVariable(Goal, 0, double.PositiveInfinity))
            .WithLeaderRows(shortfalls.Select(shortfall => Beneath(shortfall, largest)));
        var outcome = context.Optimize(new Stage(widened, new(Goal, Sense.Minimize, [new(largest, 1)]), gap) { Nodes = nodes });
        return outcome.Values?[..largest] is { } plan
            ? outcome with { Values = LeastSum(Largest(shortfalls, plan) + Give, plan).Values }
            : outcome;
    }

    /// <summary>
    /// Prices bound the largest shortfall from below. The least sum is then sought at trial levels just above that bound.
    /// </summary>
    private StageOutcome ByTrials(PricedShortfalls priced)
    {
        var step = Math.Max(gap / 2, IntegerLoss / model.Followers.Length);
        if (priced.Bracket(step / Growth) is not var (bound, level))
        {
            return AtOnce();
        }

        // Where one follower's own curve sets the level, the others have room and nothing is lost to their integers.
        level += level - bound > Give ? step / 2 : Give;
        var (failed, best) = (bound, (StageOutcome?)null);
        for (var trial = 0; trial < MostTrials && !context.Stop.IsCancellationRequested; trial++)
        {
            var outcome = LeastSum(level, start: null);
            (best, failed) = outcome.Values is null ? (best, level) : (outcome, failed);
            bound = outcome.Status == SolveStatus.Infeasible ? level : bound;
            if (best?.Values is not { } plan)
            {
                level += step *= Growth;
            }
            else if (Largest(shortfalls, plan) is var reached && reached - failed > Math.Max(gap, step / 2))
            {
                level = (failed + reached) / 2;
            }
            else
            {
                break;
            }
        }

        return best?.Values is { } found
            ? new(RelativeGap.IsClosed(Largest(shortfalls, found), bound, gap) ? SolveStatus.Optimal : SolveStatus.Feasible, found, bound)
            {
                Method = best.Method,
            }
            : AtOnce();
    }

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
                    CrispRow.AtMost("total shortfall", [.. missed.Select((_, index) => new Term(first + index, 1))], missed.Sum()),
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
