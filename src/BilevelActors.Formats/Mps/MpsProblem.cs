using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Formats.Mps;

/// <summary>A single-level problem as an MPS file states it, before the AUX file divides it between two parties.</summary>
/// <param name="Title">The name on the NAME line.</param>
/// <param name="Columns">The columns, in the file's order.</param>
/// <param name="Rows">The rows in the file's order, without any N row.</param>
/// <param name="Objective">The objective.</param>
internal sealed record MpsProblem(
    string? Title,
    ImmutableArray<CrispVariable> Columns,
    ImmutableArray<CrispRow> Rows,
    CrispObjective Objective);
