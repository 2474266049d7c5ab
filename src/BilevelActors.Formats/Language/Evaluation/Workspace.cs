using BilevelActors.Formats.Language.Data;
using BilevelActors.Modeling.Building;

namespace BilevelActors.Formats.Language.Evaluation;

/// <summary>What all nodes share during one expansion of a model, on one thread.</summary>
internal sealed class Workspace(Members members, WorkBudget budget)
{
    public Members Members => members;

    public WorkBudget Budget => budget;

    /// <summary>Empty sums, for lets that are being evaluated inside one another.</summary>
    public Stack<LinearSum> SpareSums { get; } = [];

    /// <summary>How many lets without sets are being evaluated.</summary>
    public int OpenLets { get; set; }
}
