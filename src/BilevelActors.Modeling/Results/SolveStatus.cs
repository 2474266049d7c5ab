namespace BilevelActors.Modeling;

/// <summary>What a solve established.</summary>
public enum SolveStatus
{
    /// <summary>A verified plan, proved best to within the requested gap.</summary>
    Optimal,

    /// <summary>A verified plan with no such proof.</summary>
    Feasible,

    /// <summary>The leader has no plan that holds once the followers have answered.</summary>
    Infeasible,

    /// <summary>The leader's objective improves without limit.</summary>
    Unbounded,

    /// <summary>A limit came before any plan.</summary>
    Stopped,
}
