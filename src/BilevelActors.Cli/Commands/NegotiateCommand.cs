using System.CommandLine;
using BilevelActors.Cli.Negotiating;
using BilevelActors.Cli.Options;
using BilevelActors.Server.Storage;

namespace BilevelActors.Cli.Commands;

/// <summary><c>bilevel negotiate</c>: rounds between the parties, each played by a script, a person or a policy.</summary>
internal static class NegotiateCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("negotiate", "Play rounds between the parties, from a script, a prompt or policies.");
        var (model, talks) = (new ModelChoice(command), new TalksChoice(command));
        var engines = new EngineChoice(command, negotiates: true);
        var (output, report) = (new OutputChoice(command), new ReportChoice(command));
        command.SetAction(async (parsed, _) =>
        {
            var settings = talks.Read(parsed, model.Encoding(parsed));
            if (talks.Seeds(parsed) is { } seeds)
            {
                var subject = model.Load(parsed, terminal);
                var files = report.Read(parsed, terminal, subject.Source);
                var simulation = new ManySeeds(terminal, output, parsed)
                {
                    Report = summary => files?.Write(subject.Source, settings, summary),
                };
                if (!engines.IsRemote(parsed))
                {
                    return simulation.InProcess(
                        subject, settings, seeds, parsed.GetValue<int?>("--threads"), new(engines.Policies(parsed)));
                }

                await using var cluster = engines.Start(parsed);
                return simulation.On(cluster, subject.Source, settings, seeds);
            }

            await using var engine = engines.Start(parsed, DataFolders.Default);
            var (source, loaded) = model.Load(parsed, terminal);
            var reports = report.Read(parsed, terminal, source);
            var session = new NegotiationSession(terminal, engine, output, parsed);
            var exitCode = await session.OpenAsync(source, settings, loaded.Title);
            if (session.Record is { } record)
            {
                reports?.Write(source, record);
            }

            return exitCode;
        });
        return command;
    }
}
