using System.Text;
using BilevelActors.Reports.Html;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace BilevelActors.Server.Web;

/// <summary>Serves the page's files from inside this assembly. They hold no data, so they need no token.</summary>
internal static class WebPage
{
    /// <summary>Nothing inline, nothing from elsewhere, and no text turned into markup except by the one named policy.</summary>
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; " +
        "form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types report";

    private const string Prefix = "page/";

    private static readonly Lazy<Dictionary<string, byte[]>> Files = new(Read);

    public static void MapWebPage(this IEndpointRouteBuilder app)
    {
        var page = app.MapGroup("").AllowAnonymous().ExcludeFromDescription();
        page.MapGet("/", context => ServeAsync(context, "index.html"));
        page.MapGet($"/{Prefix}{{**file}}", context => ServeAsync(context, context.GetRouteValue("file") as string ?? ""));
    }

    private static Task ServeAsync(HttpContext context, string file)
    {
        context.Response.Headers.ContentSecurityPolicy = Policy;
        context.Response.Headers["Referrer-Policy"] = "no-referrer";
        var type = Path.GetExtension(file) switch
        {
            ".html" => "text/html",
            ".css" => "text/css",
            ".svg" => "image/svg+xml",
            _ => "text/javascript",
        };
        return (
            Files.Value.TryGetValue(file, out var bytes)
                ? Results.Bytes(bytes, $"{type}; charset=utf-8")
                : Results.NotFound()).ExecuteAsync(context);
    }

    private static Dictionary<string, byte[]> Read()
    {
        var assembly = typeof(WebPage).Assembly;
        var files =
            new[] { Asset.Styles, Asset.Tables }.ToDictionary(asset => asset.Name, asset => Encoding.UTF8.GetBytes(asset.Text));
        var resources = assembly.GetManifestResourceNames().Where(name => name.StartsWith(Prefix, StringComparison.Ordinal));
        foreach (var resource in resources)
        {
            using var stream = assembly.GetManifestResourceStream(resource)!;

            // A build on Windows puts backslashes in resource names.
            stream.ReadExactly(files[resource[Prefix.Length..].Replace('\\', '/')] = new byte[stream.Length]);
        }

        return files;
    }
}
