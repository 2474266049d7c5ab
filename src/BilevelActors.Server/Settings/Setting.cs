namespace BilevelActors.Server.Settings;

/// <summary>
/// One setting of a server, under its three names: <c>--silo-port</c>, <c>BILEVEL_SILO_PORT</c> and <c>SiloPort</c> in the file.
/// </summary>
/// <param name="Name">The option without its dashes.</param>
/// <param name="Value">What the option's help calls its value; null for a switch.</param>
/// <param name="Description">The option's help.</param>
/// <param name="IsSecret">Secrets have no option, since anyone on the machine can read a command line.</param>
internal sealed record Setting(string Name, string? Value, string Description, bool IsSecret = false)
{
    public static ImmutableArray<Setting> All { get; } =
    [
        new("port", "N", "The HTTP port; 0 for any free one. Default: 5080."),
        new("address", "IP", "Where HTTP listens. Default: 127.0.0.1. Any other than loopback needs BILEVEL_TOKEN."),
        new("token", "TEXT", "The operator's token.", IsSecret: true),
        new("data", "FOLDER", "The store that keeps runs when there is no Redis."),
        new("redis", "HOST:PORT", "Join the cluster that this Redis holds."),
        new("redis-password", "TEXT", "The password of Redis.", IsSecret: true),
        new("cluster", "NAME", "The cluster's name, so that several can share a Redis. Default: bilevel."),
        new("silo-port", "N", "The port for other silos. Default: any free one."),
        new("silo-address", "IP", "Where other silos reach this one, or 'auto' for this host's address. Default: 127.0.0.1."),
        new("gateway-port", "N", "The port for Orleans clients, which need no token. Default: none."),
        new("trusted-network", null, "Allow a silo address other than loopback without TLS."),
        new("certificate", "FILE", "Serve HTTPS with this PEM or .pfx certificate."),
        new("certificate-key", "FILE", "Its PEM key, if that is a file of its own."),
        new("certificate-password", "TEXT", "Its password.", IsSecret: true),
        new("silo-certificate", "FILE", "Use mutual TLS between silos with this PEM or .pfx certificate."),
        new("silo-certificate-key", "FILE", "Its PEM key, if that is a file of its own."),
        new("silo-certificate-password", "TEXT", "Its password.", IsSecret: true),
        new("silo-authority", "FILE", "The authority that signs silos' certificates. Default: all silos hold the same one."),
        new("policies", "FILE", "Load custom policies from this .dll, or from several with commas. Every silo needs them."),
        new("threads", "N", "How many followers are solved at once. Default: one a processor."),
        new("max-running", "N", "How many jobs, and how many rounds, run at once. Default: one a processor, at least 2."),
        new("max-queued", "N", "How many more may wait before one is refused. Default: 100."),
        new("max-request-mb", "N", "The largest request of the operator. Default: 256."),
        new("operator-rate", "N", "Requests a second for the operator. Default: 1000."),
        new("party-rate", "N", "Requests a second for each party or unknown address. Default: 50."),
        new("keep-days", "DAYS", "Delete runs this long after they have ended. Default: never."),
    ];

    public string Variable => "BILEVEL_" + Name.Replace('-', '_').ToUpperInvariant();

    public string Key => string.Concat(Name.Split('-').Select(word => char.ToUpperInvariant(word[0]) + word[1..]));
}
