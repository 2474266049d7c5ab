using BilevelActors.Modeling.Building;
using BilevelActors.Modeling.Models;

namespace BilevelActors.Modeling;

/// <summary>
/// Makes a <see cref="BilevelModel"/> in C#, with the checks of the model language: a call that breaks one throws
/// <see cref="InputException"/> and adds nothing. A name is any text that is unique in the model. Not thread-safe.
/// </summary>
/// <param name="title">The model's title.</param>
public sealed class ModelBuilder(string? title = null)
{
    private readonly HashSet<string> names = new(StringComparer.Ordinal);

    internal ModelAssembler Assembler { get; } = new(title, ModelLimits.Default);

    /// <summary>Adds the leader, of which a model has exactly one.</summary>
    public PartyBuilder Leader(string name) => Declare(name, () => new PartyBuilder(this, Assembler.AddLeader(name)));

    /// <summary>Adds a follower.</summary>
    public PartyBuilder Follower(string name) => Declare(name, () => new PartyBuilder(this, Assembler.AddFollower(name)));

    /// <summary>The model as it stands. Later additions do not change it.</summary>
    /// <exception cref="InputException">There is no leader, or a party has no objective.</exception>
    public BilevelModel Build() => Assembler.Finish();

    /// <summary>Runs <paramref name="add"/> if the name is free, and takes the name only if that succeeds.</summary>
    internal T Declare<T>(string name, Func<T> add)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        if (names.Contains(name))
        {
            throw new InputException($"The name '{name}' is already in use.", "Give everything in a model a name of its own.");
        }

        var added = add();
        names.Add(name);
        return added;
    }

    /// <summary>Makes <paramref name="expression"/> the assembler's next row or objective.</summary>
    internal void Stage(string name, LinearExpression expression)
    {
        var terms = expression.Terms().ToList();
        if (terms.Find(term => term.Variable is { } variable && variable.Builder != this).Variable is { } foreign)
        {
            throw new InputException($"'{name}' mentions '{foreign.Name}' of another model.", "Use this builder's variables.");
        }

        foreach (var (variable, weight, number) in terms)
        {
            Assembler.Sum.Add(variable?.Index ?? UncertainTerm.NoVariable, weight, number);
        }
    }
}
