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
        var (engines, output) = (new EngineChoice(command), new OutputChoice(command));
        command.SetAction(async (parsed, _) =>
        {
            var settings = talks.Read(parsed);
            if (talks.Seeds(parsed) is { } seeds)
            {
                var simulation = new ManySeeds(terminal, output, parsed);
                if (!engines.IsRemote(parsed))
                {
                    return simulation.InProcess(model.Load(parsed, terminal), settings, seeds, parsed.GetValue<int?>("--threads"));
                }

                await using var cluster = engines.Start(parsed);
                return simulation.On(cluster, model.Load(parsed, terminal).Source, settings, seeds);
            }

            await using var engine = engines.Start(parsed, DataFolders.Default);
            var (source, loaded) = model.Load(parsed, terminal);
            return await new NegotiationSession(terminal, engine, output, parsed).OpenAsync(source, settings, loaded.Title);
        });
        return command;
    }
}
