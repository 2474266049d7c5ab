using System.CommandLine;
using BilevelActors.Cli.Options;
using BilevelActors.Server.Hosting;
using BilevelActors.Server.Settings;

namespace BilevelActors.Cli.Commands;

/// <summary><c>bilevel serve</c>: a silo with the HTTP API and the web page, by itself or in a cluster.</summary>
internal static class ServeCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "serve",
            "Host a silo with the HTTP API and the web page. BILEVEL_TOKEN holds the operator's token."
        );
        var options = Setting.All.Where(setting => !setting.IsSecret).ToDictionary(setting => setting.Name, OptionOf);
        var file = OptionValues.Text(
            "--settings",
            "FILE",
            "The JSON file of settings. Default: appsettings.json, if there is one."
        );
        Array.ForEach([.. options.Values, file], command.Add);
        command.SetAction(
            (parsed, _) =>
            {
                var given = options
                    .Where(option => parsed.GetResult(option.Value) is { Implicit: false })
                    .ToDictionary(
                        option => option.Key,
                        option => option.Value is Option<string?> text ? parsed.GetValue(text) ?? "" : bool.TrueString
                    );
                return ServeAsync(SettingsReader.Read(given, terminal.Variable, parsed.GetValue(file)), terminal);
            }
        );
        return command;
    }

    private static Option OptionOf(Setting setting) =>
        setting.Value is null
            ? OptionValues.Flag($"--{setting.Name}", setting.Description)
            : OptionValues.Text($"--{setting.Name}", setting.Value, setting.Description);

    private static async Task<int> ServeAsync(ServerSettings settings, Terminal terminal)
    {
        var stop = terminal.WatchInterrupt();
        try
        {
            await using var server = await BilevelServer.StartAsync(settings, stop);
            terminal.Print($"Listening on {server.Address.GetLeftPart(UriPartial.Authority)}");
            using var either = CancellationTokenSource.CreateLinkedTokenSource(stop, server.Ending);
            await Task.Delay(Timeout.Infinite, either.Token)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
            terminal.Tell("Stopping. Unfinished runs continue on another silo, or at the next start.");
        }
        catch (Exception) when (stop.IsCancellationRequested)
        {
            terminal.Tell("Stopped while starting.");
        }

        return stop.IsCancellationRequested ? ExitCodes.Success : ExitCodes.Fault;
    }
}
