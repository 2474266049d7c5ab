using BilevelActors.Modeling;

namespace BilevelActors.Cli;

/// <summary>What the process tells a script that called it.</summary>
internal static class ExitCodes
{
    public const int Success = 0;

    /// <summary>A fault of the product or the server.</summary>
    public const int Fault = 1;

    public const int BadInput = 2;

    /// <summary>The model has no optimum, the talks are deadlocked, or verification failed.</summary>
    public const int NoPlan = 3;

    /// <summary>A limit or an interrupt came before any plan.</summary>
    public const int Stopped = 4;

    /// <summary>An infeasible point is an answer like any other.</summary>
    public static int Of(Sweep sweep) =>
        sweep.Points.All(point => point.Result.Status == SolveStatus.Stopped) ? Stopped : Success;

    public static int Of(SolveStatus status) =>
        status switch
        {
            SolveStatus.Optimal or SolveStatus.Feasible => Success,
            SolveStatus.Stopped => Stopped,
            _ => NoPlan,
        };
}
