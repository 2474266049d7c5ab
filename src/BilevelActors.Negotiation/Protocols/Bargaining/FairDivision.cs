using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Proposals;
using BilevelActors.Solvers.Leader;
using BilevelActors.Solvers.Shortfalls;

namespace BilevelActors.Negotiation.Protocols.Bargaining;

/// <summary>
/// The three rules of fair division. A party's gain is <c>(value - floor) / (best - floor)</c>, where the floor is its walk-away
/// value or else its worst. A party whose floor is its best has nothing to gain, and is left out.
/// </summary>
internal sealed class FairDivision(PlanSpace space)
{
    public const string Goal = "score";

    /// <summary>Among many followers, a point that is only there for comparison is not worth a finer gap.</summary>
    private const double GapOfAPoint = 1e-4;

    /// <summary>A best value is itself known to a gap, so a floor this near to it leaves nothing to divide.</summary>
    private const double NarrowestRange = 1e-7;

    /// <summary>Divisions with no demands. They are the points, the first mediated round, and the start of later ones.</summary>
    private readonly Dictionary<(string Method, double Gap), StageOutcome> undemanding = [];
    private ImmutableArray<ObjectiveRange> divided = [];

    public static ImmutableArray<string> Methods { get; } =
        [BargainingPoint.Nash, BargainingPoint.KalaiSmorodinsky, BargainingPoint.Utilitarian];

    /// <summary>The points that have a verified plan. Without the Nash point there are none.</summary>
    public ImmutableArray<BargainingPoint> Points(ImmutableArray<ObjectiveRange> bargained, SolveContext context)
    {
        BargainingPoint? PointOf(string method)
        {
            var outcome = Undemanding(method, bargained, PointGap(context), context);
            var (result, score) = Verified(method, space.Model, GainsOf(bargained, []), outcome, context);
            return result.Plan is null ? null : new(method, result.Status, score!.Value, ImmutableArray.CreateRange(
                bargained, range => Fairness.ShareOf(range, space.Rows.Quantity(range.Objective).ValueAt(outcome.Values))))
            {
                Bound = result.Bound,
            };
        }

        return PointOf(Methods[0]) is { } nash ? [nash, .. Methods.Skip(1).Select(PointOf).OfType<BargainingPoint>()] : [];
    }

    /// <summary>The verified plan that a method picks among those that honour the demands, and its score.</summary>
    public (SolveResult Result, double? Score) Divide(
        string method, ImmutableArray<ObjectiveRange> bargained, Agenda agenda, SolveContext context)
    {
        var (model, gains, gap) = (space.Under(agenda.Demands), GainsOf(bargained, agenda.Demands), context.Options.Gap);
        var near = method == BargainingPoint.Nash && model.HasManyFollowers() && !agenda.Demands.IsEmpty
            ? Undemanding(method, bargained, PointGap(context), context).Values
            : null;
        var outcome = agenda.Demands.IsEmpty
            ? Undemanding(method, bargained, gap, context)
            : Optimize(method, model, gains, gap, near, context);

        // Where a proof is within reach, a budget must not leave a round with neither a plan nor a conflict.
        if (outcome.Status == SolveStatus.Stopped && !(model.IsBeyondProof() && !agenda.Demands.IsEmpty))
        {
            var any = context.Optimize(new(model, Levels.Sum(gains), gap));
            outcome = any with { Status = any.Values is null ? any.Status : SolveStatus.Feasible, Bound = null };
        }

        return Verified(method, model, gains, WithTiesBroken(outcome, model, gains, agenda, context), context);
    }

    private static double ScoreOf(string method, IEnumerable<double> gains) => method switch
    {
        BargainingPoint.Nash => Fairness.NashScore(gains.Select(gain => Math.Min(1, gain))),
        BargainingPoint.KalaiSmorodinsky => gains.Append(1).Min() + 0.0,
        _ => gains.Sum(),
    };

    private static (SolveResult Result, double? Score) Verified(
        string method, CrispModel model, ImmutableArray<CrispObjective> gains, StageOutcome outcome, SolveContext context)
    {
        double Score(double[] plan) => ScoreOf(method, gains.Select(gain => gain.ValueAt(plan)));
        var result = ExactSolve.Report(model, outcome, Goal, plan => (Sense.Maximize, Score(plan)), context, explain: false);
        return (result with { Method = method }, result.Plan is null ? null : Score(outcome.Values!));
    }

    /// <summary>The bound is on the score.</summary>
    private StageOutcome Optimize(
        string method, CrispModel model, ImmutableArray<CrispObjective> gains, double gap, double[]? near, SolveContext context)
    {
        StageOutcome Evenest()
        {
            var losses = ImmutableArray.CreateRange(gains, Levels.Loss);
            var outcome = new Minimax(model, losses, gap, space.Nodes, context).Optimize([]);
            return outcome with { Bound = 1 - outcome.Bound };
        }

        return method switch
        {
            BargainingPoint.Nash when !gains.IsEmpty =>
                new NashProduct(space, gains, gap, context).Maximize(model, near, new(Evenest)),
            BargainingPoint.Utilitarian => context.Optimize(new(model, Levels.Sum(gains), gap) { Nodes = space.Nodes }),
            _ => Evenest(),
        };
    }

    private double PointGap(SolveContext context) => Math.Max(space.HasManyParties ? GapOfAPoint : 0, context.Options.Gap);

    private StageOutcome Undemanding(string method, ImmutableArray<ObjectiveRange> bargained, double gap, SolveContext context)
    {
        if (!divided.SequenceEqual(bargained))
        {
            divided = bargained;
            undemanding.Clear();
        }

        if (!undemanding.TryGetValue((method, gap), out var outcome))
        {
            outcome = Optimize(method, space.Model, GainsOf(bargained, []), gap, near: null, context);
            if (!context.Stop.IsCancellationRequested)
            {
                undemanding[(method, gap)] = outcome;
            }
        }

        return outcome;
    }

    /// <summary>Among plans that give every party its gain, the leader's objectives decide.</summary>
    private StageOutcome WithTiesBroken(
        StageOutcome outcome, CrispModel model, ImmutableArray<CrispObjective> gains, Agenda agenda, SolveContext context)
    {
        var aims = space.LeadersAims(agenda, context).FindAll(aim => gains.All(gain => gain.Name != aim.Name));
        if (outcome.Values is not { } plan || aims.Count == 0 || model.HasManyFollowers())
        {
            return outcome;
        }

        var held = model.WithLeaderRows(gains.Select(gain => gain.NoWorseThan(gain.ValueAt(plan))));
        var stage = new Stage(held, aims[0], context.Options.Gap)
        {
            Start = plan,
            IsTieBreak = true,
            Nodes = NodeBudget.ForAFigure(held),
        };
        return outcome with { Values = Lexicographic.Optimize(stage, aims.Skip(1), context).Values ?? plan };
    }

    private ImmutableArray<CrispObjective> GainsOf(ImmutableArray<ObjectiveRange> bargained, ImmutableArray<Demand> demands)
    {
        var limits = demands.ToDictionary(demand => (demand.Name, demand.Kind), demand => (double?)demand.Limit);
        return
        [
            .. from range in bargained
               let isMoreBetter = range.Sense == Sense.Maximize
               let floor = limits.GetValueOrDefault((range.Objective, isMoreBetter ? DemandKind.AtLeast : DemandKind.AtMost))
                   ?? range.Worst
               where (isMoreBetter ? range.Best - floor : floor - range.Best)
                   > Scale.Allowance(range, range.Best ?? 0, NarrowestRange)
               select new Scale(range.Best!.Value, floor!.Value).LevelOf(space.Rows.Quantity(range.Objective)),
        ];
    }
}
