using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Proposals;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Negotiation.Protocols.Bargaining;

/// <summary>
/// Maximises the product of the gains by outer approximation. Tangents bound each logarithm from above, so every solve gives a
/// true bound; each adds tangents around its own plan, until that plan's score meets the bound.
/// </summary>
internal sealed class NashProduct(PlanSpace space, ImmutableArray<CrispObjective> gains, double gap, SolveContext context)
{
    private const int MostSolves = 16;

    /// <summary>A steeper tangent would cost the solver its digits.</summary>
    private const double SmallestGain = 1e-5;

    /// <summary>Half the distance between two of the first tangents, in logarithms, and about the error that it leaves.</summary>
    private const double WidestStep = 0.35, FirstError = 0.03;

    /// <summary>Each set of tangents cuts the error by about this factor.</summary>
    private const double ErrorOfTheLastButOne = 10;

    /// <summary>
    /// The product is flat at its top, so among few followers it is found a hundred times more finely than the gap.
    /// </summary>
    private const double FinestGap = 1e-9;

    private static readonly double[] FirstTangents = [1.0 / 4096, 1.0 / 512, 1.0 / 64, 1.0 / 16, 0.125, 0.25, 0.5, 1];

    /// <summary>For each gain, the values at which its logarithm has a tangent, ascending.</summary>
    private readonly List<double>[] tangents = [.. gains.Select(_ => FirstTangents.ToList())];

    /// <param name="whole">The plans to choose from.</param>
    /// <param name="near">A plan whose gains are likely to be close to the best.</param>
    /// <param name="evenest">The greatest least gain among those plans.</param>
    /// <returns>The bound is on the geometric mean.</returns>
    public StageOutcome Maximize(CrispModel whole, double[]? near, Lazy<StageOutcome> evenest)
    {
        var outcome = Refined(whole, near, start: null);
        if (outcome.Status == SolveStatus.Stopped && evenest.Value.Values is { } even)
        {
            // Walk-away values that barely fit leave few plans. The greatest least gain finds one to start from.
            outcome = Refined(whole, even, even);
        }

        if (outcome.Values is not { } plan || ScoreAt(plan) > 0)
        {
            return outcome;
        }

        // The tangents give zero a finite cost, so it is the least gain that tells whether zero can be avoided.
        var balanced = evenest.Value;
        if (balanced.Values is { } other && ScoreAt(other) > 0)
        {
            var floor = Math.Min(SmallestGain, gains.Min(gain => gain.ValueAt(other)));
            var positive = Refined(whole.WithLeaderRows(gains.Select(gain => gain.NoWorseThan(floor))), plan, other);
            var belowTheFloor = Math.Min(outcome.Bound ?? 1, Math.Pow(floor, 1.0 / gains.Length));
            return Judged(positive with { Bound = Math.Max(positive.Bound ?? 1, belowTheFloor) });
        }

        return balanced.Bound <= Fairness.Negligible
            ? outcome with
            {
                Status = SolveStatus.Optimal,
                Bound = 0,
                Notes = ["In every plan some party gains nothing, so the score is 0. This plan is the fairest for the others."],
            }
            : outcome;
    }

    private StageOutcome Refined(CrispModel model, double[]? near, double[]? start)
    {
        var (best, lowest, bound) = ((StageOutcome?)null, double.PositiveInfinity, double.NegativeInfinity);
        var (plan, error) = (near, near is null ? FirstError : 0);
        for (var solve = 0; solve < MostSolves; solve++)
        {
            // While the tangents are coarse, a close solve would be wasted. Among many followers it is also slow.
            var allowed = AllowedAt(plan);
            var isClose = error <= ErrorOfTheLastButOne * allowed;
            var coarse = space.HasManyParties ? Math.Max(error / 8, 1.0 / gains.Length) : error / 8;
            AddTangentsAround(plan, Math.Sqrt(2 * allowed));
            var size = plan is null ? 1 : Math.Max(1, LossOf(plan) / gains.Length);
            var solveGap = (isClose ? 0.75 * allowed : coarse) / size;
            var stage = new Stage(model, new("loss of the Nash product", Sense.Minimize, []), solveGap)
            {
                Costs = [.. gains.Zip(tangents, CostOf)],
                Nodes = space.Nodes,
                Start = start is null ? null : best?.Values ?? start,
            };
            var outcome = context.Optimize(stage);
            if ((plan = outcome.Values) is null)
            {
                best ??= outcome;
                break;
            }

            var loss = LossOf(plan);
            (best, lowest) = loss < lowest ? (outcome, loss) : (best, lowest);
            (bound, error) = (Math.Max(bound, outcome.Bound ?? bound), (loss - stage.ValueAt(plan)) / gains.Length);

            // Once the tangents are exact at the plan and the solve was close, what is left of the gap is the budget's.
            if (lowest - bound <= allowed * gains.Length || (isClose && error <= allowed / 4)
                || context.Stop.IsCancellationRequested)
            {
                break;
            }
        }

        return best!.Values is null
            ? best with { Bound = null }
            : Judged(best with { Bound = Math.Min(1, Math.Exp(-bound / gains.Length)), Notes = [] });
    }

    /// <summary>The error of the mean logarithm that keeps the score within the gap.</summary>
    private double AllowedAt(double[]? plan) => Math.Max(
        FinestGap, space.HasManyParties ? 0.95 * gap / Math.Max(0.1, plan is null ? 1 : ScoreAt(plan)) : gap / 100);

    private double LossOf(double[] plan) => gains.Sum(gain => LossAt(gain.ValueAt(plan)));

    private StageOutcome Judged(StageOutcome outcome) => outcome with
    {
        Status = outcome.Bound is { } bound && RelativeGap.IsClosed(Math.Min(bound, ScoreAt(outcome.Values!)), bound, gap)
            ? SolveStatus.Optimal
            : SolveStatus.Feasible,
    };

    private double ScoreAt(double[] plan) => Fairness.NashScore(gains.Select(gain => Math.Min(1, gain.ValueAt(plan))));

    /// <summary>Minus the logarithm, continued along its last tangent below the smallest gain.</summary>
    private static double LossAt(double gain) =>
        gain >= SmallestGain ? Math.Max(0, -Math.Log(gain)) : 1 - Math.Log(SmallestGain) - (gain / SmallestGain);

    /// <summary>
    /// The tangent to minus the logarithm at <c>a</c> is <c>1 - log(a) - gain / a</c>. Past 1, a gain adds nothing.
    /// </summary>
    private static ConvexCost CostOf(CrispObjective gain, List<double> points) =>
        new(gain, [.. points.Select(at => (-1 / at, 1 - Math.Log(at))), (0, 0)]);

    /// <summary>One tangent at each of the plan's gains, and others at distances that triple.</summary>
    private void AddTangentsAround(double[]? plan, double finestStep)
    {
        foreach (var (gain, points) in plan is null ? [] : gains.Zip(tangents))
        {
            var centre = Math.Clamp(gain.ValueAt(plan), SmallestGain, 1);
            Add(points, centre, finestStep / 4);
            for (var step = finestStep; step < WidestStep; step *= 3)
            {
                Add(points, centre * Math.Exp(step), step / 2);
                Add(points, centre * Math.Exp(-step), step / 2);
            }
        }
    }

    private static void Add(List<double> points, double at, double apart)
    {
        if (at is >= SmallestGain and <= 1 && !points.Exists(known => Math.Abs(known - at) < apart * at))
        {
            points.Insert(~points.BinarySearch(at), at);
        }
    }
}
