using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using BilevelActors.Client.Messages;
using BilevelActors.Modeling;

namespace BilevelActors.Client.Http;

/// <summary>A request below <c>/api</c>, in a form that can be sent more than once.</summary>
internal sealed record HttpCall(HttpMethod Method, string Path, byte[]? Body = null, string? Key = null)
{
    /// <summary>How long a server may take to answer before it counts as lost.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(100);

    public static HttpCall With<T>(HttpMethod method, string path, T body) =>
        new(method, path, JsonSerializer.SerializeToUtf8Bytes(body, PlainJson.Options));
}

/// <summary>Sends calls to whichever server answers, and turns problem details back into the exceptions that they stand for.</summary>
internal sealed class HttpCalls : IDisposable
{
    /// <summary>A larger body waits for the server's go-ahead, so that a refusal is heard and is not a broken connection.</summary>
    private const int LargeBody = 1 << 16;

    private readonly HttpClient http;
    private readonly IReadOnlyList<Uri> servers;
    private int current;
    private volatile bool hasAnswered;

    public HttpCalls(HttpEngineOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentOutOfRangeException.ThrowIfZero(options.Servers.Count, nameof(options));
        if (options.Token?.Any(letter => letter is <= ' ' or > '~') == true)
        {
            throw new InputException("The token cannot be sent in a header.", "Copy it again, with no spaces or line breaks.");
        }

        servers = options.Servers;
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            AutomaticDecompression = DecompressionMethods.GZip,
            ConnectTimeout = TimeSpan.FromSeconds(10),
            UseProxy = !servers.All(server => server.IsLoopback),
        };
        if (options.AuthorityFile is { } authority)
        {
            handler.SslOptions.CertificateChainPolicy = TrustedAuthority.PolicyOf(TrustedAuthority.FromPemFile(authority));
        }

        http = new(handler) { Timeout = Timeout.InfiniteTimeSpan };
        http.DefaultRequestHeaders.Authorization = options.Token is { } token ? new("Bearer", token) : null;
    }

    public Task<T> SendAsync<T>(HttpCall call, CancellationToken cancellation) =>
        SendAsync(
            call,
            async content =>
                await content.ReadFromJsonAsync<T>(PlainJson.Options, cancellation).ConfigureAwait(false)
                ?? throw new JsonException(),
            onRetry: null,
            cancellation
        );

    public async Task DeleteAsync(string path, CancellationToken cancellation)
    {
        var wasRetried = false;
        try
        {
            await SendAsync(new(HttpMethod.Delete, path), Task.FromResult, () => wasRetried = true, cancellation)
                .ConfigureAwait(false);
        }
        catch (EngineException gone) when (gone.Error == EngineError.NotFound && wasRetried)
        {
            // The first call deleted it, and its answer was lost.
        }
    }

    public void Dispose() => http.Dispose();

    private static HttpRequestMessage RequestOf(HttpCall call, Uri server)
    {
        var request = new HttpRequestMessage(call.Method, $"{server.GetLeftPart(UriPartial.Path).TrimEnd('/')}/api/{call.Path}");
        if (call.Body is { } body)
        {
            request.Content = new ByteArrayContent(body) { Headers = { ContentType = new("application/json") } };
            request.Headers.ExpectContinue = body.Length > LargeBody;
        }

        if (call.Key is { } key)
        {
            request.Headers.Add(HttpEngine.KeyHeader, Uri.EscapeDataString(key));
        }

        return request;
    }

    private static EngineException NotOurs(Uri server, string answer) =>
        new(
            EngineError.Fault,
            $"{server.Authority} answered with {answer}.",
            "Check that it is the HTTP address of 'bilevel serve'."
        );

    private Task<T> SendAsync<T>(HttpCall call, Func<HttpContent, Task<T>> read, Action? onRetry, CancellationToken cancellation)
    {
        var misses = 0;
        async Task<T> TryAsync()
        {
            var number = Volatile.Read(ref current);
            var server = servers[number];
            try
            {
                return await SendOnceAsync(call, server, read, cancellation).ConfigureAwait(false);
            }
            catch (Exception lost)
                when (lost
                        is HttpRequestException
                            or IOException
                            or OperationCanceledException
                            or EngineException { Error: EngineError.Unavailable }
                )
            {
                cancellation.ThrowIfCancellationRequested();
                onRetry?.Invoke();
                Interlocked.CompareExchange(ref current, (number + 1) % servers.Count, number);

                // An address that has never been reached is more likely mistyped than restarting, so nobody should wait for it.
                var isHopeless = !hasAnswered && ++misses >= servers.Count;
                throw lost as EngineException
                    ?? new EngineException(
                        isHopeless ? EngineError.Fault : EngineError.Unavailable,
                        $"No server answers at {server.Scheme}://{server.Authority}: {lost.GetBaseException().Message.TrimEnd('.')}.",
                        lost is HttpRequestException { HttpRequestError: HttpRequestError.SecureConnectionError }
                            ? "Check that it serves HTTPS. If a private authority signed its certificate, name that in BILEVEL_AUTHORITY."
                            : "Check the address, and that 'bilevel serve' runs there.",
                        lost
                    );
            }
        }

        return Retries.CallAsync(TryAsync, cancellation);
    }

    private async Task<T> SendOnceAsync<T>(
        HttpCall call,
        Uri server,
        Func<HttpContent, Task<T>> read,
        CancellationToken cancellation
    )
    {
        using var request = RequestOf(call, server);
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(call.Patience);
        using var response = await http.SendAsync(request, patience.Token).ConfigureAwait(false);
        hasAnswered = true;
        try
        {
            if (response.IsSuccessStatusCode)
            {
                return await read(response.Content).ConfigureAwait(false);
            }

            if (
                response.Content.Headers.ContentType?.MediaType == ApiProblem.MediaType
                && await response.Content.ReadFromJsonAsync<ApiProblem>(PlainJson.Options, cancellation).ConfigureAwait(false)
                    is { Problem: not null, Remedy: not null } problem
            )
            {
                throw problem.ToException();
            }
        }
        catch (JsonException)
        {
            throw NotOurs(server, "something else than the API's JSON");
        }

        // A proxy says so when the silo behind it has gone.
        throw response.StatusCode
            is HttpStatusCode.BadGateway
                or HttpStatusCode.ServiceUnavailable
                or HttpStatusCode.GatewayTimeout
            ? new HttpRequestException($"status {(int)response.StatusCode}")
            : NotOurs(server, $"status {(int)response.StatusCode}");
    }
}
