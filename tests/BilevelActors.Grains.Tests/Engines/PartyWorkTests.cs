using System.Collections.Concurrent;
using System.Diagnostics;
using BilevelActors.Client;
using BilevelActors.Formats;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation;
using BilevelActors.Negotiation.Policies;

namespace BilevelActors.Grains.Tests.Engines;

/// <summary>What parties work out on their own grains: best replies, preferred plans and custom policies.</summary>
public sealed class PartyWorkTests
{
    [Fact]
    public async Task Parties_on_two_silos_give_the_digits_of_a_negotiator_in_process()
    {
        var spans = new ConcurrentQueue<string>();
        using var listener = new ActivityListener
        {
            ShouldListenTo = source => source.Name.StartsWith("BilevelActors.", StringComparison.Ordinal),
            Sample = (ref _) => ActivitySamplingResult.AllDataAndRecorded,
            ActivityStopped = span => spans.Enqueue(span.OperationName),
        };
        ActivitySource.AddActivityListener(listener);
        var (policy, source) = (new AsksForItsBestReply(), ModelSource.FromFile(Repository.Example("two-levels/rivals.bilevel")));
        var settings = new NegotiationSettings(Protocol.GoalProgramming)
        {
            Seats =
            [
                new("office", Policy.Named("accept")),
                new("north", new(PolicyKind.Concede) { Opening = new(20), Reservation = new(8), Deadline = 5 }),
                new("south", Policy.Named(policy.Name)),
            ],
        };
        await using var silos = await Silos.StartAsync(2, settings: Silos.Settings with { Policies = new([policy]) });
        using var negotiator = new Negotiator(source, settings, [policy]);

        var record = await silos.Engine.OpenAsync(source, settings, cancellation: Token);

        Assert.Equal(Digits(negotiator.Open(cancellation: Token)), Digits(record));
        Assert.All(record.Rounds, round => Assert.Equal(record.Parties, round.BestReplies.Select(reply => reply.Party)));
        Assert.Contains(record.AllMoves(), move => move is { Party: "north", Position.Bounds: [{ Name: "north_sales" }] });
        Assert.Contains(record.AllMoves(), move => move is { Party: "south", Position.Bounds: [{ Name: "south_profit" }] });
        Assert.Contains("south finds its best reply", spans);
    }

    private sealed class AsksForItsBestReply : IPolicy
    {
        public string Name => "best-reply";

        public Position? Answer(PolicyView view, CancellationToken cancellation)
        {
            Assert.False(Thread.CurrentThread.IsThreadPoolThread);
            Assert.Same(TaskScheduler.Default, TaskScheduler.Current);
            return view.OnTable is not { BestReply.Objectives: [var best], Objectives: [var offered] } round ? null
                : best.Value > offered.Value && !view.IsLastCall ? new() { Bounds = [new(best.Name, best.Value, null)] }
                : new() { Accept = round.Number };
        }
    }
}
