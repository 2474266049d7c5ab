using System.Globalization;
using System.Net;
using System.Net.Sockets;
using BilevelActors.Modeling;
using BilevelActors.Negotiation.Policies;
using Microsoft.Extensions.Configuration;

namespace BilevelActors.Server.Settings;

/// <summary>Gathers a server's settings. An option beats an environment variable, which beats the file.</summary>
internal sealed class SettingsReader
{
    private const string UsualFile = "appsettings.json";
    private const string Section = "Bilevel";

    private readonly Dictionary<string, (string Text, string Origin)> given = [];

    /// <param name="options">The command line's values, by <see cref="Setting.Name"/>.</param>
    /// <param name="variable">Looks up an environment variable.</param>
    /// <param name="file">The settings file; null for <c>appsettings.json</c> in the current folder, if there is one.</param>
    public static ServerSettings Read(IReadOnlyDictionary<string, string> options, Func<string, string?> variable, string? file)
    {
        var configuration = ReadFile(file);
        var (reader, section) = (new SettingsReader(), configuration.GetSection(Section));
        if (
            section
                .GetChildren()
                .Select(child => child.Key)
                .Except(Setting.All.Select(one => one.Key), StringComparer.OrdinalIgnoreCase)
                .FirstOrDefault() is
            { } unknown
        )
        {
            throw new InputException(
                $"{file ?? UsualFile} has no setting '{unknown}' under '{Section}'.",
                $"Use one of: {string.Join(", ", Setting.All.Select(setting => setting.Key))}."
            );
        }

        foreach (var setting in Setting.All)
        {
            reader.Offer(setting, options.GetValueOrDefault(setting.Name), $"--{setting.Name}");
            reader.Offer(setting, variable(setting.Variable), setting.Variable);
            reader.Offer(setting, section[setting.Key], $"{setting.Key} in {file ?? UsualFile}");
        }

        return reader.Settings() with
        {
            Logging = configuration.GetSection("Logging"),
        };
    }

    private static IConfigurationRoot ReadFile(string? file)
    {
        try
        {
            return new ConfigurationBuilder()
                .AddJsonFile(Path.GetFullPath(file ?? UsualFile), optional: file is null)
                .AddEnvironmentVariables()
                .Build();
        }
        catch (Exception failure)
            when (failure is InvalidDataException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            var reason = failure is FileNotFoundException ? "There is no such file." : failure.GetBaseException().Message;
            throw new InputException($"The settings in '{file ?? UsualFile}' cannot be read. {reason}", "Give a JSON file.");
        }
    }

    private static IPAddress OwnAddress() =>
        Dns.GetHostAddresses(Dns.GetHostName())
            .Where(address => !IPAddress.IsLoopback(address) && !address.IsIPv6LinkLocal)
            .MinBy(address => address.AddressFamily != AddressFamily.InterNetwork)
        ?? throw new InputException(
            "This host's name stands for no address but loopback.",
            "Give the silo's address as a number."
        );

    private void Offer(Setting setting, string? text, string origin)
    {
        if (!string.IsNullOrWhiteSpace(text))
        {
            given.TryAdd(setting.Name, (text.Trim(), origin));
        }
    }

    private ServerSettings Settings()
    {
        var usual = new ServerSettings();
        return new()
        {
            Address = Address("address") ?? usual.Address,
            Port = Port("port") ?? usual.Port,
            Token = Token(),
            Data = Text("data"),
            Redis = Text("redis"),
            RedisPassword = Text("redis-password"),
            Cluster = ClusterName() ?? usual.Cluster,
            SiloAddress = SiloAddress() ?? usual.SiloAddress,
            SiloPort = Port("silo-port") ?? usual.SiloPort,
            GatewayPort = Port("gateway-port") ?? usual.GatewayPort,
            TrustedNetwork = Switch("trusted-network"),
            Certificate = Certificate("certificate"),
            SiloCertificate = Certificate("silo-certificate"),
            SiloAuthority = Beside("silo-authority", "silo-certificate"),
            MaxRequestMegabytes = Whole("max-request-mb", 1, 1000) ?? usual.MaxRequestMegabytes,
            OperatorRate = Whole("operator-rate", 1, 1_000_000) ?? usual.OperatorRate,
            PartyRate = Whole("party-rate", 1, 1_000_000) ?? usual.PartyRate,
            Retention = Whole("keep-days", 1, 36_500) is { } days ? TimeSpan.FromDays(days) : null,
            Runs = usual.Runs with
            {
                Threads = Whole("threads", 1, 1024) ?? usual.Runs.Threads,
                RunningLimit = Whole("max-running", 1, 1024) ?? usual.Runs.RunningLimit,
                QueueLimit = Whole("max-queued", 0, 1_000_000) ?? usual.Runs.QueueLimit,
                Policies = Text("policies") is { } files ? new(PolicyAssemblies.Load(files)) : usual.Runs.Policies,
            },
        };
    }

    private string? Text(string name) => given.TryGetValue(name, out var value) ? value.Text : null;

    private int? Port(string name) => Whole(name, 0, IPEndPoint.MaxPort);

    private int? Whole(string name, int least, int most) =>
        Text(name) is not { } text ? null
        : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var value) && value >= least && value <= most
            ? value
        : throw Misfit(name, $"Give a whole number from {least} to {most}.");

    private bool Switch(string name) =>
        bool.TryParse(Text(name) ?? bool.FalseString, out var value) ? value : throw Misfit(name, "Give true or false.");

    private IPAddress? Address(string name) =>
        Text(name) switch
        {
            null => null,
            "localhost" => IPAddress.Loopback,

            // The parser also takes a bare number, such as a port, for an address.
            var text when text.AsSpan().ContainsAny('.', ':') && IPAddress.TryParse(text, out var address) => address,
            _ => throw Misfit(name, "Give an IP address, such as 127.0.0.1."),
        };

    private IPAddress? SiloAddress()
    {
        var address = Text("silo-address") == "auto" ? OwnAddress() : Address("silo-address");
        return IPAddress.Any.Equals(address) || IPAddress.IPv6Any.Equals(address)
            ? throw Misfit("silo-address", "Give the one address at which other silos reach this one, or 'auto'.")
            : address;
    }

    private string? ClusterName() =>
        Text("cluster") is var name && (name ?? "").All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_')
            ? name
            : throw Misfit("cluster", "Use letters, digits, '-' and '_'.");

    private string? Token() =>
        Text("token") is var token && (token ?? "").All(letter => letter is > ' ' and <= '~')
            ? token
            : throw new InputException(
                $"{given["token"].Origin} cannot be sent in a header.",
                "Use ASCII letters, digits and signs only."
            );

    private CertificateFiles? Certificate(string name)
    {
        var key = Beside($"{name}-key", name);
        return Text(name) is { } path ? new(path, key, Text($"{name}-password")) : null;
    }

    /// <summary>Half of a TLS set-up must not pass for none.</summary>
    private string? Beside(string name, string needed) =>
        Text(name) is not null && Text(needed) is null
            ? throw new InputException($"{given[name].Origin} is of no use without --{needed}.", "Give both or neither.")
            : Text(name);

    private InputException Misfit(string name, string remedy) =>
        new($"'{given[name].Text}' does not fit {given[name].Origin}.", remedy);
}
