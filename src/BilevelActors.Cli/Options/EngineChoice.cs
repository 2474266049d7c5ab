using System.CommandLine;
using BilevelActors.Client;
using BilevelActors.Client.Http;
using BilevelActors.Modeling;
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

    private readonly Option<string?> server =
        OptionValues.Text("--server", "URL", "Send the work to 'bilevel serve'. With commas, several silos of one cluster.");

    private readonly bool onlyLooks;

    /// <param name="command">The command that takes the options.</param>
    /// <param name="onlyLooks">True for a command that solves nothing, and so needs no silo.</param>
    public EngineChoice(Command command, bool onlyLooks = false)
    {
        this.onlyLooks = onlyLooks;
        Array.ForEach<Option>(onlyLooks ? [data, server] : [direct, threads, data, server], command.Add);
    }

    /// <summary>Whether the work goes to a server, where it outlives this command.</summary>
    public bool IsRemote(ParseResult parsed) => parsed.GetValue(server) is not null;

    /// <summary>Returns at once; a silo starts in the background.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="usualDataFolder">The store to use without <c>--data</c>. When null, nothing is kept.</param>
    public IEngine Start(ParseResult parsed, string? usualDataFolder = null) =>
        IsRemote(parsed) ? Connect(parsed) : Engines.Start(new()
        {
            Direct = onlyLooks || parsed.GetValue(direct),
            Threads = parsed.GetValue(threads) ?? Environment.ProcessorCount,
            DataFolder = parsed.GetValue(data) ?? usualDataFolder,
        });

    private static Uri AddressOf(string given) =>
        Uri.TryCreate(
            given.Contains("://", StringComparison.Ordinal) ? given : $"http://{given}", UriKind.Absolute, out var address)
        && address is { Scheme: "http" or "https", UserInfo: "", Query: "", Fragment: "" }
            ? address
            : throw new InputException("--server needs a plain HTTP address.", "Write it as in --server http://127.0.0.1:5080.");

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name)?.Trim() is { Length: > 0 } text ? text : null;

    private HttpEngine Connect(ParseResult parsed)
    {
        if (Array.Find<Option>([direct, threads, data], option => parsed.GetResult(option) is { Implicit: false }) is { } local)
        {
            throw new InputException(
                $"{local.Name} does not go with --server.", "A server has its own threads and store: leave one out.");
        }

        return new(new()
        {
            Servers = [.. parsed.GetValue(server)!.Split(',', StringSplitOptions.TrimEntries).Select(AddressOf)],
            Token = Variable("BILEVEL_TOKEN"),
            AuthorityFile = Variable("BILEVEL_AUTHORITY"),
        });
    }
}
