using System.Text.Json;
using System.Text.RegularExpressions;
using BilevelActors.Client;
using BilevelActors.Client.Http;
using BilevelActors.Modeling;
using BilevelActors.Server.Access;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Logging;

namespace BilevelActors.Server.Api;

/// <summary>Answers whatever goes wrong with problem details. A fault's stack goes to the log and never to the caller.</summary>
internal sealed partial class Problems(ILogger<Problems> log) : IMiddleware
{
    private const string SeeDocument = "/openapi.json describes every request.";

    public async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: >= 400 and var status, ContentType: null })
            {
                await WriteAsync(context, ForBareStatus(context, status));
            }
        }
        catch (Exception exception) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            var problem = Describe(exception, context);
            if (problem.Status == StatusCodes.Status500InternalServerError)
            {
                LogFault(log, exception, context.GetEndpoint()?.DisplayName);
            }

            context.Response.Clear();
            await WriteAsync(context, problem);
        }
    }

    private static ApiProblem Describe(Exception exception, HttpContext context) =>
        exception switch
        {
            Refusal refusal => Of(refusal.Status, refusal.Problem, refusal.Remedy),
            InputException input => Of(StatusCodes.Status422UnprocessableEntity, input.Problem, input.Remedy) with
            {
                File = input.Location?.File,
                Line = input.Location?.Line,
                Column = input.Location?.Column,
                Text = input.Location?.LineText,
            },
            EngineException engine => Of(StatusOf(engine.Error), engine.Problem, engine.Remedy) with { Error = engine.Error },
            BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } => Describe(
                Refusal.TooLarge(context.Features.Get<IHttpMaxRequestBodySizeFeature>()?.MaxRequestBodySize),
                context
            ),
            BadHttpRequestException { InnerException: JsonException json } => ForJson(json),
            BadHttpRequestException { StatusCode: StatusCodes.Status415UnsupportedMediaType } bad => ForBareStatus(
                context,
                bad.StatusCode
            ),
            BadHttpRequestException bad when UnboundParameter().Match(bad.Message) is { Success: true, Groups: var parts } => Of(
                bad.StatusCode,
                $"'{parts[2]}' does not fit the parameter '{parts[1].Value.ToLowerInvariant()}'.",
                SeeDocument
            ),
            BadHttpRequestException bad when bad.Message.Contains("no body", StringComparison.Ordinal) => Of(
                bad.StatusCode,
                "The request needs a JSON body.",
                SeeDocument
            ),
            BadHttpRequestException bad => Of(bad.StatusCode, bad.Message, SeeDocument),
            OperationCanceledException or OrleansException or TimeoutException => Describe(
                new EngineException(EngineError.Unavailable, "The cluster did not answer.", "Send it again."),
                context
            ),
            _ => Of(StatusCodes.Status500InternalServerError, "The server met a fault of its own.", "Its log has the details."),
        };

    private static int StatusOf(EngineError error) =>
        error switch
        {
            EngineError.NotFound => StatusCodes.Status404NotFound,
            EngineError.Conflict => StatusCodes.Status409Conflict,
            EngineError.Busy => StatusCodes.Status429TooManyRequests,
            EngineError.Unavailable => StatusCodes.Status503ServiceUnavailable,
            _ => StatusCodes.Status500InternalServerError,
        };

    private static ApiProblem ForBareStatus(HttpContext context, int status) =>
        status switch
        {
            StatusCodes.Status404NotFound => Of(status, "The server has no such route.", SeeDocument),
            StatusCodes.Status405MethodNotAllowed => Of(status, $"This route takes no {context.Request.Method}.", SeeDocument),
            StatusCodes.Status415UnsupportedMediaType => Of(
                status,
                "The body is not marked as JSON.",
                "Send 'Content-Type: application/json'."
            ),
            _ => Of(status, $"{ReasonPhrases.GetReasonPhrase(status)}.", SeeDocument),
        };

    private static ApiProblem ForJson(JsonException json)
    {
        var reason = json.Message.Contains("could not be converted", StringComparison.Ordinal)
            ? "The value is not one that this member takes."
            : SerializerTalk().Replace(json.Message, "");
        return Of(StatusCodes.Status400BadRequest, $"The JSON is wrong at {json.Path ?? "$"}. {reason}", SeeDocument) with
        {
            Line = (int?)json.LineNumber + 1,
            Column = (int?)json.BytePositionInLine + 1,
        };
    }

    private static ApiProblem Of(int status, string problem, string remedy) =>
        new(status, ReasonPhrases.GetReasonPhrase(status), $"{problem} {remedy}", problem, remedy);

    private static Task WriteAsync(HttpContext context, ApiProblem problem)
    {
        var response = context.Response;
        response.StatusCode = problem.Status;
        if (problem.Status == StatusCodes.Status401Unauthorized)
        {
            var asksForPassword = Audiences.Of(context.GetEndpoint()) == Audience.OperatorInBrowser;
            response.Headers.WWWAuthenticate = asksForPassword ? "Basic realm=\"bilevel\", charset=\"UTF-8\"" : "Bearer";
        }
        else if (problem.Status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable)
        {
            response.Headers.RetryAfter = "1";
        }

        return response.WriteAsJsonAsync(problem, ApiJson.Options, ApiProblem.MediaType);
    }

    /// <summary>The serializer's messages name .NET types and settings, which mean nothing to the sender.</summary>
    [GeneratedRegex(
        @" (for|on|contained in|during deserialization of) type '[^']*'| \.NET| Consider updating.*| Path: .*| LineNumber: .*"
    )]
    private static partial Regex SerializerTalk();

    [GeneratedRegex("""^Failed to bind parameter "\S+ (\w+)" from "(.*)"\.$""")]
    private static partial Regex UnboundParameter();

    [LoggerMessage(LogLevel.Error, "{Endpoint} met a fault.")]
    private static partial void LogFault(ILogger log, Exception fault, string? endpoint);
}
