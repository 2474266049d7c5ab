using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Followers;
using BilevelActors.Solvers.Fronts;
using BilevelActors.Solvers.Leader;
using BilevelActors.Solvers.Sweeps;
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
    private readonly int threads;

    /// <summary>A solver whose followers answer on one thread for each processor.</summary>
    public BilevelSolver()
        : this(Environment.ProcessorCount) { }

    /// <summary>A solver whose followers answer on this many threads.</summary>
    public BilevelSolver(int threads)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(threads);
        this.threads = threads;
        ownThreads = new SolverThreads(threads);
        followers = new DirectFollowers(ownThreads);
    }

    internal BilevelSolver(IFollowers followers, int threads = 1) => (this.followers, this.threads) = (followers, threads);

    /// <summary>Finds the plan that serves the leader best once the followers have answered, and verifies it.</summary>
    /// <param name="model">The model.</param>
    /// <param name="options">How to solve it.</param>
    /// <param name="progress">Told where the solve stands, from any thread.</param>
    /// <param name="stop">Ends the solve as the time limit does: with the best plan so far, and no exception.</param>
    /// <exception cref="InputException">The options are not valid, or the method cannot take the model.</exception>
    public SolveResult Solve(
        BilevelModel model,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken stop = default
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        return Within(options ?? new(), progress, context => SolveChain.Run(model, context), stop);
    }

    /// <summary>The trade-offs among the leader's objectives: the exact front, or the archive of a search.</summary>
    /// <param name="model">A model whose leader has two or more objectives.</param>
    /// <param name="points">How many points to look for. The extremes and the compromise come even when they are more.</param>
    /// <param name="options">How to solve it. The time limit is for the whole front.</param>
    /// <param name="progress">Told where the work stands, from any thread.</param>
    /// <param name="stop">Ends the work as the time limit does: with the points so far, and no exception.</param>
    /// <exception cref="InputException">The options are not valid, or the model has no front.</exception>
    public Front Pareto(
        BilevelModel model,
        int points = Front.UsualPoints,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken stop = default
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        return Within(options ?? new(), progress, context => FrontChain.Run(model, points, context), stop);
    }

    /// <summary>Solves a model at every combination of some parameters' values, as many at once as there are threads.</summary>
    /// <param name="axes">The parameters and their values.</param>
    /// <param name="modelAt">Makes the model for a value of each parameter. It is called from several threads at once.</param>
    /// <param name="options">How to solve each point. The time limit is for the whole sweep.</param>
    /// <param name="progress">Told how many points are done, from any thread.</param>
    /// <param name="stop">Ends the work as the time limit does: the points not yet solved have the status stopped.</param>
    /// <exception cref="InputException">The options, the grid or one of its values are not valid.</exception>
    public Sweep Sweep(
        IEnumerable<SweepAxis> axes,
        Func<IReadOnlyDictionary<string, string>, BilevelModel> modelAt,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken stop = default
    )
    {
        ArgumentNullException.ThrowIfNull(axes);
        ArgumentNullException.ThrowIfNull(modelAt);
        return Within(options ?? new(), progress, context => new SweepRun([.. axes], modelAt, context).Run(threads), stop);
    }

    /// <summary>Whether a plan from any source holds, and what each follower would gain by deviating from it.</summary>
    /// <param name="model">The model.</param>
    /// <param name="variables">A value for every variable, by name.</param>
    /// <param name="tolerance">The relative breach or gain that still counts as none. Raise it for a rounded plan.</param>
    /// <param name="progress">Told how many followers are done, from any thread.</param>
    /// <exception cref="InputException">The plan's names are not the model's, or the tolerance is negative.</exception>
    public Verification Verify(
        BilevelModel model,
        IReadOnlyDictionary<string, double> variables,
        double tolerance = Tolerances.Verification,
        IProgress<SolveProgress>? progress = null
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(variables);
        return Verify(model.Crisp, PlanValues.InOrderOf(model.Crisp, variables), tolerance, progress);
    }

    /// <inheritdoc />
    public void Dispose() => ownThreads?.Dispose();

    internal SolveResult Solve(
        CrispModel model,
        SolveOptions options,
        IProgress<SolveProgress>? progress = null,
        CancellationToken stop = default
    ) => Within(options, progress, context => ExactSolve.Run(model, context), stop);

    internal Verification Verify(
        CrispModel model,
        double[] values,
        double tolerance = Tolerances.Verification,
        IProgress<SolveProgress>? progress = null
    )
    {
        OptionChecks.RequireShare(tolerance, "tolerance", "0.001");
        return Within(new(), progress, context => PlanVerifier.Verify(model, values, context, tolerance), CancellationToken.None);
    }

    /// <summary>Runs work that needs the followers and the kept curves, under the options' time limit.</summary>
    internal T Within<T>(
        SolveOptions options,
        IProgress<SolveProgress>? progress,
        Func<SolveContext, T> work,
        CancellationToken stop,
        AuditCache? audits = null
    )
    {
        OptionChecks.Require(options);
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(stop);
        if (options.TimeLimit is { TotalMilliseconds: < int.MaxValue } time)
        {
            limit.CancelAfter(time);
        }

        if (options.TimeLimit == TimeSpan.Zero)
        {
            limit.Cancel();
        }

        try
        {
            return work(new SolveContext(followers, options, progress, limit.Token) { Curves = curves, Audits = audits });
        }
        catch (NumericalTroubleException trouble)
        {
            // Work with no status to lower, such as a verification, can only say what to change.
            throw new InputException(trouble.Message, StageNotes.Rescale);
        }
    }
}
