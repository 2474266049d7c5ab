using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Numerics;

/// <summary>A linear program that is changed and solved again from its last basis. Integrality is ignored.</summary>
internal interface ILinearProgram : IDisposable
{
    void SetBounds(int variable, double lower, double upper);

    void SetRowBounds(int row, double lower, double upper);

    /// <summary>Adds a row and returns its index.</summary>
    int AddRow(CrispRow row);

    void SetObjective(CrispObjective next);

    /// <summary>The status is stopped after cancellation, and feasible when the bound falls short of the point.</summary>
    /// <exception cref="NumericalTroubleException">No verdict could be trusted.</exception>
    LinearSolution Solve(bool withDuals = false, CancellationToken cancellation = default);
}
