using System.Net;
using BilevelActors.Client;
using BilevelActors.Formats;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;

if (args is not [var address, var stoneModel] || !IPEndPoint.TryParse(address, out var gateway))
{
    Console.Error.WriteLine("Give a silo's gateway and the stone model, as in: 127.0.0.1:30000 examples/stone/stone.bilevel");
    return 2;
}

try
{
    await using var engine = await BilevelClient.ConnectAsync(gateway);

    // The source carries the model's tables with it, so the cluster needs no files.
    var source = ModelSource.FromFile(stoneModel);

    // With a key, running this program again finds the same run instead of making another.
    var run = await engine.SubmitAsync(new SolveJob(source, new() { Objective = "tax" }), key: $"sample {source.Fingerprint}");
    var best = (await engine.FinishAsync(run.Id)).Solve!;
    Console.WriteLine($"Run {run.Id}: {best.Status}, tax {best.Plan?["tax"].Value:F2}");

    // The government names its main objective, one plant asks for a floor on its profit, and all accept the second round.
    var talks = await engine.OpenAsync(source, new NegotiationSettings(Protocol.Quota));
    Move[] moves =
    [
        new("government", new() { Main = "tax" }),
        new("plant[Kai Quan]", new() { Bounds = [new("profit[Kai Quan]", Low: 24000, High: null)] }),
        new(Seat.Everyone, new() { Accept = 2 }),
    ];
    foreach (var (number, move) in moves.Index())
    {
        talks = await engine.MoveAsync(talks.Id, new Submission($"move {number}", [move]));
    }

    foreach (var round in talks.Rounds)
    {
        var plan = round.Result.Plan;
        Console.WriteLine(
            $"Round {round.Number}: tax {plan?["tax"].Value:F2}, Kai Quan's profit {plan?["profit[Kai Quan]"].Value:F2}");
    }

    Console.WriteLine($"Negotiation {talks.Id}: {talks.Status}");
    return 0;
}
catch (Exception error) when (error is InputException or EngineException)
{
    Console.Error.WriteLine(error.Message);
    return error is InputException ? 2 : 1;
}
