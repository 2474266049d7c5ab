using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Policies;
using BilevelActors.Negotiation.Proposals;
using BilevelActors.Negotiation.Protocols.Bargaining;
using BilevelActors.Solvers.Intervals;
using BilevelActors.Solvers.Leader;
using BilevelActors.Uncertainty;

namespace BilevelActors.Negotiation.Protocols.Intervals;

/// <summary>
/// Jin, Huang and others (2013): an interval plan at each feasibility degree, and the choice of a degree by how well each end's
/// fuzzy value meets the goal. Without intervals it is the method of Jimenez and others (2007).
/// </summary>
internal sealed class IntervalProtocol(DegreeCases cases, PartyForm form, string method, ImmutableArray<string> compared)
    : IProtocol
{
    private readonly ObjectiveField objective = form.Objectives[0];

    /// <summary>
    /// The range that policies bargain in: the objective's cautious end, over the degrees that they put on the table.
    /// </summary>
    public ImmutableArray<ObjectiveRange> Settle(ImmutableArray<ObjectiveRange> stated, SolveContext context)
    {
        var degrees = cases.For(form.Parameters is [var parameter, ..] ? new(parameter, Stance.Degrees) : null);
        var ends = degrees.Select(degree => degree.Solve([], method, context).Result.Plan?[objective.Name])
            .Select(value => objective.Sense == Sense.Minimize ? value?.High ?? value?.Value : value?.Value)
            .ToList();
        return [RangeBetween(ends.Min(), ends.Max())];
    }

    public Round Propose(Agenda agenda, SolveContext context)
    {
        var position = agenda.Of(form.Party);
        var degrees = cases.For(position.Vary);
        var outcomes = degrees.Select((degree, index) =>
        {
            context.Report(new SolveProgress("degrees") { Done = index, Total = degrees.Length });
            return degree.Solve(agenda.Demands, method, context);
        }).ToList();

        var goal = position.Goals.FirstOrDefault();
        var (low, high) = (Rate(IntervalEnd.Low, degrees, outcomes, goal), Rate(IntervalEnd.High, degrees, outcomes, goal));
        ImmutableArray<Alternative> alternatives =
        [
            .. degrees.Select(
                (degree, index) =>
                    new Alternative(degree.Name, Rated(outcomes[index].Result, low[index], high[index]))
                    {
                        Degree = degree.Degree,
                        LowSatisfaction = low[index]?.Level,
                        HighSatisfaction = high[index]?.Level,
                    }),
        ];

        // Demands conflict only if they do at every degree.
        var picked = DegreeRule.Pick(alternatives, position.Choose ?? DegreeChoice.Best);
        var shown =
            picked ?? alternatives.FirstOrDefault(each => each.Result.Status != SolveStatus.Infeasible) ?? alternatives[0];
        return new(agenda.Number, shown.Result)
        {
            Alternatives = position.Vary is null ? [] : alternatives,
            Chosen = picked?.Name,
            Comparisons = shown.Result.Plan is null ? [] : ImmutableArray.CreateRange(compared, other =>
                new Alternative(other, degrees[alternatives.IndexOf(shown)].Solve(agenda.Demands, other, context).Result)),
        };
    }

    public CompromisePlan? Compromise(Agenda agenda, SolveContext context) =>
        IntervalCompromise.Of(agenda, TrialFor(agenda, context), eased => Propose(agenda with { Demands = eased }, context));

    /// <summary>A lone party has nobody to share with, so every rule gives it its best.</summary>
    public ImmutableArray<BargainingPoint> Points(
        Agenda agenda, ImmutableArray<ObjectiveRange> bargained, SolveContext context) =>
        bargained is [{ Best: { } best } range]
            ? [.. FairDivision.Methods.Select(name =>
                new BargainingPoint(name, SolveStatus.Optimal, 1, [Fairness.ShareOf(range, best)]))]
            : [];

    public ImmutableArray<ObjectiveRange> RangesFor(Agenda agenda, SolveContext context) => agenda.Ranges;

    public bool? IsParetoEfficient(
        Agenda agenda, ImmutableArray<ObjectiveRange> bargained, ImmutableArray<PartyShare> shares, SolveContext context) =>
        !(shares[0].Share < 1 - Fairness.Negligible);

    public IDemandTrial TrialFor(Agenda agenda, SolveContext context) =>
        new IntervalTrial(cases.For(agenda.Of(form.Party).Vary), method, context);

    public SolveResult WhyNoPlan(Agenda agenda, SolveContext context) =>
        cases
            .For(agenda.Of(form.Party).Vary)
            .MinBy(degree => degree.Degree ?? 0)!
            .Solve([], method, context, explain: true)
            .Result;

    /// <summary>A plan's satisfaction is the mean of its two ends', on a scale that spans both of theirs.</summary>
    private SolveResult Rated(SolveResult result, ObjectiveSatisfaction? low, ObjectiveSatisfaction? high)
    {
        if (low is null || high is null)
        {
            return result;
        }

        var (best, worst) = objective.Sense == Sense.Minimize ? (low.Best, high.Worst) : (high.Best, low.Worst);
        return result with { Satisfaction = [new(objective.Name, best, worst, (low.Level + high.Level) / 2)] };
    }

    /// <summary>
    /// K of one end at each degree. By default the goal spans all that this end can possibly come to at any degree.
    /// </summary>
    private List<ObjectiveSatisfaction?> Rate(
        IntervalEnd end, ImmutableArray<DegreeCase> degrees, List<IntervalOutcome> outcomes, Goal? goal)
    {
        var values = degrees
            .Zip(
                outcomes,
                (degree, outcome) =>
                    outcome.Box is { } box
                        ? degree.Model
                            .Leader.Objectives.First(each => each.Name == objective.Name)
                            .FuzzyValueAt(box.PlanOf(end, objective.Sense), end)
                        : null)
            .ToList();
        var range = RangeBetween(values.Min(value => value?.Cut(0).Low), values.Max(value => value?.Cut(0).High));
        return values.ConvertAll(value => value is not null && Scale.Of(range, goal) is { } scale
            ? new ObjectiveSatisfaction(objective.Name, scale.Full, scale.None, FuzzyGoal.Satisfaction(value, scale))
            : null);
    }

    private ObjectiveRange RangeBetween(double? lowest, double? highest) => objective.Sense == Sense.Minimize
        ? new(objective.Name, form.Party, objective.Sense, lowest, highest)
        : new(objective.Name, form.Party, objective.Sense, highest, lowest);
}
