using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;
using BilevelActors.Benchmarks.Clusters;
using BilevelActors.Client;
using BilevelActors.Formats;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Benchmarks.Talks;

/// <summary>Conceding plants bargain to an agreement on grains, as whole processes, against the ten-plant solve.</summary>
internal static class TalksBenchmark
{
    private const double Gap = 1e-4;
    private const int MediatedPlants = 1000;
    private const int SolvesForEachRepeat = 3;
    private const int Trials = 7;

    private static readonly Case[] Cases =
        [new("quota", 100, 10), new("quota", 1000, 30), new("quota", 10_000, 120), new("mediated", MediatedPlants, 15)];

    public static Command Create()
    {
        var repeats = new Option<int>("--repeats")
        {
            Description = "Runs of each case, each with the next seed; the median counts.",
            DefaultValueFactory = _ => 3,
        };
        var command = new Command("talks", "Up to ten thousand plants bargain to an agreement on grains.") { repeats };
        command.SetAction((given, _) => RunAsync(BilevelTool.From(given), given.GetValue(repeats)));
        return command;
    }

    private static async Task RunAsync(BilevelTool tool, int repeats)
    {
        using var scratch = new ScratchFolder();
        var models = Cases.Select(each => each.Plants).Distinct()
            .ToDictionary(plants => plants, plants => ManyPlants.Write(scratch.PathOf($"{plants}"), plants));

        // The cases take turns, so that a slow spell of the machine falls on all of them.
        var (solves, runs) = (new List<TimedProcess>(), new List<(Case Case, Played Talks)>());
        foreach (var seed in Enumerable.Range(1, repeats))
        {
            solves.AddRange(Enumerable.Range(0, SolvesForEachRepeat).Select(_ => SolveTenPlants(tool)));
            runs.AddRange(Cases.Select(each => (each, Negotiate(tool, each, models[each.Plants], seed))));
        }

        var (unit, trial) = (TimedProcess.MedianOf(solves).Seconds, await TrialSecondsAsync(tool, models[MediatedPlants]));
        var byCase = runs.ToLookup(run => run.Case, run => run.Talks);
        double Median(Case each) => TimedProcess.MedianOf([.. byCase[each].Select(talks => talks.Run)]).Seconds;
        double Peak(Case each) => byCase[each].Max(talks => talks.Run.PeakBytes) / 1e9;

        var table = new MarkdownTable("Protocol", "Plants", "Rounds", "Whole process", "Slowest", "Peak memory", "Widest gap");
        table.Row("One solve", "10", "", $"{unit:F2} s");
        foreach (var each in Cases)
        {
            table.Row(
                $"`{each.Protocol}`",
                $"{each.Plants:N0}",
                string.Join(", ", byCase[each].Select(talks => talks.Rounds)),
                $"{Median(each):F1} s",
                $"{byCase[each].Max(talks => talks.Run.Seconds):F1} s",
                $"{Peak(each):F2} GB",
                $"{byCase[each].Max(talks => talks.WidestGap):0.#e0}");
        }

        table.Row("One private trial", $"{MediatedPlants:N0}", "", $"{trial:F2} s");
        var targets = MarkdownTable.OfTargets();
        foreach (var each in Cases)
        {
            var times = Median(each) / unit;
            targets.Target(
                $"`{each.Protocol}` with {each.Plants:N0} plants within {each.Solves} solves", $"{times:F1}",
                    times <= each.Solves);
        }

        var largest = Cases.MaxBy(each => each.Plants)!;
        targets.Target($"{largest.Plants:N0} plants under 2 GB", $"{Peak(largest):F2} GB", Peak(largest) < 2);
        targets.Target("A private trial within one solve", $"{trial / unit:F2}", trial <= unit);
    }

    private static TimedProcess SolveTenPlants(BilevelTool tool)
    {
        var run = tool.Run("solve", Repository.Example("stone/stone.bilevel"), "--objective", "tax", "--json");
        var tax = run.Json().GetProperty("objectives").GetProperty("tax").GetDouble();
        WrongAnswerException.ThrowUnless(Math.Abs(tax - 130400.23018) < 0.2, $"ten plants gave tax {tax}");
        return run;
    }

    /// <summary>The talks are checked afterwards, from what they have stored.</summary>
    private static Played Negotiate(BilevelTool tool, Case each, string model, int seed)
    {
        using var store = new ScratchFolder();
        string[] data = ["--data", store.PathOf("runs")];
        var run = tool.Run(
        [
            "negotiate", model, "--protocol", each.Protocol, "--objective", "tax", "--gap", $"{Gap}",
            "--policy", "concede,reservation=0%", "--seed", $"{seed}", .. data,
        ]);
        WrongAnswerException.ThrowUnless(run.ExitCode == 0, $"{each.Plants} plants did not agree: {run.Errors}");

        var id = tool.Run(["runs", "list", "--json", .. data]).Json().GetProperty("runs")[0].GetProperty("id").GetString()!;
        var talks = tool.Run(["runs", "show", id, "--json", .. data]).Json();
        List<JsonElement> plans =
        [
            .. talks.GetProperty("rounds").EnumerateArray()
                .Select(round => round.TryGetProperty("compromise", out var compromise) ? compromise : round),
        ];
        WrongAnswerException.ThrowUnless(talks.GetProperty("status").GetString() == "agreed", "the stored talks are not agreed");
        WrongAnswerException.ThrowUnless(
            plans.TrueForAll(plan => plan.GetProperty("verified").GetBoolean()), "a round has no verified plan");
        var (first, best) = (plans[0].GetProperty("objectives").GetProperty("tax").GetDouble(), ManyPlants.BestTax(each.Plants));
        WrongAnswerException.ThrowUnless(
            each.Protocol != "quota" || Math.Abs(first - best!.Value) <= Gap * best, $"the first round gave tax {first}");
        return new(run, plans.Count, plans.Max(plan => plan.GetProperty("gap").GetDouble()));
    }

    /// <summary>Over HTTP, after the first round. Each time another plant tries a tenth of its range more than it has.</summary>
    private static async Task<double> TrialSecondsAsync(BilevelTool tool, string model)
    {
        var seconds = new List<double>();
        using var testbed = new Testbed(tool);
        await testbed.OnClusterAsync(1, async cluster =>
        {
            await using var engine = Testbed.EngineOf(cluster);
            var record = await engine.OpenAsync(
                ModelSource.FromFile(model), new(Protocol.Mediated) { Options = new() { Objective = "tax", Gap = Gap } });
            record = await engine.MoveAsync(record.Id, new("first", [], Timing.Now));
            foreach (var share in record.SharesIn(1).Skip(1).Where(share => share.Share < 0.8).Take(Trials))
            {
                var range = record.Ranges.Single(range => range.Objective == share.Objective);
                var floor = share.Value + ((range.Best - range.Worst) / 10);
                var clock = Stopwatch.StartNew();
                var trial =
                    await engine.TryAsync(record.Id, new(share.Party, new() { Bounds = [new(share.Objective, floor, null)] }));
                seconds.Add(clock.Elapsed.TotalSeconds);
                WrongAnswerException.ThrowUnless(
                    trial.Round.Result is { Verified: true, Plan: { } plan } && plan[share.Objective].Value >= floor
                        && Math.Abs(trial.Limits[0].Limit - range.Best ?? double.NaN) <= Gap * range.Best,
                    $"the trial of {share.Party} missed its floor or its best");
            }
        });
        return seconds.Order().ElementAt(seconds.Count / 2);
    }

    /// <param name="Protocol">The protocol, with its default method.</param>
    /// <param name="Plants">How many plants.</param>
    /// <param name="Solves">The target, in ten-plant solves.</param>
    private sealed record Case(string Protocol, int Plants, int Solves);

    private sealed record Played(TimedProcess Run, int Rounds, double WidestGap);
}
