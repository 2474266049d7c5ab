using System.Diagnostics;
using BilevelActors.Client;
using BilevelActors.Modeling;
using BilevelActors.Server.Settings;
using StackExchange.Redis;

namespace BilevelActors.Server.Storage;

/// <summary>How a silo connects to Redis, and what it checks there as it starts.</summary>
internal static class RedisLink
{
    private const int ReplyMilliseconds = 30_000;
    private static readonly TimeSpan StartPatience = TimeSpan.FromSeconds(10);

    private static readonly (string Name, string Safe, string Risk)[] Durability =
    [
        ("appendonly", "yes", "a restart of Redis can lose acknowledged rounds"),
        ("appendfsync", "always", "a crash of its machine can lose acknowledged rounds"),
        ("maxmemory-policy", "noeviction", "it may drop runs when it is full"),
    ];

    /// <summary>New options each time: membership has a connection of its own, so that no large result holds up a heartbeat.</summary>
    public static ConfigurationOptions OptionsOf(ServerSettings settings)
    {
        var options = Parse(settings.Redis!);
        options.Password = settings.RedisPassword ?? options.Password;
        options.AbortOnConnectFail = false;
        options.ReconnectRetryPolicy = new LinearRetry(500);
        options.AsyncTimeout = options.SyncTimeout = ReplyMilliseconds;
        options.IncludeDetailInExceptions = false;

        // Callers retry by themselves. A command that waited for the connection could arrive long after they had given up.
        options.BacklogPolicy = BacklogPolicy.FailFast;
        return options;
    }

    /// <summary>Opens the store, waiting a little for a Redis that starts at the same time.</summary>
    /// <returns>The store, and a warning for each setting of Redis that can lose work.</returns>
    public static async Task<(RedisRunStore Store, List<string> Warnings)> OpenAsync(
        ServerSettings settings,
        CancellationToken stop
    )
    {
        var options = OptionsOf(settings);
        options.AllowAdmin = true;
        var redis = await ConnectionMultiplexer.ConnectAsync(options).WaitAsync(stop);
        var store = new RedisRunStore(redis, settings.Cluster);
        try
        {
            await UntilOpenAsync(store, string.Join(", ", options.EndPoints.Select(EndPointCollection.ToString)), stop);
            return (store, await WarningsAsync(redis));
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }

    private static ConfigurationOptions Parse(string address)
    {
        // The text may hold a password, so the message does not repeat it.
        var misfit = new InputException("The address of Redis cannot be read.", "Write HOST:PORT, as in --redis 127.0.0.1:6379.");
        try
        {
            var isUrl = address.Split(',')[0].Contains("://", StringComparison.Ordinal);
            return !isUrl && ConfigurationOptions.Parse(address) is { EndPoints.Count: > 0 } options ? options : throw misfit;
        }
        catch (ArgumentException)
        {
            throw misfit;
        }
    }

    private static async Task UntilOpenAsync(RedisRunStore store, string address, CancellationToken stop)
    {
        var clock = Stopwatch.StartNew();
        while (true)
        {
            try
            {
                await store.OpenAsync();
                return;
            }
            catch (EngineException away) when (away.Error == EngineError.Unavailable)
            {
                if (clock.Elapsed > StartPatience)
                {
                    throw new EngineException(
                        EngineError.Unavailable,
                        $"The store at {address} cannot be opened. {away.Problem}",
                        "Check that Redis runs there, and give any password in BILEVEL_REDIS_PASSWORD.",
                        away
                    );
                }
            }

            await Task.Delay(TimeSpan.FromMilliseconds(200), stop);
        }
    }

    private static async Task<List<string>> WarningsAsync(ConnectionMultiplexer redis)
    {
        var warnings = new List<string>();
        try
        {
            foreach (var server in redis.GetServers().Where(server => server is { IsConnected: true, IsReplica: false }))
            {
                foreach (var (name, safe, risk) in Durability)
                {
                    if (await server.ConfigGetAsync(name) is [{ Value: var value }] && value != safe)
                    {
                        warnings.Add($"Redis has '{name} {value}', so {risk}. Set '{name} {safe}'.");
                    }
                }
            }
        }
        catch (Exception hidden) when (hidden is RedisException or RedisCommandException)
        {
            warnings.Add(
                "Redis does not show its settings. No work is lost only with 'appendonly yes' and 'appendfsync always'."
            );
        }

        return warnings;
    }
}
