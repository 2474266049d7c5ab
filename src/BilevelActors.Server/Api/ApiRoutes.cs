using System.Diagnostics;
using BilevelActors.Server.Access;
using BilevelActors.Server.Reporting;
using BilevelActors.Server.Settings;
using BilevelActors.Server.Web;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Dashboard;

namespace BilevelActors.Server.Api;

/// <summary>Everything that the server answers to. An endpoint is the operator's alone unless it names another audience.</summary>
internal static class ApiRoutes
{
    private const string DashboardPolicy = "default-src 'self' 'unsafe-inline' data:; frame-ancestors 'none'";

    public static void Map(WebApplication app)
    {
        app.Use(PrepareAsync);
        app.UseMiddleware<Problems>();
        app.UseRouting();
        app.UseMiddleware<AccessGate>();

        app.MapHealth();
        app.MapWebPage();
        app.MapOpenApi("/openapi.json").AllowAnonymous();
        app.MapOrleansDashboard("/dashboard").AllowPassword().ExcludeFromDescription();

        var api = app.MapGroup("/api");
        api.MapServerFacts();
        api.MapRuns();
        api.MapResults();
        api.MapNegotiations();
        api.MapReports();
        api.MapPageData();
    }

    public static void AddApi(this IServiceCollection services, ServerSettings settings)
    {
        services.AddSingleton<Problems>().AddSingleton<AccessGate>().AddSingleton<PartyTokens>().AddSingleton<RateLimits>();
        services.AddSingleton<RecentResults>().AddSingleton<RecentJobs>().AddSingleton<EarlyCheck>();
        services.AddRoutingCore().AddOpenApi(ApiDocument.Configure);
        services.ConfigureHttpJsonOptions(json => ApiJson.Configure(json.SerializerOptions));
        services.Configure<RouteHandlerOptions>(handlers => handlers.ThrowOnBadRequest = true);

        // The size of the request is the one limit, and uploads stay in memory so that the server needs no writable folder.
        services.Configure<FormOptions>(form =>
            form.MultipartBodyLengthLimit = form.MemoryBufferThreshold = form.ValueLengthLimit = settings.MaxRequestBytes
        );
    }

    private static Task PrepareAsync(HttpContext context, RequestDelegate next)
    {
        // The host's span for the request is not exported, and a run that descended from it would not be either.
        Activity.Current = null;
        context.Response.OnStarting(() =>
        {
            var isDashboard = Audiences.Of(context.GetEndpoint()) == Audience.OperatorInBrowser;
            var headers = context.Response.Headers;
            headers.TryAdd(
                "Content-Security-Policy",
                isDashboard ? DashboardPolicy : "default-src 'none'; frame-ancestors 'none'"
            );
            headers.TryAdd("X-Content-Type-Options", "nosniff");
            headers.TryAdd("Cache-Control", "no-store");
            return Task.CompletedTask;
        });
        return next(context);
    }
}
