using BilevelActors.Modeling.Building;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Uncertainty;

namespace BilevelActors.Modeling;

/// <summary>Adds the variables, objectives and constraints of one party. Objectives rank in the order they are added.</summary>
public sealed class PartyBuilder
{
    private readonly ModelBuilder model;
    private readonly PartyDraft party;

    internal PartyBuilder(ModelBuilder model, PartyDraft party) => (this.model, this.party) = (model, party);

    /// <summary>The party's name.</summary>
    public string Name => party.Name;

    /// <summary>Adds a continuous variable, free unless bounded.</summary>
    public Variable Variable(string name, double lower = double.NegativeInfinity, double upper = double.PositiveInfinity) =>
        Add(new(name, lower, upper));

    /// <summary>Adds an integer variable, free unless bounded.</summary>
    public Variable IntegerVariable(
        string name, double lower = double.NegativeInfinity, double upper = double.PositiveInfinity) =>
        Add(new(name, lower, upper, IsInteger: true));

    /// <summary>Adds a variable that is 0 or 1.</summary>
    public Variable BinaryVariable(string name) => IntegerVariable(name, 0, 1);

    /// <summary>Adds an objective for which lower is better. Uncertain numbers are taken at expectation by default.</summary>
    public PartyBuilder Minimize(string name, LinearExpression objective, Rule? at = null) =>
        Add(name, objective, () => model.Assembler.AddObjective(party, name, Sense.Minimize, at));

    /// <summary>Adds an objective for which higher is better. Uncertain numbers are taken at expectation by default.</summary>
    public PartyBuilder Maximize(string name, LinearExpression objective, Rule? at = null) =>
        Add(name, objective, () => model.Assembler.AddObjective(party, name, Sense.Maximize, at));

    /// <summary>Adds a constraint. One with fuzzy or random numbers needs a rule.</summary>
    public PartyBuilder SubjectTo(string name, Constraint constraint, Rule? at = null)
    {
        ArgumentNullException.ThrowIfNull(constraint);
        return Add(name, constraint.Difference, () => model.Assembler.AddRow(party, name, constraint.Relation, at));
    }

    private Variable Add(CrispVariable variable) =>
        model.Declare(variable.Name, () => new Variable(model, model.Assembler.AddVariable(party, variable), variable.Name));

    private PartyBuilder Add(string name, LinearExpression expression, Action addStaged)
    {
        ArgumentNullException.ThrowIfNull(expression);
        return model.Declare(name, () =>
        {
            model.Stage(name, expression);
            addStaged();
            return this;
        });
    }
}
