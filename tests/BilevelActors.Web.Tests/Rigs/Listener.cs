using BilevelActors.Negotiation.Policies;
using Position = BilevelActors.Modeling.Negotiations.Position;

namespace BilevelActors.Web.Tests.Rigs;

/// <summary>A custom policy that never speaks, so that its seat can be looked at.</summary>
public sealed class Listener : IPolicy
{
    public string Name => "listener";

    public Position? Answer(PolicyView view, CancellationToken cancellation) => null;
}
