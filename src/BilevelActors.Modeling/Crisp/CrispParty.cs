namespace BilevelActors.Modeling.Crisp;

/// <summary>One party's level. Every variable index is an index into <see cref="CrispModel.Variables"/>.</summary>
/// <param name="Name">The name as results print it, such as <c>plant[Kai Quan]</c>.</param>
/// <param name="Variables">The variables it owns, ascending.</param>
/// <param name="Rows">Its constraints.</param>
/// <param name="Objectives">Its objectives, in written order; at least one.</param>
internal sealed record CrispParty(
    string Name,
    ImmutableArray<int> Variables,
    ImmutableArray<CrispRow> Rows,
    ImmutableArray<CrispObjective> Objectives);
