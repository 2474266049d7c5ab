using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace BilevelActors.Server.Access;

/// <summary>Whom an endpoint is for. One that says nothing is the operator's alone.</summary>
internal enum Audience
{
    Operator,

    /// <summary>The operator, who may also give the token as the password that a browser asks for.</summary>
    OperatorInBrowser,

    /// <summary>The operator, and the parties of the run that the route names.</summary>
    Parties,

    Anyone,
}

/// <summary>Marks endpoints with their <see cref="Audience"/>.</summary>
internal static class Audiences
{
    /// <summary>Lets a party in. If the route has an <c>{id}</c>, it must be the party's own negotiation.</summary>
    public static T AllowParty<T>(this T endpoint)
        where T : IEndpointConventionBuilder => endpoint.WithMetadata(Audience.Parties);

    public static T AllowPassword<T>(this T endpoint)
        where T : IEndpointConventionBuilder => endpoint.WithMetadata(Audience.OperatorInBrowser);

    public static Audience Of(Endpoint? endpoint) => Of(endpoint?.Metadata ?? EndpointMetadataCollection.Empty);

    public static Audience Of(IEnumerable<object> metadata) =>
        metadata.Any(item => item is IAllowAnonymous) ? Audience.Anyone : metadata.OfType<Audience>().LastOrDefault();
}
