using Microsoft.AspNetCore.Http;

namespace BilevelActors.Server.Access;

/// <summary>Who sent a request: the operator, or one party of one negotiation. A handler asks for it as a parameter.</summary>
internal sealed record Caller
{
    private Caller()
    {
    }

    public static Caller Operator { get; } = new();

    /// <summary>The negotiation that a party's token is for.</summary>
    public string? Run { get; private init; }

    /// <summary>Null for the operator.</summary>
    public string? Party { get; private init; }

    public bool IsOperator => Party is null;

    public static Caller OfParty(string run, string party) => new() { Run = run, Party = party };

    public static ValueTask<Caller?> BindAsync(HttpContext context) =>
        ValueTask.FromResult<Caller?>(context.Features.Get<Caller>() ?? throw Refusal.NoToken());

    /// <summary>The party that a request is about: any that the operator names, but for a party only itself.</summary>
    public string? About(string? named) => IsOperator || named is null || named == Party
        ? named ?? Party
        : throw Refusal.Forbidden($"This token is for {Party}, which sees and speaks only for itself.");
}
