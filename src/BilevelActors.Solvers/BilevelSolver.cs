using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Solvers.Followers;
using BilevelActors.Solvers.Leader;
using BilevelActors.Solvers.Verifying;

namespace BilevelActors.Solvers;

/// <summary>
/// Solves and verifies models in this process. It keeps the followers' reaction curves, so a later solve with the same
/// followers is faster. Its methods block, and may be called from several threads at once.
/// </summary>
public sealed class BilevelSolver : IDisposable
{
    private readonly SolverThreads? ownThreads;
    private readonly IFollowers followers;
    private readonly CurveCache curves = new();

    /// <summary>A solver whose followers answer on one thread for each processor.</summary>
    public BilevelSolver()
        : this(Environment.ProcessorCount)
    {
    }

    /// <summary>A solver whose followers answer on this many threads.</summary>
    public BilevelSolver(int threads)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(threads);
        ownThreads = new SolverThreads(threads);
        followers = new DirectFollowers(ownThreads);
    }

    internal BilevelSolver(IFollowers followers) => this.followers = followers;

    /// <inheritdoc />
    public void Dispose() => ownThreads?.Dispose();

    internal SolveResult Solve(CrispModel model, SolveOptions options, IProgress<SolveProgress>? progress = null, CancellationToken stop = default) =>
        Within(options, progress, context => ExactSolve.Run(model, context), stop);

    internal Verification Verify(CrispModel model, double[] values, double tolerance = PlanVerifier.Tolerance, IProgress<SolveProgress>? progress = null) =>
        Within(new SolveOptions(), progress, context => PlanVerifier.Verify(model, values, context, tolerance), CancellationToken.None);

    /// <summary>Runs work that needs the followers and the kept curves, under the options' time limit.</summary>
    internal T Within<T>(SolveOptions options, IProgress<SolveProgress>? progress, Func<SolveContext, T> work, CancellationToken stop)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(stop);
        if (options.TimeLimit is { TotalMilliseconds: < int.MaxValue } time)
        {
            limit.CancelAfter(time);
        }

        return work(new SolveContext(followers, options, progress, limit.Token) { Curves = curves });
    }
}
