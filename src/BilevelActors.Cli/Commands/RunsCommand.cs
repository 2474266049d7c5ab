using System.CommandLine;
using BilevelActors.Cli.Negotiating;
using BilevelActors.Cli.Options;
using BilevelActors.Cli.Runs;
using BilevelActors.Client;
using BilevelActors.Formats.Json;
using BilevelActors.Formats.Text;
using BilevelActors.Modeling;
using BilevelActors.Server.Storage;

namespace BilevelActors.Cli.Commands;

/// <summary><c>bilevel runs</c>: the runs in a store or on a server.</summary>
internal static class RunsCommand
{
    private const int UsualLimit = 50;

    public static Command Create(Terminal terminal)
    {
        var command = new Command("runs", "List, show, resume, export and delete stored runs.")
        {
            Listing(new("list", "List the runs, newest first."), terminal),
            Show(terminal),
            Resume(terminal),
            Export(terminal),
            Delete(terminal),
        };
        return Listing(command, terminal);
    }

    private static Argument<string> Id() => new("ID") { Description = "The run, as 'bilevel runs list' names it." };

    private static Command Listing(Command command, Terminal terminal)
    {
        var limit = OptionValues.Whole("--limit", "N", $"How many to list at most. Default: {UsualLimit}.", 1, int.MaxValue);
        var (engines, json) = (new EngineChoice(command, onlyLooks: true), OutputChoice.JsonFlag());
        command.Add(limit);
        command.Add(json);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                await using var engine = engines.Start(parsed, DataFolders.Default);
                var (runs, most) = (new List<RunInfo>(), parsed.GetValue(limit) ?? UsualLimit);
                RunPage? page = null;
                do
                {
                    page = await engine.ListAsync(page?.Next, Math.Min(most - runs.Count, RunListView.LongestPage), cancellation);
                    runs.AddRange(page.Runs);
                } while (page.Next is not null && runs.Count < most);

                RunListView.Show(terminal, runs, hasMore: page.Next is not null, parsed.GetValue(json));
            }
        );
        return command;
    }

    private static Command Show(Terminal terminal)
    {
        var (id, json) = (Id(), OutputChoice.JsonFlag());
        var all = OptionValues.Flag("--all", "List every value, where long tables would be summarised.");
        var command = new Command("show", "Show a run's state, and its result or rounds.") { id, json, all };
        var (engines, report) = (new EngineChoice(command, onlyLooks: true), new ReportChoice(command));
        command.SetAction(
            async (parsed, _) =>
            {
                var reports = report.Read(parsed, terminal);
                await using var engine = engines.Start(parsed, DataFolders.Default);
                var view = await RunView.ReadAsync(engine, parsed.GetRequiredValue(id));
                view.Show(terminal, parsed.GetValue(json), parsed.GetValue(all) ? int.MaxValue : Output.PlanView.UsualRows);
                await (reports?.WriteAsync(engine, view.Run.Id) ?? Task.CompletedTask);
            }
        );
        return command;
    }

    private static Command Resume(Terminal terminal)
    {
        var id = Id();
        var script = OptionValues.Text("--script", "FILE", "Go on with this script, from its first entry not yet played.");
        var encoding = OptionValues.Text("--encoding", "NAME", "The script's encoding if it is not Unicode, such as gb18030.");
        var prompt = OptionValues.Flag("--prompt", "Go on at the prompt, though the talks were scripted.");
        var command = new Command("resume", "Continue a run, and print and exit as its own command would.")
        {
            id,
            script,
            encoding,
            prompt,
        };
        var (engines, output) = (new EngineChoice(command, negotiates: true), new OutputChoice(command));
        command.SetAction(
            async (parsed, cancellation) =>
            {
                await using var engine = engines.Start(parsed, DataFolders.Default);
                var run = parsed.GetRequiredValue(id);
                if (RunIds.IsNegotiation(run))
                {
                    var session = new NegotiationSession(terminal, engine, output, parsed);
                    return await session.ResumeAsync(
                        run,
                        parsed.GetValue(script),
                        parsed.GetValue(encoding),
                        parsed.GetValue(prompt)
                    );
                }

                if (parsed.GetValue(script) is not null || parsed.GetValue(prompt))
                {
                    throw new InputException($"Run {run} is not a negotiation.", "Leave out --script and --prompt.");
                }

                var stop = terminal.WatchInterrupt();
                await engine.ResumeAsync(run, cancellation);
                JobResult result;
                using (var progress = output.Progress(parsed, terminal, stop))
                {
                    result = await engine.FinishAsync(run, progress, stop);
                }

                var view = JobResultView.Of(result);
                view.Show(terminal, output.Json(parsed), output.MostRows(parsed));
                return view.ExitCode;
            }
        );
        return command;
    }

    private static Command Export(Terminal terminal)
    {
        var id = Id();
        var target = new Argument<string?>("OUTPUT")
        {
            Description = "The JSON file. Default: standard output.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var named = new Option<string?>("--output", "-o") { HelpName = "FILE", Description = "The same as OUTPUT." };
        var inputs = OptionValues.Text("--inputs", "FOLDER", "Also write the model, tables and script that the run was given.");
        var force = OptionValues.Flag("--force", "Replace files that exist.");
        var json = OptionValues.Flag("--json", "Changes nothing: an export is always JSON.");
        var command = new Command("export", "Write a run's result or rounds as JSON.") { id, target, named, inputs, force, json };
        var engines = new EngineChoice(command, onlyLooks: true);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                await using var engine = engines.Start(parsed, DataFolders.Default);
                var view = await RunView.ReadAsync(engine, parsed.GetRequiredValue(id));
                var file = parsed.GetValue(target) ?? parsed.GetValue(named);
                var given = parsed.GetValue(inputs) is { } folder
                    ? new RunInputs(await engine.JobAsync(view.Run.Id, cancellation), folder)
                    : null;
                string?[] paths = [file, .. given?.Files.Keys.AsEnumerable() ?? []];
                var taken = paths.FirstOrDefault(path => File.Exists(path) && new FileInfo(path).Length > 0);
                if (taken is not null && !parsed.GetValue(force))
                {
                    throw new InputException($"'{taken}' exists.", "Name another place, or add --force.");
                }

                given?.Write(terminal);
                if (file is null)
                {
                    terminal.PrintJson(view.WriteMembers);
                }
                else
                {
                    OutputFile.Write(file, stream => JsonText.WriteObject(stream, view.WriteMembers, indented: true));
                }
            }
        );
        return command;
    }

    private static Command Delete(Terminal terminal)
    {
        var ids = new Argument<string[]>("ID") { Description = "The runs.", Arity = ArgumentArity.OneOrMore };
        var json = OutputChoice.JsonFlag();
        var command = new Command("delete", "Remove runs with all that is stored of them.") { ids, json };
        var engines = new EngineChoice(command, onlyLooks: true);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                await using var engine = engines.Start(parsed, DataFolders.Default);
                var doomed = parsed.GetRequiredValue(ids).Distinct().ToList();

                // A mistyped id deletes none of them.
                foreach (var id in doomed)
                {
                    await engine.WatchAsync(id, TimeSpan.Zero, cancellation);
                }

                foreach (var id in doomed)
                {
                    await engine.DeleteAsync(id, cancellation);
                    terminal.Print(parsed.GetValue(json) ? [] : [$"Deleted {id}"]);
                }

                if (parsed.GetValue(json))
                {
                    terminal.PrintJson(writer => writer.WriteStrings("deleted", doomed));
                }
            }
        );
        return command;
    }
}
