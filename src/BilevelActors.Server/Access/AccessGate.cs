using System.Buffers.Text;
using System.Net.Http.Headers;
using System.Security.Cryptography;
using System.Text;
using BilevelActors.Server.Settings;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.AspNetCore.Routing;

namespace BilevelActors.Server.Access;

/// <summary>Every request passes here before a byte of its body is read: who sent it, may they, how often, and how much.</summary>
internal sealed class AccessGate(ServerSettings settings, PartyTokens partyTokens, RateLimits rates) : IMiddleware
{
    private const long LargestPartyRequest = 1 << 20;

    private readonly byte[]? operatorHash = settings.Token is { } token ? PartyTokens.HashOf(token) : null;

    public async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        var endpoint = context.GetEndpoint();
        var audience = Audiences.Of(endpoint);
        if (operatorHash is null)
        {
            ForeignPages.Refuse(context.Request, audience);
        }

        var token = audience == Audience.Anyone ? null : TokenOf(context.Request, audience);
        var caller = await IdentifyAsync(token);
        if (endpoint?.Metadata.GetMetadata<DisableRateLimitingAttribute>() is null)
        {
            rates.Take(caller, context.Connection.RemoteIpAddress);
        }

        if (audience != Audience.Anyone)
        {
            context.Features.Set(
                Admit(context, caller ?? throw (token is null ? Refusal.NoToken() : Refusal.WrongToken()), audience)
            );
        }

        LimitSize(context, caller is { IsOperator: true } ? settings.MaxRequestBytes : LargestPartyRequest);
        await next(context);
    }

    // A browser sends a password again by itself, also for other sites' pages, so only the read-only dashboard takes one.
    private static string? TokenOf(HttpRequest request, Audience audience)
    {
        if (request.Headers.Authorization.Count == 0)
        {
            return null;
        }

        var header = AuthenticationHeaderValue.TryParse(request.Headers.Authorization, out var parsed) ? parsed : null;
        return (header?.Scheme.ToLowerInvariant(), header?.Parameter) switch
        {
            ("bearer", { } token) => token,
            ("basic", { } login) when audience == Audience.OperatorInBrowser && Base64.IsValid(login) => Encoding
                .UTF8.GetString(Convert.FromBase64String(login))
                .Split(':', 2)[^1],
            _ => "",
        };
    }

    private static Caller Admit(HttpContext context, Caller caller, Audience audience)
    {
        if (caller.IsOperator)
        {
            return caller;
        }

        if (audience != Audience.Parties)
        {
            throw Refusal.Forbidden("A party's token does not allow this.");
        }

        return context.GetRouteValue("id") is not string run || run == caller.Run
            ? caller
            : throw Refusal.Forbidden("This token is for another negotiation.");
    }

    private static void LimitSize(HttpContext context, long limit)
    {
        // The feature catches a body that does not state its length.
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = limit;
        if (context.Request.ContentLength > limit)
        {
            throw Refusal.TooLarge(limit);
        }
    }

    private async Task<Caller?> IdentifyAsync(string? token)
    {
        // Even where no token is needed, a party whose token was replaced must not find itself the operator.
        var isOperator = operatorHash is null
            ? token is null || !PartyTokens.IsMeantAsOne(token)
            : token is not null && CryptographicOperations.FixedTimeEquals(operatorHash, PartyTokens.HashOf(token));
        return isOperator ? Caller.Operator : await partyTokens.FindAsync(token ?? "");
    }
}
