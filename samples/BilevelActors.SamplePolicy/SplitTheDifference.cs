using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Policies;

namespace BilevelActors.SamplePolicy;

/// <summary>
/// Opens high, and then meets each offer half way, but never below its reservation value. It keeps no state: its last demand is
/// in its standing position.
/// </summary>
public sealed class SplitTheDifference : IPolicy
{
    /// <inheritdoc />
    public string Name => "split";

    /// <inheritdoc />
    public Position? Answer(PolicyView view, CancellationToken cancellation)
    {
        if (view.OnTable is not { } round)
        {
            return null;
        }

        // What the seat leaves open is drawn from the seed, so that a run can be replayed.
        var drawn = new Aspiration(0.2 * new Random(view.Seed).NextDouble(), IsShare: true);
        if (!round.CanBeAccepted
            || view.ValueOf(view.Options.Reservation ?? drawn) is not { } reservation
            || view.ValueOf(view.Options.Opening ?? new(0.6, IsShare: true)) is not { } opening)
        {
            return new() { Leave = true };
        }

        // With this sign, more is always better.
        var (objective, sign) = (view.Range.Objective, view.Range.Sense == Sense.Maximize ? 1 : -1);
        var offered = sign * round.Objectives.First(value => value.Name == objective).Value;
        var standing = view.Standing.Bounds.FirstOrDefault(bound => bound.Name == objective);
        var wanted = sign * (standing?.Low ?? standing?.High) is { } demanded
            ? Math.Min(demanded, (demanded + offered) / 2)
            : sign * opening;
        wanted = view.IsLastCall ? sign * reservation : Math.Max(wanted, sign * reservation);

        // It states its demand even when it accepts, in case another party asks for a further round.
        return new()
        {
            Bounds = [sign > 0 ? new(objective, Low: wanted, High: null) : new(objective, Low: null, High: -wanted)],
            Accept = offered >= wanted - (2e-6 * Math.Max(1, Math.Abs(wanted))) ? round.Number : null,
        };
    }
}
