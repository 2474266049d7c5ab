using Orleans.GrainDirectory;

namespace BilevelActors.Grains.Calls;

/// <summary>
/// Registers nothing. Only its leader calls a follower, and the leader's silo remembers where it put it; a second activation
/// would only be asked for its problem again. That saves two calls between silos for each follower.
/// </summary>
internal sealed class NoDirectory : IGrainDirectory
{
    public const string Name = "followers";

    public Task<GrainAddress?> Register(GrainAddress address) => Task.FromResult<GrainAddress?>(address);

    public Task<GrainAddress?> Lookup(GrainId grainId) => Task.FromResult<GrainAddress?>(null);

    public Task Unregister(GrainAddress address) => Task.CompletedTask;

    public Task UnregisterSilos(List<SiloAddress> siloAddresses) => Task.CompletedTask;
}
