using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Parties;
using BilevelActors.Negotiation.Proposals;
using BilevelActors.Solvers.Intervals;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Negotiation.Protocols.Intervals;

/// <summary>The model at one feasibility degree.</summary>
/// <param name="Name">As in <c>alpha=0.9</c>.</param>
/// <param name="Degree">Null for the model as it is written.</param>
/// <param name="Model">The model with its fuzzy numbers.</param>
/// <param name="Problem">The same with them settled.</param>
internal sealed record DegreeCase(string Name, double? Degree, BilevelModel Model, IntervalProblem Problem)
{
    /// <summary>A demand binds both ends of the plan, or of the objective.</summary>
    public IntervalOutcome Solve(IEnumerable<Demand> demands, string method, SolveContext context, bool explain = false)
    {
        var isOnObjective = demands.ToLookup(demand => demand.Name == Problem.Objective.Name);
        var demanding = Problem with
        {
            ObjectiveLimits = [.. isOnObjective[true].Select(demand => DemandRows.RowOf(demand, []))],
            ExtraRows = [.. isOnObjective[false].Select(demand => DemandRows.RowOf(demand, [new Term(IndexOf(demand.Name), 1)]))],
        };
        return new IntervalSolve(demanding, method, context) { AsIntervals = Model.HasIntervals, Explains = explain }.Run();
    }

    private int IndexOf(string variable) => Model.Variables.Index().First(each => each.Item.Name == variable).Index;
}

/// <summary>Reads the model again for each degree, once.</summary>
internal sealed class DegreeCases(BilevelModel model, Func<string, double, BilevelModel>? withParameter, string? objective)
{
    private readonly Dictionary<(string, double), DegreeCase> known = [];

    public DegreeCase AsWritten { get; } = new("as written", null, model, IntervalProblem.Of(model, objective));

    public ImmutableArray<DegreeCase> For(Variation? variation)
    {
        if (variation is null || withParameter is null)
        {
            return [AsWritten];
        }

        if (known.Count > MoveCheck.MostDegrees)
        {
            known.Clear();
        }

        return ImmutableArray.CreateRange(variation.Values, degree =>
        {
            if (!known.TryGetValue((variation.Parameter, degree), out var run))
            {
                var varied = withParameter(variation.Parameter, degree);
                var name = FormattableString.Invariant($"{variation.Parameter}={degree}");
                known[(variation.Parameter, degree)] = run = new(name, degree, varied, IntervalProblem.Of(varied, objective));
            }

            return run;
        });
    }
}
