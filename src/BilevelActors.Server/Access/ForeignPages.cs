using System.Net;
using Microsoft.AspNetCore.Http;

namespace BilevelActors.Server.Access;

/// <summary>
/// Guards a server that has no token. Any web page can make its visitor's browser call a loopback address, directly or through
/// a name of its own that it points there, but it cannot forge the headers that say so.
/// </summary>
internal static class ForeignPages
{
    private const string Remedy = "Call it at its own loopback address, or give the server a token in BILEVEL_TOKEN.";

    public static void Refuse(HttpRequest request, Audience audience)
    {
        if (!IsLoopback(request.Host.Host))
        {
            throw new Refusal(StatusCodes.Status403Forbidden, "A server without a token answers only to loopback names.", Remedy);
        }

        var isOwnOrigin = request.Headers.Origin.All(origin =>
            string.Equals(origin, $"{request.Scheme}://{request.Host}", StringComparison.OrdinalIgnoreCase)
        );
        var isOwnSite = request.Headers["Sec-Fetch-Site"].All(site => site is "same-origin" or "none");

        // A link from elsewhere may open the page, which holds no data.
        if (audience != Audience.Anyone && !(isOwnOrigin && isOwnSite))
        {
            throw new Refusal(
                StatusCodes.Status403Forbidden,
                "A server without a token takes no calls from other sites.",
                Remedy
            );
        }
    }

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));
}
