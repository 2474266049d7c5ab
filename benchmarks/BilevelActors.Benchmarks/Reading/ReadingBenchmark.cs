using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;
using BilevelActors.Formats;
using BilevelActors.Modeling.Reductions;

namespace BilevelActors.Benchmarks.Reading;

/// <summary>
/// Reading and reducing each kind of input at its usual size and at ten times that, each in a process of its own.
/// </summary>
internal static class ReadingBenchmark
{
    public static Command Create()
    {
        var once = new Option<string>("--once") { Description = "Read this one model and print its figures as JSON." };
        var size = new Option<int>("--size") { Description = "The usual size.", DefaultValueFactory = _ => 10_000 };
        var command = new Command("reading", "Reading models at their usual size and at ten times that.") { once, size };
        command.SetAction(given =>
        {
            if (given.GetValue(once) is { } model)
            {
                ReadOnce(model);
            }
            else
            {
                Run(given.GetValue(size));
            }
        });
        return command;
    }

    private static void Run(int usualSize)
    {
        using var scratch = new ScratchFolder();
        var table = new MarkdownTable("Input", "Size", "Reading", "Reduction", "Reload with other parameters", "Peak memory");
        double Measure(string input, int size, string path, int variables)
        {
            var run = TimedProcess.Run(Environment.ProcessPath!, ["reading", "--once", path], TimeSpan.FromMinutes(5));
            var figures = run.Json().Deserialize<Figures>()!;
            WrongAnswerException.ThrowUnless(figures.Variables == variables, $"{path} gave {figures.Variables} variables");
            var reload = figures.Reload is { } seconds ? $"{seconds:F2} s" : "";
            table.Row(
                input,
                $"{size:N0}",
                $"{figures.Reading:F2} s",
                $"{figures.Reduction:F2} s",
                reload,
                $"{figures.Peak / 1e6:F0} MB");
            return figures.Reading + figures.Reduction;
        }

        double Plants(int size) =>
            Measure("Stone tables, plants", size, ManyPlants.Write(scratch.PathOf($"{size}"), size), 10 * size);
        double Text(int size) => Measure("Model text, rows", size, LongInputs.WriteModel(scratch, size), size + 1);
        double Mps(int size) => Measure("MPS + AUX, rows", size, LongInputs.WriteMps(scratch, size), size + 1);

        Plants(10);
        var (usual, tenfold, most) = (Plants(usualSize), Plants(10 * usualSize), Plants(20 * usualSize));
        (string Input, double Usual, double Tenfold)[] growth =
        [
            ("plants", usual, tenfold),
            ("model text", Text(usualSize), Text(10 * usualSize)),
            ("MPS", Mps(usualSize), Mps(10 * usualSize)),
        ];

        var targets = MarkdownTable.OfTargets();
        targets.Target($"{usualSize:N0} plants read and reduced within 1 s", $"{usual:F2} s", usual < 1);
        targets.Target($"{20 * usualSize:N0} plants within 30 times that", $"{most / usual:F1} times", most <= 30 * usual);
        foreach (var (input, small, large) in growth)
        {
            targets.Target($"Ten times the {input} within 15 times the time", $"{large / small:F1} times", large <= 15 * small);
        }
    }

    private static void ReadOnce(string path)
    {
        var clock = Stopwatch.StartNew();
        var source = ModelSource.FromFile(path);
        var model = source.Load();
        var reading = clock.Elapsed.TotalSeconds;
        var variables = CrispReduction.Reduce(model).Variables.Length;
        var reduction = clock.Elapsed.TotalSeconds - reading;
        var peak = Process.GetCurrentProcess().PeakWorkingSet64;

        double? reload = null;
        if (model.Parameters.FirstOrDefault() is { Key: not null } parameter)
        {
            clock.Restart();
            source.WithParameter(parameter.Key, parameter.Value + 1).Load();
            reload = clock.Elapsed.TotalSeconds;
        }

        Console.WriteLine(JsonSerializer.Serialize(new Figures(reading, reduction, reload, peak, variables)));
    }

    private sealed record Figures(double Reading, double Reduction, double? Reload, long Peak, int Variables);
}
