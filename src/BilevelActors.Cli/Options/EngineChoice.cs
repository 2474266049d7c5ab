using System.CommandLine;
using BilevelActors.Client;
using BilevelActors.Server.Hosting;

namespace BilevelActors.Cli.Options;

/// <summary>The options that say where the work runs.</summary>
internal sealed class EngineChoice
{
    private const int MostThreads = 1024;

    private readonly Option<bool> direct = OptionValues.Flag("--direct", "Call the solver libraries with no silo.");
    private readonly Option<string?> data = OptionValues.Text("--data", "FOLDER", "The store that keeps runs.");
    private readonly Option<int?> threads =
        OptionValues.Whole("--threads", "N", "How many followers are solved at once. Default: one a processor.", 1, MostThreads);

    public EngineChoice(Command command) => Array.ForEach<Option>([direct, threads, data], command.Add);

    /// <summary>Returns at once; a silo starts in the background.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="usualDataFolder">The store to use without <c>--data</c>. When null, nothing is kept.</param>
    public IEngine Start(ParseResult parsed, string? usualDataFolder = null) => Engines.Start(new EngineOptions
    {
        Direct = parsed.GetValue(direct),
        Threads = parsed.GetValue(threads) ?? Environment.ProcessorCount,
        DataFolder = parsed.GetValue(data) ?? usualDataFolder,
    });
}
