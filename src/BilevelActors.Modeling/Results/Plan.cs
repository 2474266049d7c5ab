using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Modeling;

/// <summary>Every objective and variable of every party, the leader's first.</summary>
/// <param name="objectives">The objectives, each in its written sense.</param>
/// <param name="variables">The variables, zeros included.</param>
public sealed class Plan(ImmutableArray<PlanValue> objectives, ImmutableArray<PlanValue> variables)
{
    private Dictionary<string, PlanValue>? byName;

    /// <summary>The objectives, each in its written sense.</summary>
    public ImmutableArray<PlanValue> Objectives { get; } = objectives;

    /// <summary>The variables, zeros included.</summary>
    public ImmutableArray<PlanValue> Variables { get; } = variables;

    /// <summary>The objective or variable of this name.</summary>
    /// <exception cref="KeyNotFoundException">The plan has no such name.</exception>
    public PlanValue this[string name] =>
        (byName ??= Objectives.Concat(Variables).DistinctBy(value => value.Name).ToDictionary(value => value.Name))[name];

    /// <summary>Names the values of a model's variables, keeping the model's order.</summary>
    internal static Plan Of(CrispModel model, double[] values)
    {
        // Adding zero turns -0 into 0.
        PlanValue Named(int variable) => new(
            model.Variables[variable].Name,
            model.OwnerOf(variable) is var owner and not CrispModel.LeaderOwned ? model.Followers[owner].Name : model.Leader.Name,
            values[variable] + 0.0);

        return new(
            [.. model.Parties.SelectMany(party => party.Objectives.Select(objective =>
                new PlanValue(objective.Name, party.Name, objective.ValueAt(values) + 0.0)))],
            [.. Enumerable.Range(0, model.Variables.Length).Select(Named)]);
    }
}
