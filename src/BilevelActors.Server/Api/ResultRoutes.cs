using System.IO.Compression;
using System.Text.Json;
using BilevelActors.Client;
using BilevelActors.Client.Messages;
using BilevelActors.Formats.Json;
using BilevelActors.Grains.Runs;
using BilevelActors.Modeling;
using BilevelActors.Server.Access;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace BilevelActors.Server.Api;

/// <summary>What a run came to: whole, or a page of its plan at a time.</summary>
internal static class ResultRoutes
{
    private const string Json = "application/json";

    public static void MapResults(this IEndpointRouteBuilder api)
    {
        var run = api.MapGroup("/runs/{id}").WithTags("Results");
        run.MapGet("/result", DocumentAsync)
            .Produces<JsonElement>()
            .AllowParty()
            .Named("result", "The document that the command prints with --json. A party gets its own view.");
        run.MapGet("/result/typed", TypedAsync)
            .Produces<JobResult>()
            .Named("typedResult", "A job's result as the library's records.");
        run.MapGet("/values", ValuesAsync)
            .AllowParty()
            .Named(
                "values",
                "A page of a plan: a job's, a 'point' of a front or sweep, or a 'round' or its compromise. "
                    + "Both count from 1; the default is the last. "
                    + "'kind' is objectives or variables, and 'sort' is name, value or -value."
            );
    }

    private static async Task<IResult> DocumentAsync(
        string id,
        Caller caller,
        IEngine engine,
        RecentResults results,
        CancellationToken cancellation
    )
    {
        Action<Utf8JsonWriter> write;
        if (RunIds.IsNegotiation(id))
        {
            var record = await engine.ReadAsAsync(caller, id, party: null, cancellation);
            write = writer => NegotiationJson.WriteMembers(writer, record);
        }
        else
        {
            var result = await results.ReadAsync(id, cancellation);
            write = writer => Write(writer, result);
        }

        return Results.Bytes(await LeaderThread.Run(() => JsonText.ToBytes(write)), Json);
    }

    private static void Write(Utf8JsonWriter writer, JobResult result)
    {
        switch (result)
        {
            case { Solve: { } solve }:
                ResultJson.WriteMembers(writer, solve with { Phases = [] });
                break;
            case { Verification: { } verification }:
                VerificationJson.WriteMembers(writer, verification);
                break;
            case { Front: { } front }:
                PointsJson.WriteMembers(writer, front);
                break;
            case { Sweep: { } sweep }:
                PointsJson.WriteMembers(writer, sweep);
                break;
        }
    }

    /// <summary>Hands on the stored bytes, so that a plan of a million values is neither decoded nor encoded on its way.</summary>
    private static async Task<IResult> TypedAsync(
        string id,
        HttpContext context,
        IGrainFactory grains,
        CancellationToken cancellation
    )
    {
        var leader = grains.GetGrain<ILeaderGrain>(RunIds.OfJob(id));
        var bytes = await Retries.CallAsync(async () => (await leader.ResultAsync()).Document.ToBytes(), cancellation);
        if (bytes is not [0x1f, 0x8b, ..])
        {
            return Results.Bytes(bytes, Json);
        }

        if (!context.Request.GetTypedHeaders().AcceptEncoding.Any(encoding => encoding.Value == "gzip" && encoding.Quality != 0))
        {
            return Results.Stream(new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress), Json);
        }

        context.Response.Headers.ContentEncoding = "gzip";
        return Results.Bytes(bytes, Json);
    }

    private static async Task<ValuePage> ValuesAsync(
        string id,
        [AsParameters] ValueQuery query,
        Caller caller,
        IEngine engine,
        RecentResults results,
        CancellationToken cancellation
    )
    {
        var plan = RunIds.IsNegotiation(id)
            ? Pick(
                [.. (await engine.ReadAsAsync(caller, id, null, cancellation)).Rounds.Select(round => round.Proposal?.Plan)],
                query.Round,
                "round"
            )
            : Pick(PlansOf(await results.ReadAsync(id, cancellation)), query.Point, "point");
        return await LeaderThread.Run(() => query.PageOf(plan));
    }

    private static Plan?[] PlansOf(JobResult result) =>
        result switch
        {
            { Verification: { } verification } => [verification.Plan],
            { Front: { } front } => [.. front.Points.Select(point => point.Plan)],
            { Sweep: { } sweep } => [.. sweep.Points.Select(point => point.Result.Plan)],
            _ => [result.Solve?.Plan],
        };

    private static Plan? Pick(Plan?[] plans, int? number, string what) =>
        number is null || (number >= 1 && number <= plans.Length)
            ? plans.ElementAtOrDefault((number ?? plans.Length) - 1)
            : throw new EngineException(
                EngineError.NotFound,
                $"There is no {what} {number}.",
                $"The run has {plans.Length}, counted from 1."
            );
}
