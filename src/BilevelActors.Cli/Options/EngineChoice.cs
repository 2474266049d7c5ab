using System.CommandLine;
using BilevelActors.Client;
using BilevelActors.Client.Http;
using BilevelActors.Modeling;
using BilevelActors.Negotiation.Policies;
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

    private readonly Option<string?> policies =
        OptionValues.Text("--policies", "FILE", "Load custom policies from this .dll, or from several with commas.");

    private readonly bool onlyLooks;

    /// <param name="command">The command that takes the options.</param>
    /// <param name="onlyLooks">True for a command that solves nothing, and so needs no silo.</param>
    /// <param name="negotiates">True for a command that may play policies.</param>
    public EngineChoice(Command command, bool onlyLooks = false, bool negotiates = false)
    {
        this.onlyLooks = onlyLooks;
        Array.ForEach<Option>(onlyLooks ? [data, server] : [direct, threads, data, server], command.Add);
        if (negotiates)
        {
            command.Add(policies);
        }
    }

    /// <exception cref="InputException">A file cannot be loaded or holds no policy.</exception>
    public ImmutableArray<IPolicy> Policies(ParseResult parsed) =>
        parsed.GetValue(policies) is { } files ? PolicyAssemblies.Load(files) : [];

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
            Policies = Policies(parsed),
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
        Option[] locals = [direct, threads, data, policies];
        if (Array.Find(locals, option => parsed.GetResult(option) is { Implicit: false }) is { } local)
        {
            throw new InputException(
                $"{local.Name} does not go with --server.", "A server has its own threads, store and policies: leave one out.");
        }

        return new(new()
        {
            Servers = [.. parsed.GetValue(server)!.Split(',', StringSplitOptions.TrimEntries).Select(AddressOf)],
            Token = Variable("BILEVEL_TOKEN"),
            AuthorityFile = Variable("BILEVEL_AUTHORITY"),
        });
    }
}
