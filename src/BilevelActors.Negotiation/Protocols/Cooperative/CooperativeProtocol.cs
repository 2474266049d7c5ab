using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Proposals;
using BilevelActors.Numerics;
using BilevelActors.Solvers;
using BilevelActors.Solvers.Conflicts;
using BilevelActors.Solvers.Leader;
using BilevelActors.Solvers.Verifying;

namespace BilevelActors.Negotiation.Protocols.Cooperative;

/// <summary>
/// What goal programming and satisficing share: all constraints form one region, and the parties will carry out the plan that
/// they agree on. A plan is verified against every constraint, domain and demand, and need not be a follower's best answer.
/// </summary>
/// <param name="model">The model.</param>
/// <param name="unfavourable">Every objective at the unfavourable end of its fuzzy numbers.</param>
/// <param name="method">The method that makes the proposal.</param>
/// <param name="compared">The methods to show beside it.</param>
internal abstract class CooperativeProtocol(
    CrispModel model, ImmutableArray<CrispObjective> unfavourable, string method, ImmutableArray<string> compared)
    : RowProtocol(PlanSpace.Joint(model))
{
    private readonly LinearProblem region = model.JointRegion(CrispObjective.None);

    public override ImmutableArray<ObjectiveRange> Settle(ImmutableArray<ObjectiveRange> stated, SolveContext context)
    {
        if (stated.All(range => range.Worst is not null))
        {
            return stated;
        }

        List<double[]> optima =
        [
            .. stated.Where(range => range.Best is not null)
                .Select(range =>
                    LinearSolver.Solve(region with { Objective = Space.Rows.Quantity(range.Objective) }, 0, context.Stop).Values)
                .OfType<double[]>(),
        ];
        return
        [
            .. stated.Zip(unfavourable, (range, objective) => range.Worst is null
                ? Levels.Closed(range, [.. optima.Select(plan => objective.ValueAt(plan))]) with { Best = range.Best }
                : range),
        ];
    }

    public override Round Propose(Agenda agenda, SolveContext context) => context.Clock.Time(PhaseClock.Leader, () =>
    {
        var demanding = region with { Rows = region.Rows.AddRange(Space.Rows.Of(agenda.Demands)) };
        if (agenda.Ranges.FirstOrDefault(range => Scale.Of(range, agenda.GoalFor(range)) is null) is { } open)
        {
            return new Round(agenda.Number, WithoutScale(open, demanding, context));
        }

        var problem = new JointProblem(demanding, [.. StakesOf(agenda, context.Options.Objective)], context);
        var round = Propose(method, problem, agenda);
        return round.Result.Plan is null
            ? round
            : round with
            {
                Result = round.Result with { Notes = [.. round.Result.Notes, .. NotesOn(agenda)] },
                Comparisons = [.. compared.Select(other => new Alternative(other, Propose(other, problem, agenda).Result))],
            };
    });

    public override SolveResult WhyNoPlan(Agenda agenda, SolveContext context) => new(SolveStatus.Infeasible, method)
    {
        Conflict = new RegionConflict(context.Stop).In(region) ?? [],
        Notes = ["The parties' constraints cannot hold together, whatever is demanded."],
    };

    protected abstract Round Propose(string method, JointProblem problem, Agenda agenda);

    /// <summary>Verifies what a method found, and rates it.</summary>
    protected SolveResult ResultOf(JointPlan found, string name, JointProblem problem, Agenda agenda)
    {
        var result = new SolveResult(found.Status, name) { Notes = found.Notes };
        if (found.Values is not { } values)
        {
            return found.Status == SolveStatus.Unbounded
                ? result with
                {
                    Notes = ["Satisfaction improves without limit."],
                }
                : result;
        }

        if (PlanVerifier.Breaches(problem.Region.Variables, problem.Region.Rows, values) is [var breach, ..])
        {
            var cause = $"The plan that was found is withheld, because it breaks {breach.Name}.";
            return result with
            {
                Status = SolveStatus.Stopped,
                Notes = [$"{cause} Rescale the model so that its numbers are closer in size."],
            };
        }

        var plan = Plan.Of(model, values);
        return result with { Plan = plan, Verified = true, Satisfaction = Levels.Rate(plan, agenda) };
    }

    private static IEnumerable<string> NotesOn(Agenda agenda) =>
        from range in agenda.Ranges
        where range.IsEstimated && agenda.GoalFor(range)?.Tolerance is null
        select $"{range.Objective} has no worst value, so its worst in the plans that are best for an objective stands in.";

    private IEnumerable<Stake> StakesOf(Agenda agenda, string? leadersDefault) =>
        from range in agenda.Ranges
        let scale = Scale.Of(range, agenda.GoalFor(range))!.Value
        let main = agenda.Of(range.Party).Main ?? leadersDefault
        where !scale.IsFlat
        select new Stake(Space.Rows.Quantity(range.Objective), scale, main == range.Objective);

    /// <summary>An objective has no best value either because there is no plan at all, or because it has no limit.</summary>
    private SolveResult WithoutScale(ObjectiveRange open, LinearProblem demanding, SolveContext context)
    {
        var any = LinearSolver.Solve(demanding, 0, context.Stop);
        return any.Values is null
            ? new(any.Status, method)
            : new(SolveStatus.Unbounded, method)
            {
                Notes = [$"{open.Objective} has no best value, so {open.Party} must state a goal for it."],
            };
    }
}
