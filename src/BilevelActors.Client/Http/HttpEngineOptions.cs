namespace BilevelActors.Client.Http;

/// <summary>How an <see cref="HttpEngine"/> reaches its cluster.</summary>
public sealed class HttpEngineOptions
{
    /// <summary>The address of one silo, or of several of one cluster. A call goes to the next when one does not answer.</summary>
    public required IReadOnlyList<Uri> Servers { get; init; }

    /// <summary>The operator's token, or a party's.</summary>
    public string? Token { get; init; }

    /// <summary>A PEM file of the authority that signed the servers' certificates, to be trusted in place of the system's.</summary>
    public string? AuthorityFile { get; init; }
}
