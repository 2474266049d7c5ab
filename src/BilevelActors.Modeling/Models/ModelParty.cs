namespace BilevelActors.Modeling.Models;

/// <summary>One party's level, laid out like the <see cref="Crisp.CrispParty"/> that it reduces to.</summary>
internal sealed record ModelParty(
    string Name,
    ImmutableArray<int> Variables,
    ImmutableArray<ModelRow> Rows,
    ImmutableArray<ModelObjective> Objectives);
