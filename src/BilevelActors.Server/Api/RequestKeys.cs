using BilevelActors.Client.Http;
using BilevelActors.Server.Access;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.OpenApi;

namespace BilevelActors.Server.Api;

/// <summary>The <c>Idempotency-Key</c> header, by which a request that is sent again counts once.</summary>
internal static class RequestKeys
{
    private const int Longest = 1000;

    public static string? Of(HttpRequest request) =>
        request.Headers.TryGetValue(HttpEngine.KeyHeader, out var key) ? Checked(Uri.UnescapeDataString(key.ToString())) : null;

    public static string Checked(string key) =>
        key.Length is > 0 and <= Longest
            ? key
            : throw Refusal.BadRequest(
                "The request's key is empty or too long.",
                $"Use 1 to {Longest} characters, such as a new UUID."
            );

    /// <summary>Shows the header in the OpenAPI document.</summary>
    public static RouteHandlerBuilder TakesKey(this RouteHandlerBuilder endpoint) =>
        endpoint.AddOpenApiOperationTransformer(
            (operation, _, _) =>
            {
                (operation.Parameters ??= []).Add(
                    new OpenApiParameter
                    {
                        Name = HttpEngine.KeyHeader,
                        In = ParameterLocation.Header,
                        Description = "Any text, percent-encoded. A request that is sent again with the same key counts once.",
                        Schema = new OpenApiSchema { Type = JsonSchemaType.String },
                    }
                );
                return Task.CompletedTask;
            }
        );
}
