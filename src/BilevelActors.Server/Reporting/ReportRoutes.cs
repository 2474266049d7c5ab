using BilevelActors.Client;
using BilevelActors.Modeling;
using BilevelActors.Reports;
using BilevelActors.Reports.Contents;
using BilevelActors.Reports.Documents;
using BilevelActors.Reports.Html;
using BilevelActors.Server.Access;
using BilevelActors.Server.Api;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace BilevelActors.Server.Reporting;

/// <summary>
/// A run's report as a file, and as the part that the web page shows. A party's is made from its own view alone.
/// </summary>
internal static class ReportRoutes
{
    private const string Part = "part";
    private const string PartType = "text/html; charset=utf-8";

    public static void MapReports(this IEndpointRouteBuilder api)
    {
        var run = api.MapGroup("/runs/{id}").WithTags("Results");
        run.MapGet("/report", ReportAsync).AllowParty().Produces(StatusCodes.Status200OK, contentType: "text/html").Named(
            "report", "The report as the caller or 'party' may see it, opening with 'round'. 'format' is html, csv or xlsx.");
        run.MapGet("/curve", CurveAsync).ExcludeFromDescription();
    }

    private static async Task<IResult> ReportAsync(
        string id, string? format, int? round, string? party, [AsParameters] Reading reading, CancellationToken cancellation)
    {
        var (caller, engine, results, jobs) = reading;
        var file = format == Part ? null : ReportFormat.All.FirstOrDefault(each => each.Extension == (format ?? "html"))
            ?? throw Refusal.BadRequest("There is no such format.", "Use html, csv or xlsx.");
        Func<Job, Report> report;
        if (RunIds.IsNegotiation(id))
        {
            var record = await engine.ReadAsAsync(caller, id, party, cancellation);
            report = job => RunReports.Of(job.Source, record, caller.About(party), round);
        }
        else
        {
            var result = party is null && round is null
                ? await results.ReadAsync(id, cancellation)
                : throw Refusal.BadRequest("This run is not a negotiation.", "Leave out 'party' and 'round'.");
            report = job => RunReports.Of(job, result);
        }

        return await jobs.WithAsync(
            id,
            (job, _) => file is null
                ? Results.Content(ReportHtml.Part(report(job)), PartType)
                : Results.File(file.Bytes(report(job)), file.MediaType, $"{id}.{file.Extension}"),
            cancellation);
    }

    /// <summary>The reaction curve of any one follower, where the report has room for only a few.</summary>
    private static async Task<IResult> CurveAsync(
        string id, string follower, int? round, [AsParameters] Reading reading, CancellationToken cancellation)
    {
        var record = RunIds.IsNegotiation(id) ? await reading.Engine.ReadAsync(id, cancellation) : null;
        var result = record is null ? await reading.Results.ReadAsync(id, cancellation) : null;
        IResult Drawn(Job job, BilevelModel model)
        {
            var sketch = record is null
                ? new ReactionSketch(model, result?.Solve?.Plan ?? result?.Verification?.Plan)
                : RunReports.SketchOf(model, record, RunReports.RoundOf(record, round));
            var name = model.FollowerNames.FirstOrDefault(name =>
                new[] { name, Words.Party(name), Words.Member(name) }.Contains(
                    follower.Trim(), StringComparer.OrdinalIgnoreCase));
            Block block = name is null ? new Paragraph($"There is no follower '{follower}'. The tables have their names.")
                : sketch.Of(name) is [var reaction] ? reaction.ToChart()
                : new Paragraph($"There is no curve of {Words.Party(name)} through this plan.");
            return Results.Content(ReportHtml.Part(block), PartType);
        }

        return await reading.Jobs.WithAsync(id, Drawn, cancellation);
    }

    internal sealed record Reading(Caller Caller, IEngine Engine, RecentResults Results, RecentJobs Jobs);
}
