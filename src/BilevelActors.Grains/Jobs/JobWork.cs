using BilevelActors.Client;
using BilevelActors.Grains.Followers;
using BilevelActors.Modeling;
using BilevelActors.Numerics;
using BilevelActors.Solvers;
using BilevelActors.Solvers.Followers;

namespace BilevelActors.Grains.Jobs;

/// <summary>What each kind of job does, on every engine. It blocks, so it belongs on a leader's thread.</summary>
internal static class JobWork
{
    /// <summary>The phase in which a model and its tables are read.</summary>
    public const string Reading = "reading";

    /// <summary>
    /// Reads the model ahead of the work, in a process that will also do the work. Bad input is refused here already.
    /// </summary>
    public static LoadedModel Prepare(Job job)
    {
        var loaded = LoadedModel.Of(job.Source);
        _ = job is NegotiationJob ? [] : loaded.OwnFollowers;
        return loaded;
    }

    public static JobResult Do(
        Job job, IFollowers followers, int threads, IProgress<SolveProgress> progress, CancellationToken stop)
    {
        try
        {
            stop.ThrowIfCancellationRequested();
            progress.Report(new(Reading));
            return job switch
            {
                SolveJob solve => new() { Solve = Solve(solve, followers, progress, stop) },
                VerifyJob verify => new() { Verification = Verify(verify, new DroppableFollowers(followers, stop), progress) },
                ParetoJob pareto => new() { Front = Pareto(pareto, followers, progress, stop) },
                SweepJob sweep => new() { Sweep = Sweep(sweep, followers, threads, progress, stop) },
                _ => throw new InputException(
                    $"No engine does jobs of the kind '{job.Kind}'.", "Submit a kind that the client defines."),
            };
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            return job is SolveJob { Options.Method: var method }
                ? new() { Solve = new(SolveStatus.Stopped, method) { Notes = ["The run was stopped before any plan."] } }
                : throw new EngineException(
                    EngineError.Conflict, "The run was stopped before it had a result.", "Submit it again.");
        }
    }

    private static SolveResult Solve(
        SolveJob job, IFollowers followers, IProgress<SolveProgress> progress, CancellationToken stop)
    {
        using var solver = new BilevelSolver(followers);
        return solver.Solve(LoadedModel.Of(job.Source).Model, job.Options, progress, stop);
    }

    private static Front Pareto(ParetoJob job, IFollowers followers, IProgress<SolveProgress> progress, CancellationToken stop)
    {
        using var solver = new BilevelSolver(followers);
        return solver.Pareto(LoadedModel.Of(job.Source).Model, job.Points, job.Options, progress, stop);
    }

    private static Sweep Sweep(
        SweepJob job, IFollowers followers, int threads, IProgress<SolveProgress> progress, CancellationToken stop)
    {
        using var solver = new BilevelSolver(followers, threads);
        BilevelModel ModelAt(IReadOnlyDictionary<string, string> values) =>
            values.Aggregate(job.Source, (source, value) => source.WithParameter(value.Key, value.Value)).Load();
        return solver.Sweep(job.Axes.IsDefault ? [] : job.Axes, ModelAt, job.Options, progress, stop);
    }

    private static Verification Verify(VerifyJob job, IFollowers followers, IProgress<SolveProgress> progress)
    {
        using var solver = new BilevelSolver(followers);
        return solver.Verify(LoadedModel.Of(job.Source).Model, job.Variables, job.Tolerance ?? Tolerances.Verification, progress);
    }
}
