using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Exact.ReactionCurves.Tracing;
using BilevelActors.Solvers.Search.Annealing;
using BilevelActors.Solvers.Simulating;
using BilevelActors.Solvers.Verifying;

namespace BilevelActors.Solvers.Followers;

/// <summary>A follower's side of every question. It blocks, so it belongs on <see cref="SolverThreads"/>.</summary>
internal static class FollowerSolver
{
    /// <exception cref="OperationCanceledException">The question was abandoned.</exception>
    public static FollowerReply Reply(FollowerProblem problem, FollowerQuestion question, CancellationToken cancellation)
    {
        try
        {
            return Solved(problem, question, cancellation);
        }
        catch (NumericalTroubleException)
        {
            return new TroubleReply();
        }
    }

    private static FollowerReply Solved(FollowerProblem problem, FollowerQuestion question, CancellationToken cancellation) =>
        question switch
        {
            AnswerQuestion answer => new AnswerReply(
                Array.ConvertAll(answer.Decisions, decision => QuickAnswer.Of(problem, decision, answer.TieBreak, cancellation))
            ),
            ArchiveQuestion archive => new AnswerReply(
                Array.ConvertAll(archive.Decisions, decision => ArchiveAnswer.Of(problem, decision, archive.Seed, cancellation))
            ),
            ChanceQuestion chance => new AnswerReply(
                Array.ConvertAll(chance.Decisions, decision => ChanceAnswer.Of(problem, decision, chance, cancellation))
            ),
            AuditQuestion audit => new AuditReply(FollowerAudit.Of(problem, audit, cancellation)),
            CurveQuestion range => CurveTracer.Trace(problem, range, cancellation),
            _ => throw new ArgumentOutOfRangeException(nameof(question), question, "No follower knows this question."),
        };
}
