using System.Net;
using System.Threading.RateLimiting;
using BilevelActors.Server.Settings;
using Microsoft.AspNetCore.Http;

namespace BilevelActors.Server.Access;

/// <summary>An allowance of requests for the operator, for each party, and for each address that shows no valid token.</summary>
internal sealed class RateLimits(ServerSettings settings) : IDisposable
{
    /// <summary>How many seconds' allowance may be used at once.</summary>
    private const int Burst = 2;

    private readonly PartitionedRateLimiter<object> limiter = PartitionedRateLimiter.Create<object, object>(sender =>
        RateLimitPartition.GetTokenBucketLimiter(sender, _ => Bucket(RateOf(sender, settings)))
    );

    public void Take(Caller? caller, IPAddress? address)
    {
        var sender = (object?)caller ?? address ?? IPAddress.None;
        using var lease = limiter.AttemptAcquire(sender);
        if (!lease.IsAcquired)
        {
            throw new Refusal(
                StatusCodes.Status429TooManyRequests,
                $"This caller has sent more than {RateOf(sender, settings)} requests a second.",
                "Send it again in a second."
            );
        }
    }

    public void Dispose() => limiter.Dispose();

    private static int RateOf(object sender, ServerSettings settings) =>
        sender is Caller { IsOperator: true } ? settings.OperatorRate : settings.PartyRate;

    private static TokenBucketRateLimiterOptions Bucket(int rate) =>
        new()
        {
            TokenLimit = Burst * rate,
            TokensPerPeriod = rate,
            ReplenishmentPeriod = TimeSpan.FromSeconds(1),
            QueueLimit = 0,
        };
}
