using Microsoft.AspNetCore.Http;

namespace BilevelActors.Server.Access;

/// <summary>A request that is turned down before it reaches the engine.</summary>
internal sealed class Refusal(int status, string problem, string remedy) : Exception($"{problem} {remedy}")
{
    public int Status => status;

    public string Problem => problem;

    public string Remedy => remedy;

    public static Refusal NoToken() => new(
        StatusCodes.Status401Unauthorized,
        "The server needs a token.",
        "Send it as 'Authorization: Bearer TOKEN'; the bilevel command reads it from BILEVEL_TOKEN.");

    public static Refusal WrongToken() => new(
        StatusCodes.Status401Unauthorized,
        "The server does not know this token.",
        "Check it, or ask the operator for a new one.");

    public static Refusal Forbidden(string problem) => new(StatusCodes.Status403Forbidden, problem, "Ask the operator.");

    public static Refusal BadRequest(string problem, string remedy) => new(StatusCodes.Status400BadRequest, problem, remedy);

    public static Refusal TooLarge(long? limit) => new(
        StatusCodes.Status413PayloadTooLarge,
        $"The request is larger than the limit of {limit >> 20} MB.",
        "Send less; tables may be packed with gzip. An operator can raise max-request-mb.");
}
