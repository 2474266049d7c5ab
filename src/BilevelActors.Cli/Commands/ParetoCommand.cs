using System.CommandLine;
using BilevelActors.Cli.Options;
using BilevelActors.Cli.Runs;
using BilevelActors.Client;
using BilevelActors.Modeling;

namespace BilevelActors.Cli.Commands;

/// <summary><c>bilevel pareto</c>: the trade-offs among the leader's objectives.</summary>
internal static class ParetoCommand
{
    public static Command Create(Terminal terminal)
    {
        var points = OptionValues.Whole(
            "--points", "N", $"How many points to look for. Default: {Front.UsualPoints}.", 2, Front.MostPoints);
        var command = new Command("pareto", "Show the trade-offs among the leader's objectives.") { points };
        var (model, settings, engines) = (new ModelChoice(command), new SolveSettings(command), new EngineChoice(command));
        var (output, report) = (new OutputChoice(command), new ReportChoice(command));
        command.SetAction(async (parsed, _) =>
        {
            var options = settings.Read(parsed);
            await using var engine = engines.Start(parsed);
            var (source, loaded) = model.Load(parsed, terminal);
            var reports = report.Read(parsed, terminal, source);
            var stop = terminal.WatchInterrupt();
            var wanted = parsed.GetValue(points) ?? Front.UsualPoints;
            Front front;
            using (var progress = output.Progress(parsed, terminal, stop))
            {
                front = await engine.ParetoAsync(source, wanted, options, progress, stop);
            }

            var result = new JobResult { Front = front };
            var view = JobResultView.Of(result);
            terminal.Print(!output.Json(parsed) && loaded.Title is { } title ? [title, ""] : []);
            view.Show(terminal, output.Json(parsed), output.MostRows(parsed));
            reports?.Write(new ParetoJob(source, options, wanted), result);
            return view.ExitCode;
        });
        return command;
    }
}
