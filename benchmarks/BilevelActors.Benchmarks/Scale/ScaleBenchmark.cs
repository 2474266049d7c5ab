using System.CommandLine;

namespace BilevelActors.Benchmarks.Scale;

/// <summary>The stone case on grains from ten plants to ten thousand, as whole processes with verification.</summary>
internal static class ScaleBenchmark
{
    private const double Gap = 1e-5;
    private const int Largest = 10_000;

    public static Command Create()
    {
        var repeats = new Option<int>("--repeats")
        {
            Description = "Runs of each case; the median counts.",
            DefaultValueFactory = _ => 3,
        };
        var command = new Command("scale", "Ten to ten thousand plants on grains.") { repeats };
        command.SetAction(given => Run(BilevelTool.From(given), given.GetValue(repeats)));
        return command;
    }

    private static void Run(BilevelTool tool, int repeats)
    {
        using var scratch = new ScratchFolder();
        Case Grown(int plants, bool linear = false) =>
            new(
                plants,
                linear,
                2,
                ManyPlants.Write(scratch.PathOf($"{plants}-{linear}"), plants, linear),
                ManyPlants.BestTax(plants, linear)!.Value
            );

        var (ten, thousand, largest) = (
            new Case(10, false, 2, Repository.Example("stone/stone.bilevel"), 130400.23018),
            Grown(1000),
            Grown(Largest)
        );
        var oneThread = largest with { Threads = 1 };
        Case[] cases = [ten, Grown(100), thousand, Grown(1000, linear: true), largest, oneThread];

        // The cases take turns, so that a slow spell of the machine falls on all of them.
        var runs = Enumerable.Range(0, repeats).SelectMany(_ => cases).ToLookup(each => each, each => Solve(tool, each));
        var median = cases.ToDictionary(each => each, each => TimedProcess.MedianOf([.. runs[each]]));
        var table = new MarkdownTable(
            "Plants",
            "Threads",
            "Whole process",
            "Curves",
            "Leader",
            "Verification",
            "Start, reading, output",
            "Peak memory",
            "Gap"
        );
        foreach (var (each, run) in median)
        {
            double[] phases = [Phase(run, "curves"), Phase(run, "leader"), Phase(run, "verification")];
            table.Row([
                $"{each.Plants:N0}{(each.IsLinear ? " (LP)" : "")}",
                $"{each.Threads}",
                $"{run.Seconds:F2} s",
                .. phases.Append(run.Seconds - phases.Sum()).Select(seconds => $"{seconds:F2} s"),
                $"{run.PeakBytes / 1e6:F0} MB",
                $"{run.Json().GetProperty("gap").GetDouble():0.#e0}",
            ]);
        }

        double Tracing(Case each) => runs[each].Select(run => Phase(run, "curves")).Order().ElementAt(repeats / 2);
        var (toThousand, toLargest) = (
            median[thousand].Seconds / median[ten].Seconds,
            median[largest].Seconds / median[ten].Seconds
        );
        var (peak, speedUp) = (runs[largest].Max(run => run.PeakBytes) / 1e9, Tracing(oneThread) / Tracing(largest));
        var targets = MarkdownTable.OfTargets();
        targets.Target("1,000 plants within 3 times the ten-plant run", $"{toThousand:F2} times", toThousand <= 3);
        targets.Target("10,000 plants within 10 times the ten-plant run", $"{toLargest:F2} times", toLargest <= 10);
        targets.Target("10,000 plants under 1.5 GB", $"{peak:F2} GB", peak < 1.5);
        targets.Target(
            "Curve tracing at least 1.6 times faster on two threads than on one",
            $"{speedUp:F2} times",
            speedUp >= 1.6
        );
    }

    private static TimedProcess Solve(BilevelTool tool, Case each)
    {
        var run = tool.Run(
            "solve",
            each.Model,
            "--objective",
            "tax",
            "--gap",
            $"{Gap}",
            "--threads",
            $"{each.Threads}",
            "--json",
            "--timings"
        );
        var result = run.Json();
        WrongAnswerException.ThrowUnless(
            result.GetProperty("status").GetString() == "optimal" && result.GetProperty("verified").GetBoolean(),
            $"{each.Plants} plants were not proved"
        );

        // The tax on record is a plan's, so no bound may be below it, and ours is within the gap of it on either side.
        var (tax, bound) = (
            result.GetProperty("objectives").GetProperty("tax").GetDouble(),
            result.GetProperty("bound").GetDouble()
        );
        WrongAnswerException.ThrowUnless(
            Math.Abs(tax - each.BestTax) <= Gap * each.BestTax && bound >= each.BestTax * (1 - 1e-8),
            $"{each.Plants} plants gave tax {tax} and bound {bound}, against {each.BestTax}"
        );
        return run;
    }

    private static double Phase(TimedProcess run, string phase) =>
        run.Json().GetProperty("phases").GetProperty(phase).GetDouble();

    private sealed record Case(int Plants, bool IsLinear, int Threads, string Model, double BestTax);
}
