using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Exact.Rationals;
using BilevelActors.Solvers.Followers;
using BilevelActors.Solvers.Verifying;

namespace BilevelActors.Solvers.Leader;

/// <summary>What a leader's method has around it during one solve. It blocks, so it belongs on a dedicated thread.</summary>
internal sealed class SolveContext(
    IFollowers followers,
    SolveOptions options,
    IProgress<SolveProgress>? progress,
    CancellationToken stop
)
{
    public SolveOptions Options { get; } = options;

    /// <summary>Fires at the time limit or when the user interrupts. What is in hand is then verified and returned.</summary>
    public CancellationToken Stop { get; } = stop;

    public PhaseClock Clock { get; } = new();

    /// <summary>Curves traced so far; shared between the solves of one <see cref="BilevelSolver"/>.</summary>
    public CurveCache Curves { get; init; } = new();

    public ExactArithmetic Rationals { get; } = new();

    /// <summary>Audits so far, where the plans of many solves are much alike.</summary>
    public AuditCache? Audits { get; init; }

    /// <summary>The context of one of several solves that run at once. It shares the curves and the stop, and is silent.</summary>
    public SolveContext ForOneOfMany() => new(followers, Options, null, Stop) { Curves = new(Curves) };

    /// <summary>The same for a part of the model, which any exact method may take.</summary>
    public SolveContext ForAPart() => new(followers, Options with { Method = "auto" }, null, Stop) { Curves = new(Curves) };

    /// <summary>Asks the followers and waits. Throws <see cref="OperationCanceledException"/> when <see cref="Stop"/> fires.</summary>
    /// <param name="batch">The questions.</param>
    /// <param name="phase">When given, the replies are counted as progress of this phase.</param>
    public TReply[] Ask<TReply>(IReadOnlyList<Enquiry> batch, string? phase = null)
        where TReply : FollowerReply => Ask<TReply>(batch, phase, Stop);

    /// <summary>Has followers audit their answers, without regard to <see cref="Stop"/>.</summary>
    public AuditReply[] Audit(IReadOnlyList<Enquiry> audits)
    {
        AuditReply[] ToTheEnd(IReadOnlyList<Enquiry> batch) =>
            Ask<AuditReply>(batch, PhaseClock.Verification, CancellationToken.None);
        return Audits?.Replies(audits, ToTheEnd) ?? ToTheEnd(audits);
    }

    /// <summary>Runs the first exact method that takes the stage.</summary>
    /// <exception cref="InputException">The named method cannot take the model.</exception>
    public StageOutcome Optimize(Stage stage) => new StageSolve(stage, this).Run();

    public void Report(SolveProgress state) => progress?.Report(state);

    /// <summary>Reports a stage's best value and bound, both in the objective's written sense.</summary>
    public void Report(CrispObjective objective, double? best, double? bound)
    {
        var finiteBound = bound is { } limit && double.IsFinite(limit) ? bound : null;
        var gap = best is { } value && finiteBound is { } proved ? RelativeGap.Between(value, proved) : (double?)null;
        Report(
            new SolveProgress(PhaseClock.Leader)
            {
                Goal = objective.Name,
                Best = best,
                Bound = finiteBound,
                Gap = gap,
            }
        );
    }

    private TReply[] Ask<TReply>(IReadOnlyList<Enquiry> batch, string? phase, CancellationToken cancellation)
        where TReply : FollowerReply
    {
        Action<int>? done =
            phase is null || progress is null
                ? null
                : count => progress.Report(new SolveProgress(phase) { Done = count, Total = batch.Count });
        var replies = followers.AskAsync(batch, done, cancellation).GetAwaiter().GetResult();
        return Array.ConvertAll(replies, reply => reply is TroubleReply ? throw new NumericalTroubleException() : (TReply)reply);
    }
}
