using BilevelActors.Cli;

namespace BilevelActors.Server.Tests.Rigs;

/// <summary>The programs that tests start.</summary>
internal static class Needs
{
    /// <summary>What starts the <c>bilevel</c> command as it was built with these tests.</summary>
    public static string[] Bilevel { get; } = ["dotnet", typeof(Runner).Assembly.Location];

    /// <summary>Skips the test where there is no Redis, or fails it where <c>BILEVEL_REQUIRE_REDIS</c> says that there must be.</summary>
    public static void Redis()
    {
        const string Reason = "redis-server is not on the PATH. On Debian or Ubuntu: apt-get install redis-server";
        Assert.True(LocalRedis.IsInstalled || Environment.GetEnvironmentVariable("BILEVEL_REQUIRE_REDIS") is null or "", Reason);
        Assert.SkipUnless(LocalRedis.IsInstalled, Reason);
    }

    public static async Task<LocalRedis> RunningRedisAsync(params string[] settings)
    {
        Redis();
        var redis = new LocalRedis(settings);
        await redis.StartAsync();
        return redis;
    }
}
