using System.CommandLine;
using System.Diagnostics;
using BilevelActors.Client;
using BilevelActors.Formats;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Server.Hosting;

namespace BilevelActors.Benchmarks.Rounds;

/// <summary>Quota rounds with many plants on grains, each timed from its move until it is verified and stored.</summary>
internal static class RoundsBenchmark
{
    private const int LaterRounds = 3;
    private const int WarmUpPlants = 200;

    public static Command Create()
    {
        var repeats = new Option<int>("--repeats")
        {
            Description = "Runs of the talks; the median counts.",
            DefaultValueFactory = _ => 3,
        };
        var plants = new Option<int>("--plants") { Description = "How many plants.", DefaultValueFactory = _ => 1000 };
        var gap = new Option<double>("--gap") { Description = "The gap of each round.", DefaultValueFactory = _ => 1e-5 };
        var command = new Command("rounds", "A later quota round against the first, with 1,000 plants on grains.")
        {
            repeats,
            plants,
            gap,
        };
        command.SetAction((given, _) => RunAsync(given.GetValue(plants), given.GetValue(gap), given.GetValue(repeats)));
        return command;
    }

    private static async Task RunAsync(int plants, double gap, int repeats)
    {
        using var scratch = new ScratchFolder();
        var options = new SolveOptions { Objective = "tax", Gap = gap };

        // Compiling the code would otherwise count against the first round.
        await PlayAsync(ManyPlants.Write(scratch.PathOf("warm-up"), WarmUpPlants), options, scratch.PathOf("store"));
        var model = ManyPlants.Write(scratch.PathOf("model"), plants);
        var (talks, solves) = (new List<Timed[]>(), new List<double>());
        for (var repeat = 0; repeat < repeats; repeat++)
        {
            talks.Add(await PlayAsync(model, options, scratch.PathOf("store")));
            solves.Add(await SolveAsync(model, options, talks[^1][0].Tax));
        }

        WrongAnswerException.ThrowUnless(
            ManyPlants.BestTax(plants) is not { } best || Math.Abs(talks[0][0].Tax - best) <= Math.Max(gap, 1e-5) * best,
            $"the first round gave tax {talks[0][0].Tax}");

        static double Median(IEnumerable<double> values) => values.Order().ToList() is var sorted ? sorted[sorted.Count / 2] : 0;
        var seconds = Enumerable
            .Range(0, talks[0].Length)
            .Select(round => Median(talks.Select(run => run[round].Seconds)))
            .ToList();
        var table = new MarkdownTable("Round", "What it adds", "Time", "Of the first", "Tax");
        foreach (var (index, round) in talks[0].Index())
        {
            table.Row(
                $"{index + 1}", round.What, $"{seconds[index]:F2} s", $"{seconds[index] / seconds[0]:P0}", $"{round.Tax:F0}");
        }

        table.Row(
            "", "For comparison: one solve with fresh curves", $"{Median(solves):F2} s", $"{Median(solves) / seconds[0]:P0}");
        var slowest = seconds.Skip(1).Max() / seconds[0];
        MarkdownTable
            .OfTargets()
            .Target(
                $"A later quota round with {plants:N0} plants within a third of the first",
                $"{slowest:F2} times (the slowest)",
                slowest <= 1.0 / 3);
    }

    private static async Task<Timed[]> PlayAsync(string model, SolveOptions options, string store)
    {
        await using var engine = Engines.Start(new EngineOptions { Threads = 2, DataFolder = store });
        var record = await engine.OpenAsync(ModelSource.FromFile(model), new(Protocol.Quota) { Options = options });
        var rounds = new List<Timed>();
        for (var number = 1; number <= 1 + LaterRounds; number++)
        {
            var moves = number == 1 ? [] : Demands(record, count: (int)Math.Pow(3, number - 2));
            var clock = Stopwatch.StartNew();
            record = await engine.MoveAsync(record.Id, new($"{number}", moves, Timing.Now));
            var (seconds, result) = (clock.Elapsed.TotalSeconds, record.Rounds[^1].Result);

            WrongAnswerException.ThrowUnless(
                result is { Status: SolveStatus.Optimal, Verified: true }, $"round {number} was not proved");
            var tax = result.Plan!["tax"].Value;
            WrongAnswerException.ThrowUnless(
                record
                    .Positions()
                    .Values.SelectMany(position => position.Bounds)
                    .All(bound => result.Plan[bound.Name].Value >= bound.Low * (1 - 1e-6)),
                $"round {number} breaks a demand");
            WrongAnswerException.ThrowUnless(
                number == 1 || tax <= rounds[^1].Tax * (1 + options.Gap), $"a demand raised the tax in round {number}");
            rounds.Add(
                new(
                    number == 1 ? "Best and worst values, curves" : $"New profit floors: {moves.Length}",
                    seconds,
                    tax));
        }

        return [.. rounds];
    }

    /// <summary>The plants that are furthest from their best profit each ask for a tenth of what they lack.</summary>
    private static ImmutableArray<Move> Demands(NegotiationRecord record, int count)
    {
        var (plan, spoken) = (record.Rounds[^1].Result.Plan!, record.Positions());
        return
        [
            .. record.Ranges.DistinctBy(range => range.Party).Skip(1).Where(range => !spoken.ContainsKey(range.Party))
                .Select(range =>
                    (range.Party, range.Objective, plan[range.Objective].Value, Lack: range.Best - plan[range.Objective].Value))
                .OrderByDescending(plant => plant.Lack)
                .Take(count)
                .Select(plant => new Move(
                    plant.Party, new() { Bounds = [new(plant.Objective, plant.Value + (plant.Lack / 10), null)] })),
        ];
    }

    private static async Task<double> SolveAsync(string model, SolveOptions options, double firstTax)
    {
        await using var engine = Engines.Start(new EngineOptions { Threads = 2 });
        var result = await engine.SolveAsync(ModelSource.FromFile(model), options);
        WrongAnswerException.ThrowUnless(
            Math.Abs(result.Plan!["tax"].Value - firstTax) <= options.Gap * firstTax, "round 1 is not the optimum");
        return result.Phases.Sum(phase => phase.Seconds);
    }

    private sealed record Timed(string What, double Seconds, double Tax);
}
