using BilevelActors.Client;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Protocols;
using BilevelActors.Reports.Contents;
using BilevelActors.Server.Access;
using BilevelActors.Server.Reporting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace BilevelActors.Server.Web;

/// <summary>What the page reads beyond the documented API. It changes with the page, and nothing here changes a run.</summary>
internal static class PageRoutes
{
    public static void MapPageData(this IEndpointRouteBuilder api)
    {
        var run = api.MapGroup("/runs/{id}").ExcludeFromDescription();
        run.MapGet(
            "/outline",
            (string id, RecentJobs jobs, CancellationToken cancellation) => jobs.WithAsync(id, Outline.Of, cancellation));
        run.MapGet("/desk", DeskAsync).AllowParty();
    }

    private static async Task<Desk> DeskAsync(
        string id, string? party, Caller caller, IEngine engine, RecentJobs jobs, CancellationToken cancellation)
    {
        var record = await engine.ReadAsAsync(caller, id, party, cancellation);
        var form = caller.About(party) is { } reader ? await engine.FormAsync(id, reader, cancellation) : null;
        return await jobs.WithAsync(
            id, (job, model) => Desk.Of(new Subject(job.Source, model).Title, record, form), cancellation);
    }

    /// <summary>Enough of a run's model to offer what can be done with it next.</summary>
    internal sealed record Outline(
        string Title,
        string Leader,
        int Followers,
        ImmutableArray<string> Objectives,
        bool HasIntervals,
        ImmutableArray<Protocol> Protocols)
    {
        public static Outline Of(Job job, BilevelModel model) => new(
            new Subject(job.Source, model).Title,
            model.LeaderName,
            model.Followers.Length,
            [.. model.Leader.Objectives.Select(objective => objective.Name)],
            model.HasIntervals,
            [.. Enum.GetValues<Protocol>().Where(protocol => ProtocolFit.Objection(model, protocol) is null)]);
    }
}
