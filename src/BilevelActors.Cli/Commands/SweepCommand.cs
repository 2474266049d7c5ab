using System.CommandLine;
using BilevelActors.Cli.Options;
using BilevelActors.Cli.Runs;
using BilevelActors.Client;
using BilevelActors.Modeling;

namespace BilevelActors.Cli.Commands;

/// <summary><c>bilevel sweep</c>: how the answer leans on parameters.</summary>
internal static class SweepCommand
{
    public static Command Create(Terminal terminal)
    {
        var vary = OptionValues.Repeatable(
            "--vary",
            "NAME=a,b,c",
            "A parameter and its values, or FROM:TO:STEP. Repeat it for a grid."
        );
        var command = new Command("sweep", "Solve over a grid of parameter values.") { vary };
        var (model, settings, engines) = (new ModelChoice(command), new SolveSettings(command), new EngineChoice(command));
        var (output, report) = (new OutputChoice(command), new ReportChoice(command));
        command.SetAction(
            async (parsed, _) =>
            {
                var options = settings.Read(parsed);
                ImmutableArray<SweepAxis> axes = [.. parsed.Pairs(vary).Select(pair => SweepValues.Parse(pair.Name, pair.Value))];
                SweepGrid.Of(axes);
                await using var engine = engines.Start(parsed);
                var (source, loaded) = model.Load(parsed, terminal);
                var reports = report.Read(parsed, terminal, source);
                var stop = terminal.WatchInterrupt();
                Sweep sweep;
                using (var progress = output.Progress(parsed, terminal, stop))
                {
                    sweep = await engine.SweepAsync(source, axes, options, progress, stop);
                }

                var result = new JobResult { Sweep = sweep };
                var view = JobResultView.Of(result);
                terminal.Print(!output.Json(parsed) && loaded.Title is { } title ? [title, ""] : []);
                view.Show(terminal, output.Json(parsed), output.MostRows(parsed));
                reports?.Write(new SweepJob(source, options, axes), result);
                return view.ExitCode;
            }
        );
        return command;
    }
}
