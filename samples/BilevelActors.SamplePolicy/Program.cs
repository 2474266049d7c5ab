using BilevelActors.Formats;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation;
using BilevelActors.SamplePolicy;

if (args is not [var model])
{
    Console.Error.WriteLine("Give a model with followers, as in: examples/stone/stone.bilevel");
    return 2;
}

try
{
    // Every party plays the policy, which seats know by its name.
    var settings = new NegotiationSettings(Protocol.Quota)
    {
        Seats = [new(Seat.Everyone, Policy.Named("split") with { Deadline = 6 })],
    };
    using var negotiator = new Negotiator(ModelSource.FromFile(model), settings, [new SplitTheDifference()]);
    var talks = negotiator.Open();
    foreach (var round in talks.Rounds)
    {
        Console.WriteLine(round.Compromise is { } compromise
            ? $"Round {round.Number}: a compromise that misses a demand by {compromise.Shortfall:P1} of its range"
            : $"Round {round.Number}: {round.Result.Status}");
    }

    Console.WriteLine(talks.Agreed is { } agreed ? $"Agreed on round {agreed}" : $"{talks.LeftBy} has left");
    return 0;
}
catch (InputException error)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}
