using System.CommandLine;
using BilevelActors.Cli.Options;
using BilevelActors.Cli.Output;
using BilevelActors.Client;
using BilevelActors.Formats.Json;
using BilevelActors.Formats.Text;
using BilevelActors.Modeling;

namespace BilevelActors.Cli.Commands;

/// <summary><c>bilevel verify</c>: whether anyone's plan holds, and what each follower would gain by deviating.</summary>
internal static class VerifyCommand
{
    public static Command Create(Terminal terminal)
    {
        var plan =
            new Argument<string>("PLAN") { Description = "A JSON file with \"variables\", such as a result of solve --json." };
        var tolerance = OptionValues.Number(
            "--tolerance", "T", "How far a rounded plan may be off, relative to each row. Default: 1e-6.", 0, 1);
        var command =
            new Command("verify", "Check whether a plan holds, and what each follower would gain by deviating.") { tolerance };
        var (model, engines, output) = (new ModelChoice(command), new EngineChoice(command), new OutputChoice(command));
        var report = new ReportChoice(command);
        command.Add(plan);
        command.SetAction(async (parsed, _) =>
        {
            await using var engine = engines.Start(parsed);
            var (source, loaded) = model.Load(parsed, terminal);
            var reports = report.Read(parsed, terminal, source);
            var file = new PlanFile(SourceText.FromFile(parsed.GetRequiredValue(plan), model.Encoding(parsed)));
            var values = file.ValuesOf([.. loaded.VariableNames]);
            var job = new VerifyJob(source, values, parsed.GetValue(tolerance));
            var stop = terminal.WatchInterrupt();
            Verification verification;
            using (var progress = output.Progress(parsed, terminal, stop))
            {
                verification = (await engine.RunAsync(job, progress, stop)).Verification!;
            }

            if (output.Json(parsed))
            {
                terminal.PrintJson(writer => VerificationJson.WriteMembers(writer, verification));
            }
            else
            {
                VerificationView.Show(terminal, verification, output.MostRows(parsed));
            }

            reports?.Write(job, new() { Verification = verification });
            return verification.Holds ? ExitCodes.Success : ExitCodes.NoPlan;
        });
        return command;
    }
}
