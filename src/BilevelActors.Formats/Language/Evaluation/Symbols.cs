using BilevelActors.Formats.Language.Data;
using BilevelActors.Formats.Language.Syntax;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Models;

namespace BilevelActors.Formats.Language.Evaluation;

/// <summary>A name that has something for each of its keys.</summary>
internal abstract class Symbol(string name, TupleSet keys)
{
    public string Name => name;

    public TupleSet Keys => keys;

    /// <summary>For a let whose indices have no set: computes the entry of a new key and gives its row.</summary>
    public Func<int[], Place, int>? AddOnDemand { get; set; }
}

/// <summary>A table column, a parameter, or a let without variables.</summary>
internal sealed class ConstantSymbol(string name, TupleSet keys, Quantity[] values) : Symbol(name, keys)
{
    private Quantity[] values = values;

    public Quantity this[int row]
    {
        get => values[row];
        set
        {
            if (row == values.Length)
            {
                Array.Resize(ref values, (2 * row) + 1);
            }

            values[row] = value;
        }
    }
}

/// <summary>A variable statement, with the model's index of each of its variables.</summary>
internal sealed class VariableSymbol(string name, TupleSet keys) : Symbol(name, keys)
{
    public List<int> Indices { get; } = [];
}

/// <summary>The terms of a let for one key.</summary>
internal sealed record LetValue(ImmutableArray<Term> Terms, ImmutableArray<UncertainTerm> Uncertain, double Constant);

/// <summary>A let that holds variables.</summary>
internal sealed class LetSymbol(string name, TupleSet keys, string firstVariable) : Symbol(name, keys)
{
    public string FirstVariable => firstVariable;

    public List<LetValue> Values { get; } = [];
}
