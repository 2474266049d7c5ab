using System.CommandLine;
using BilevelActors.Cli.Options;
using BilevelActors.Cli.Output;
using BilevelActors.Client;
using BilevelActors.Formats.Json;

namespace BilevelActors.Cli.Commands;

/// <summary><c>bilevel solve</c>: one model to one verified result.</summary>
internal static class SolveCommand
{
    public static Command Create(Terminal terminal)
    {
        var timings = OptionValues.Flag("--timings", "Add the time that each phase took.");
        var command = new Command("solve", "Find and verify the plan that serves the leader best.");
        var (model, settings, engines) = (new ModelChoice(command), new SolveSettings(command), new EngineChoice(command));
        var (output, report) = (new OutputChoice(command), new ReportChoice(command));
        command.Add(timings);
        command.SetAction(async (parsed, _) =>
        {
            var options = settings.Read(parsed);
            var stop = terminal.WatchInterrupt();
            await using var engine = engines.Start(parsed);
            using var progress = output.Progress(parsed, terminal, stop);
            var (source, loaded) = model.Load(parsed, terminal);
            var reports = report.Read(parsed, terminal, source);
            var result = await engine.SolveAsync(source, options, progress, stop);
            progress.End();

            // Without the times, the same input prints the same bytes.
            result = parsed.GetValue(timings) ? result : result with { Phases = [] };
            if (output.Json(parsed))
            {
                terminal.PrintJson(writer => ResultJson.WriteMembers(writer, result));
            }
            else
            {
                terminal.Print(loaded.Title is { } title ? [title, ""] : []);
                ResultView.Show(terminal, result, output.MostRows(parsed));
            }

            reports?.Write(new SolveJob(source, options), new() { Solve = result });
            return ExitCodes.Of(result.Status);
        });
        return command;
    }
}
