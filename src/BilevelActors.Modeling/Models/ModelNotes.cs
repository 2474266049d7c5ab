using BilevelActors.Uncertainty;

namespace BilevelActors.Modeling.Models;

/// <summary>A parameter that is written as the level of a rule.</summary>
internal sealed record LevelParameter(string Name, RuleKind Rule);

/// <summary>What a reader knows of a model beyond its rows.</summary>
internal sealed record ModelNotes(
    IReadOnlyDictionary<string, double> Parameters,
    ImmutableArray<LevelParameter> LevelParameters,
    ImmutableArray<ModelWarning> Warnings)
{
    public static ModelNotes None { get; } = new(new Dictionary<string, double>().AsReadOnly(), [], []);
}
