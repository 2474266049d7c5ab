using BilevelActors.Client;
using BilevelActors.Grains.Storage;
using BilevelActors.Server.Access;
using BilevelActors.Server.Examples;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Hosting;

namespace BilevelActors.Server.Api;

/// <summary>What a server tells of itself: its health, its cluster, its examples, and whom it takes the caller for.</summary>
internal static class ServerRoutes
{
    private static readonly TimeSpan StorePatience = TimeSpan.FromSeconds(3);

    internal enum Role
    {
        Operator,
        Party,
    }

    public static void MapHealth(this IEndpointRouteBuilder app)
    {
        var health = app.MapGroup("/health").AllowAnonymous().DisableRateLimiting().WithTags("Server");
        health
            .MapGet("", ReadinessAsync)
            .Produces<Health>()
            .Named("health", "200 when this silo can take work, and otherwise 503.");
        health.MapGet("/live", () => new Health("alive")).Named("live", "200 as long as the process answers.");
    }

    public static void MapServerFacts(this IEndpointRouteBuilder api)
    {
        var facts = api.MapGroup("").WithTags("Server");
        facts
            .MapGet(
                "/me",
                (Caller caller) => new Identity(caller.IsOperator ? Role.Operator : Role.Party, caller.Run, caller.Party)
            )
            .AllowParty()
            .Named("me", "Whom the token stands for.");
        facts
            .MapGet(
                "/examples",
                () => BundledExample.All.Select(one => new Example(one.Name, one.Title, [.. one.Models], one.Files))
            )
            .Named("listExamples", "The bundled examples.");
        facts
            .MapGet("/cluster", ClusterAsync)
            .Named("cluster", "The active silos with their grains, and the one that leads 'run'.");
    }

    private static async Task<IResult> ReadinessAsync(ISiloStatusOracle silo, IRunStore store, IHostApplicationLifetime lifetime)
    {
        if (silo.CurrentStatus != SiloStatus.Active || lifetime.ApplicationStopping.IsCancellationRequested)
        {
            throw new EngineException(
                EngineError.Unavailable,
                "This silo is not an active member of its cluster.",
                "Try another."
            );
        }

        Task asked = store.ListActiveAsync().WaitAsync(StorePatience);
        await asked.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        // Anyone may ask, so the store's own message stays in the log.
        return asked.IsCompletedSuccessfully
            ? Results.Ok(new Health("ready"))
            : throw new EngineException(EngineError.Unavailable, "The store does not answer.", "Runs continue when it does.");
    }

    private static async Task<Cluster> ClusterAsync(
        IGrainFactory grains,
        IEngine engine,
        string? run,
        CancellationToken cancellation
    )
    {
        var management = grains.GetGrain<IManagementGrain>(0);
        var known = run is null ? null : await engine.WatchAsync(run, TimeSpan.Zero, cancellation);
        var leader = known is null
            ? null
            : await management.GetActivationAddress(ClusterEngine.GrainOf(grains, known.Id), cancellation);
        var counts = (await management.GetSimpleGrainStatistics(cancellation)).ToLookup(count => count.SiloAddress);
        int CountOf(SiloAddress silo, params string[] types) =>
            counts[silo]
                .Where(count => types.Any(type => count.GrainType.Contains($".{type},", StringComparison.Ordinal)))
                .Sum(count => count.ActivationCount);

        var silos = (await management.GetHosts(onlyActive: true, cancellation))
            .Keys.Order()
            .Select(silo => new Member(
                silo.Endpoint.ToString(),
                CountOf(silo, nameof(Grains.Jobs.LeaderGrain), nameof(Grains.Negotiations.NegotiationGrain)),
                CountOf(silo, nameof(Grains.Followers.FollowerGrain)),
                CountOf(silo, nameof(Grains.Negotiations.PartyGrain))
            ));
        return new([.. silos], leader?.Endpoint.ToString());
    }

    internal sealed record Health(string Status);

    internal sealed record Identity(Role Role, string? Run, string? Party);

    internal sealed record Example(string Name, string Title, ImmutableArray<string> Models, ImmutableArray<string> Files);

    internal sealed record Cluster(ImmutableArray<Member> Silos, string? Leader);

    internal sealed record Member(string Address, int Runs, int Followers, int Parties);
}
