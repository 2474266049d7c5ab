using System.Diagnostics;
using BilevelActors.Client;
using BilevelActors.Client.Http;
using BilevelActors.Client.Messages;
using BilevelActors.Server.Access;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Hosting;

namespace BilevelActors.Server.Api;

/// <summary>The life of a run: submit, list, watch, stop, resume and delete.</summary>
internal static class RunRoutes
{
    private const int LongestWaitSeconds = 60;
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(300);

    public static void MapRuns(this IEndpointRouteBuilder api)
    {
        var runs = api.MapGroup("/runs").WithTags("Runs");
        runs.MapPost("", SubmitAsync)
            .Accepts<JobRequest>("application/json", "multipart/form-data")
            .TakesKey()
            .Named("submit", "Submit a job or open a negotiation.");
        runs.MapGet(
                "",
                (IEngine engine, string? after, int? limit, CancellationToken cancellation) =>
                    engine.ListAsync(after, Paging.Limit(limit), cancellation)
            )
            .Named("listRuns", "The runs, newest first. Pass a page's 'next' as 'after'.");
        runs.MapGet("/{id}", WatchAsync)
            .AllowParty()
            .Named(
                "watch",
                "Where a run stands. It waits up to 'wait' seconds for the run to come to rest or to store a round. Given the run's "
                    + "last 'updated' as 'seen', it waits for any change instead, and answers every 0.3 s while the run is active."
            );
        runs.MapGet(
                "/{id}/job",
                async (string id, IEngine engine, CancellationToken cancellation) =>
                    Results.Json(await engine.JobAsync(id, cancellation), PlainJson.Options)
            )
            .Produces<JobRequest>()
            .Named("job", "The job as it is stored, with its model. It can be submitted again.");
        runs.MapPost(
                "/{id}/stop",
                (string id, IEngine engine, CancellationToken cancellation) => engine.StopAsync(id, cancellation)
            )
            .Named("stop", "Cancel a run. A solve then finishes with its best verified plan.");
        runs.MapPost(
                "/{id}/resume",
                (string id, IEngine engine, CancellationToken cancellation) => engine.ResumeAsync(id, cancellation)
            )
            .Named("resume", "Continue a negotiation that was stopped or has failed.");
        runs.MapDelete("/{id}", DeleteAsync)
            .Named("delete", "End a run and remove all that is stored of it, its tokens included.");
    }

    private static async Task<Accepted<RunInfo>> SubmitAsync(
        HttpRequest request,
        IEngine engine,
        EarlyCheck check,
        CancellationToken cancellation
    )
    {
        var key = RequestKeys.Of(request);
        var (asked, uploads) = await JobBody.ReadAsync(request, cancellation);
        var job = asked.ToJob(await asked.SourceAsync(uploads, engine, cancellation));
        if (asked.Source is null)
        {
            await check.RunAsync(job, request.ContentLength, cancellation);
        }

        using var span = ActivityContext.TryParse(request.Headers.TraceParent, null, isRemote: true, out var sender)
            ? HttpEngine.Spans.StartActivity("receive", ActivityKind.Server, sender)
            : null;
        var run = await engine.SubmitAsync(job, key, cancellation);
        return TypedResults.Accepted($"/api/runs/{run.Id}", run);
    }

    private static async Task<RunInfo> WatchAsync(
        string id,
        double? wait,
        DateTimeOffset? seen,
        Caller caller,
        IEngine engine,
        IHostApplicationLifetime lifetime,
        CancellationToken cancellation
    )
    {
        var patience = wait is null or (>= 0 and <= LongestWaitSeconds)
            ? TimeSpan.FromSeconds(wait ?? 0)
            : throw Refusal.BadRequest("'wait' is out of range.", $"Give 0 to {LongestWaitSeconds} seconds.");
        var clock = Stopwatch.StartNew();
        var run = await engine.WatchAsync(id, TimeSpan.Zero, cancellation);
        var rounds = run.Rounds;
        while (
            patience - clock.Elapsed is { Ticks: > 0 } left
            && !lifetime.ApplicationStopping.IsCancellationRequested
            && (seen is null ? run.IsActive && run.Rounds == rounds : run.Updated == seen)
        )
        {
            // The engine waits only for a run that is active; one at rest is woken by a move, which may come through any silo.
            var (wasActive, pause) = (run.IsActive, left < Glance ? left : Glance);
            await Task.Delay(wasActive ? TimeSpan.Zero : pause, cancellation);
            run = await engine.WatchAsync(id, wasActive ? pause : TimeSpan.Zero, cancellation);
            if (seen is not null && wasActive)
            {
                break;
            }
        }

        return caller.View(run);
    }

    private static async Task<NoContent> DeleteAsync(string id, IEngine engine, CancellationToken cancellation)
    {
        await engine.DeleteAsync(id, cancellation);
        return TypedResults.NoContent();
    }
}
