using BilevelActors.Formats.Language.Data;
using BilevelActors.Formats.Language.Syntax;
using BilevelActors.Modeling.Building;
using BilevelActors.Modeling.Models;
using BilevelActors.Uncertainty;

namespace BilevelActors.Formats.Language.Evaluation;

/// <summary>A declared name with its indices.</summary>
internal abstract class Reference : Node
{
    private readonly Symbol symbol;
    private readonly Node[] indices;
    private readonly int[] key;

    protected Reference(Workspace workspace, Place place, Symbol symbol, Node[] indices)
        : base(workspace, place)
    {
        (this.symbol, this.indices, key) = (symbol, indices, new int[indices.Length]);
        OwnSteps = symbol is VariableSymbol ? WorkBudget.Term : 1;
        foreach (var index in indices)
        {
            OwnSteps += index.OwnSteps;
            InnerSteps += index.InnerSteps;
        }
    }

    public bool HasIndices => indices.Length > 0;

    /// <summary>The name with the members of its last evaluation.</summary>
    public string CurrentName => Workspace.Members.NameOf(symbol.Name, key);

    protected int Row()
    {
        for (var k = 0; k < key.Length; k++)
        {
            key[k] = indices[k].Member();
        }

        var row = symbol.Keys.Find(key);
        return row != TupleSet.Absent
            ? row
            : symbol.AddOnDemand?.Invoke(key, Place) ?? throw MissingKey.Error(Workspace.Members, symbol, key, indices, Place);
    }
}

internal sealed class ConstantReference(Workspace workspace, Place place, ConstantSymbol constant, Node[] indices)
    : Reference(workspace, place, constant, indices)
{
    private readonly ConstantSymbol constant = constant;

    public override Quantity Evaluate() => constant[Row()];
}

internal sealed class VariableReference : Reference
{
    private readonly VariableSymbol variable;

    public VariableReference(Workspace workspace, Place place, VariableSymbol variable, Node[] indices)
        : base(workspace, place, variable, indices) => (this.variable, FirstVariable) = (variable, variable.Name);

    public override void AddTo(LinearSum sum, double weight, UncertainNumber? factor) =>
        Add(sum, variable.Indices[Row()], weight, factor);
}

internal sealed class LetReference : Reference
{
    private readonly LetSymbol let;

    public LetReference(Workspace workspace, Place place, LetSymbol let, Node[] indices)
        : base(workspace, place, let, indices) => (this.let, FirstVariable) = (let, let.FirstVariable);

    public override void AddTo(LinearSum sum, double weight, UncertainNumber? factor)
    {
        var value = let.Values[Row()];
        Workspace.Budget.Spend((long)value.Terms.Length * WorkBudget.Term, Place);
        foreach (var term in value.Terms.AsSpan())
        {
            Add(sum, term.Variable, weight * term.Coefficient, factor);
        }

        foreach (var term in value.Uncertain.AsSpan())
        {
            Add(sum, term.Variable, weight * term.Weight, Times(factor, term.Number));
        }

        Add(sum, UncertainTerm.NoVariable, weight * value.Constant, factor);
    }
}
