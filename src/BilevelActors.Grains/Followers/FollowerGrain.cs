using System.Diagnostics;
using BilevelActors.Client.Messages;
using BilevelActors.Grains.Calls;
using BilevelActors.Grains.Observing;
using BilevelActors.Grains.Runs;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Solvers.Followers;
using Orleans.Concurrency;
using Orleans.GrainDirectory;

namespace BilevelActors.Grains.Followers;

/// <summary>One follower of one run. The key is the follower's number and the run's id.</summary>
[Alias("follower")]
internal interface IFollowerGrain : IWorkerGrain, IGrainWithIntegerCompoundKey;

/// <summary>Holds one follower's problem and its last curve, and solves on the silo's solver threads.</summary>
[Reentrant]
[GrainType("follower")]
[EvenPlacement]
[GrainDirectory(NoDirectory.Name)]
internal sealed class FollowerGrain(IGrainContext context, RunServices services) : HoldingGrain(context, services), IFollowerGrain
{
    private volatile KeptCurve? curve;

    protected override Task<Document> AnswerAsync(Document held, WorkRequest request, CancellationToken cancellation) =>
        Services.Threads.Run(() => Solve(held, request, cancellation));

    private Document Solve(Document held, WorkRequest request, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var question = request.Question.Open<FollowerQuestion>();
        if (curve is { } kept && kept.Problem == held && kept.Question == question)
        {
            return kept.Reply;
        }

        var problem = held.Read<FollowerProblem>();
        using var span = request.TraceParent is { } parent ? Telemetry.StartFollower(problem.Name, question, Silo, parent) : null;
        var start = Stopwatch.GetTimestamp();
        var reply = Document.Of(FollowerSolver.Reply(problem, question, cancellation));
        Telemetry.FollowerSolved(question, Stopwatch.GetElapsedTime(start));
        if (question is CurveQuestion range)
        {
            curve = new(held, range, reply);
        }

        return reply;
    }

    private sealed record KeptCurve(Document Problem, CurveQuestion Question, Document Reply);
}
