using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Negotiation.Proposals;

/// <summary>The plans that a protocol may propose, as a model in which a demand is one more row of the leader's.</summary>
/// <param name="written">The model as it was written, which names the values of a plan.</param>
/// <param name="model">The same variables under the protocol's rules.</param>
internal sealed class PlanSpace(CrispModel written, CrispModel model)
{
    public CrispModel Model => model;

    public bool HasManyParties => written.HasManyFollowers();

    /// <summary>The budget of each search for a plan that parties may agree on.</summary>
    public int Nodes => NodeBudget.ForAPlan(written);

    public DemandRows Rows { get; } = new(written);

    /// <summary>The plans that meet all parties' constraints, whatever each would do on its own.</summary>
    public static PlanSpace Joint(CrispModel model) => new(model, new(
        model.Title,
        model.Variables,
        model.Leader with
        {
            Variables = [.. Enumerable.Range(0, model.Variables.Length)],
            Rows = [.. model.Parties.SelectMany(party => party.Rows)],
        },
        []));

    public CrispModel Under(IEnumerable<Demand> demands) => model.WithLeaderRows(Rows.Of(demands));

    /// <summary>A verified result with the model's own names and nothing else, and every party's satisfaction.</summary>
    public SolveResult Rated(SolveResult result, Agenda agenda)
    {
        if (result.Plan is not { } found)
        {
            return result;
        }

        var plan = ReferenceEquals(written, model) && found.Variables.Length == model.Variables.Length
            ? found
            : Plan.Of(written, [.. found.Variables.Take(model.Variables.Length).Select(variable => variable.Value)]);
        return result with { Plan = plan, Satisfaction = Levels.Rate(plan, agenda) };
    }

    /// <summary>
    /// What serves the leader, in order: its main objective and then the others, or with no main one their total satisfaction.
    /// </summary>
    public List<CrispObjective> LeadersAims(Agenda agenda, SolveContext context)
    {
        var main = agenda.Of(model.Leader.Name).Main ?? context.Options.Objective;
        List<CrispObjective> aims = [.. model.Leader.Objectives.OrderBy(objective => objective.Name != main)];
        List<CrispObjective> levels =
        [
            .. from each in model.Leader.Objectives.Zip(agenda.Ranges)
               let scale = Scale.Of(each.Second)
               where scale is { IsFlat: false }
               select scale.Value.LevelOf(each.First),
        ];
        return main is null && levels.Count > 1 ? [Levels.Sum(levels), .. aims] : aims;
    }
}
