using System.Diagnostics;
using BilevelActors.Client;
using BilevelActors.Client.Http;
using BilevelActors.Formats;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Benchmarks.Clusters;

/// <summary>Stone negotiations side by side on two silos: two rounds each, one of them a plant's with its own token, then agreement.</summary>
internal static class ManyNegotiations
{
    private const int Count = 50;
    private const string Plant = "plant[Kai Quan]";
    private static readonly double[] Taxes = [130400.23018, 130045.31232];

    public static Task RunAsync(Testbed testbed) =>
        testbed.OnClusterAsync(
            2,
            async cluster =>
            {
                var (stone, clock) = (ModelSource.FromFile(Repository.Example("stone/stone.bilevel")), Stopwatch.StartNew());
                var played = Enumerable
                    .Range(0, Count)
                    .Select(number => PlayAsync(stone, cluster.Silos[number % 2].Url, cluster.Token))
                    .ToList();
                await ((Task)Task.WhenAll(played)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

                var waits = played
                    .Where(talks => talks.IsCompletedSuccessfully)
                    .Select(talks => talks.Result)
                    .Order()
                    .DefaultIfEmpty()
                    .ToList();
                var failures = played.Count(talks => !talks.IsCompletedSuccessfully);
                new MarkdownTable(
                    "Negotiations at once",
                    "Failed",
                    "All agreed after",
                    "Wait for round 2, median",
                    "Longest"
                ).Row(
                    $"{Count}",
                    $"{failures}",
                    $"{clock.Elapsed.TotalSeconds:F1} s",
                    $"{waits[waits.Count / 2]:F2} s",
                    $"{waits[^1]:F2} s"
                );
                testbed.Target($"{Count} negotiations at once with no failure", $"{failures} failed", failures == 0);
                await Task.WhenAll(played);
            }
        );

    /// <returns>The seconds from the plant's move to its round.</returns>
    private static async Task<double> PlayAsync(ModelSource stone, Uri server, string token)
    {
        await using var engine = new HttpEngine(new() { Servers = [server], Token = token });
        var id = (await engine.OpenAsync(stone, new(Protocol.Quota))).Id;
        await using var plant = new HttpEngine(new() { Servers = [server], Token = await engine.IssueTokenAsync(id, Plant) });
        await engine.MoveAsync(id, new("tax first", [new("government", new() { Main = "tax" })]));

        var clock = Stopwatch.StartNew();
        await plant.MoveAsync(id, new("floor", [new(Plant, new() { Bounds = [new("profit[Kai Quan]", 24000, null)] })]));
        var wait = clock.Elapsed.TotalSeconds;

        var record = await engine.MoveAsync(id, new("all accept", [new(Seat.Everyone, new() { Accept = 2 })]));
        var taxes = record.Rounds.Select(round => round.Result.Plan?["tax"].Value).ToList();
        WrongAnswerException.ThrowUnless(
            record.Agreed == 2
                && taxes.Count == 2
                && taxes.Zip(Taxes).All(tax => Math.Abs(tax.First / tax.Second - 1 ?? 1) < 1e-6),
            $"negotiation {id} is {record.Status} with taxes {string.Join(", ", taxes)}"
        );
        return wait;
    }
}
