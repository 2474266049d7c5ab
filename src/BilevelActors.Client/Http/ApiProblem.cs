using System.Text.Json.Serialization;
using BilevelActors.Modeling;

namespace BilevelActors.Client.Http;

/// <summary>An error of the HTTP API: problem details (RFC 9457) with the members of the command's own errors added.</summary>
/// <param name="Status">The HTTP status.</param>
/// <param name="Title">The status in words.</param>
/// <param name="Detail">The problem and its remedy together.</param>
/// <param name="Problem">What is wrong.</param>
/// <param name="Remedy">What to do about it.</param>
internal sealed record ApiProblem(int Status, string Title, string Detail, string Problem, string Remedy)
{
    public const string MediaType = "application/problem+json";

    /// <summary>Set when the engine refused, and not the server in front of it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public EngineError? Error { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? File { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Line { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Column { get; init; }

    /// <summary>The line that holds the fault.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Text { get; init; }

    public Exception ToException() => (Error, Status) switch
    {
        ({ } error, _) => new EngineException(error, Problem, Remedy),
        (_, 401 or 403) => new EngineException(EngineError.Denied, Problem, Remedy),

        // Unlike a full queue, the limit on requests passes by itself within a second.
        (_, 408 or 429) => new EngineException(EngineError.Unavailable, Problem, Remedy),
        (_, 404 or 405 or >= 500) => new EngineException(EngineError.Fault, Problem, Remedy),
        _ => new InputException(Problem, Remedy, File is null ? null : new SourceLocation(File, Line ?? 0, Column ?? 0, Text)),
    };
}
