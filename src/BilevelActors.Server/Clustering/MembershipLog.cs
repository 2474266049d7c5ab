using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace BilevelActors.Server.Clustering;

/// <summary>One line whenever a silo joins or goes, in place of the pages that Orleans writes about it.</summary>
internal sealed partial class MembershipLog(IClusterMembershipService cluster, ILogger<MembershipLog> log) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        HashSet<SiloAddress> known = [];
        await foreach (var snapshot in cluster.MembershipUpdates.WithCancellation(stoppingToken))
        {
            var active = snapshot
                .Members.Where(member => member.Value.Status == SiloStatus.Active)
                .Select(member => member.Key)
                .ToHashSet();
            foreach (var silo in known.Except(active).Concat(active.Except(known)))
            {
                var change = active.Contains(silo) ? "is in the cluster" : "has gone";
                LogChange(log, silo.Endpoint, change, active.Count);
            }

            known = active;
        }
    }

    [LoggerMessage(LogLevel.Information, "Silo {Silo} {Change}; active silos: {Count}.")]
    private static partial void LogChange(ILogger log, System.Net.IPEndPoint silo, string change, int count);
}
