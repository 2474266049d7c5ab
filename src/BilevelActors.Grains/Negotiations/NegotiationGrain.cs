using BilevelActors.Client.Messages;
using BilevelActors.Grains.Runs;
using BilevelActors.Modeling.Negotiations;
using Orleans.Concurrency;
using Orleans.Placement;

namespace BilevelActors.Grains.Negotiations;

/// <summary>
/// The record of a negotiation. It asks the party grains and the proposer, and stores each step before it is shown.
/// </summary>
[Reentrant]
[GrainType("negotiation")]
[RandomPlacement]
internal sealed class NegotiationGrain : RunGrain, INegotiationGrain
{
    private readonly NegotiationKeeper keeper;

    public NegotiationGrain(IGrainContext context, IGrainFactory grains, RunServices services)
    {
        var id = context.GrainId.Key.ToString()!;
        keeper = new(id, services, created =>
            new GrainNegotiators(GrainNegotiators.TableKey(id, created), grains, services.Settings.IsServer));
    }

    protected override RunKeeper Keeper => keeper;

    public Task<Parcel?> SendAsync(Parcel submission) => Parcel.FromAnyAsync(keeper.SendAsync(submission.Open<Submission>()));

    public Task<Parcel?> SeatAsync(Parcel seat) => Parcel.FromAnyAsync(keeper.SeatAsync(seat.Open<Seat>()));

    public Task<Parcel?> ReadAsync() => Parcel.FromAnyAsync(keeper.ReadAsync());

    public Task<Parcel?> FormAsync(string party) => Parcel.FromAnyAsync(keeper.FormAsync(party));

    public Task<Parcel?> TryAsync(Guid ticket, Parcel move) => Parcel.FromAnyAsync(keeper.TryAsync(ticket, move.Open<Move>()));

    public Task AbandonTrialAsync(Guid ticket)
    {
        keeper.AbandonTrial(ticket);
        return Task.CompletedTask;
    }
}
