using Orleans.Placement;
using Orleans.Runtime.Placement;

namespace BilevelActors.Grains.Calls;

/// <summary>
/// Deals a run's followers or parties to the silos in turn, beginning with the leader's own. Orleans' default goes by load
/// figures that are seconds old, and so puts nearly all of a burst of new grains on one silo.
/// </summary>
[Serializable]
[GenerateSerializer]
[Immutable]
[Alias("even-placement")]
internal sealed class EvenPlacement : PlacementStrategy
{
    public override bool IsUsingGrainDirectory => false;
}

/// <summary>Places a grain by <see cref="EvenPlacement"/>.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class EvenPlacementAttribute() : PlacementAttribute(new EvenPlacement());

/// <summary>Carries out <see cref="EvenPlacement"/>. It runs on the silo of the caller, which is the leader.</summary>
internal sealed class EvenPlacementDirector : IPlacementDirector
{
    public Task<SiloAddress> OnAddActivation(PlacementStrategy strategy, PlacementTarget target, IPlacementContext context)
    {
        var silos = context.GetCompatibleSilos(target).Order().ToArray();
        var number = target.GrainIdentity.GetIntegerKey(out _);
        return Task.FromResult(silos[(Math.Max(0, Array.IndexOf(silos, context.LocalSilo)) + number) % silos.Length]);
    }
}
