using BilevelActors.Client;
using BilevelActors.Client.Http;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Server.Access;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace BilevelActors.Server.Api;

/// <summary>Taking part in a negotiation. A move is answered once it is stored; the round that it calls for follows.</summary>
internal static class NegotiationRoutes
{
    public static void MapNegotiations(this IEndpointRouteBuilder api)
    {
        var talks = api.MapGroup("/runs/{id}").WithTags("Negotiations");
        talks
            .MapPost("/tokens", IssueAsync)
            .Named("issueTokens", "Make a token for each of these parties, in place of any that it had.");
        talks
            .MapGet(
                "/negotiation",
                (string id, string? party, Caller caller, IEngine engine, CancellationToken cancellation) =>
                    engine.ReadAsAsync(caller, id, party, cancellation)
            )
            .AllowParty()
            .Named("negotiation", "The whole record as the caller may see it, or as 'party' does.");
        talks.MapGet("/parties", PartiesAsync).AllowParty().Named("parties", "Who takes part, and who has moved or accepted.");
        talks
            .MapGet(
                "/form",
                (string id, string? party, Caller caller, IEngine engine, CancellationToken cancellation) =>
                    engine.FormAsync(id, Speaker(caller, party), cancellation)
            )
            .AllowParty()
            .Named("form", "What a party may state.");
        talks.MapPost("/position", StateAsync).AllowParty().TakesKey().Named("state", "State a position. An empty one passes.");
        talks
            .MapPost("/accept", AcceptAsync)
            .AllowParty()
            .TakesKey()
            .Named("accept", "Accept a round, or withdraw with round 0.");
        talks.MapPost("/trial", TryAsync).AllowParty().Named("trial", "Try a position in private. Nothing is recorded.");
        talks.MapPost("/moves", SendAsync).AllowParty().Named("send", "Send moves that count together, once for their 'id'.");
        talks
            .MapPut(
                "/seat",
                (string id, Seat seat, Caller caller, IEngine engine, CancellationToken cancellation) =>
                    engine.SeatAsAsync(caller, id, seat, cancellation)
            )
            .AllowParty()
            .Named("seat", "Give a seat to a policy, or without one to a person.");
    }

    private static string Speaker(Caller caller, string? party) =>
        caller.About(party)
        ?? throw Refusal.BadRequest("The request names no party.", "Add ?party=NAME, or use that party's token.");

    private static async Task<ImmutableArray<PartyToken>> IssueAsync(
        string id,
        TokenRequest wanted,
        IEngine engine,
        PartyTokens tokens,
        CancellationToken cancellation
    ) =>
        wanted.Parties.Length is > 0 and <= Paging.Longest
            ? await tokens.IssueAsync(await engine.ReadAsync(id, cancellation), wanted.Parties)
            : throw Refusal.BadRequest("'parties' is empty or too long.", $"Name 1 to {Paging.Longest} parties at a time.");

    private static async Task<PartyPage> PartiesAsync(
        string id,
        string? search,
        int? offset,
        int? limit,
        Caller caller,
        IEngine engine,
        CancellationToken cancellation
    )
    {
        var record = await engine.ReadAsAsync(caller, id, party: null, cancellation);
        var (positions, moved) = (record.Positions(), record.Pending.Select(move => move.Party).ToHashSet());
        var seats = record.Seating().Where(seat => Paging.Matches(seat.Party, search)).ToList();
        return new(
            seats.Count,
            offset ?? 0,
            seats
                .Select(seat => new PartyState(
                    seat.Party,
                    seat.IsAwaited,
                    seat.Policy is not null,
                    moved.Contains(seat.Party),
                    positions.GetValueOrDefault(seat.Party)?.Accept,
                    seat.Policy
                ))
                .Page(offset, limit)
        );
    }

    private static Task<RunInfo> StateAsync(
        string id,
        string? party,
        Position position,
        HttpRequest request,
        Caller caller,
        IEngine engine,
        CancellationToken cancellation
    )
    {
        var submission = new Submission(
            RequestKeys.Of(request) ?? Guid.NewGuid().ToString("N"),
            [new(Speaker(caller, party), position)]
        );
        return engine.SendAsAsync(caller, id, submission, cancellation);
    }

    private static Task<PositionTrial> TryAsync(
        string id, string? party, Position position, Caller caller, IEngine engine, CancellationToken cancellation) =>
        engine.TryAsAsync(caller, id, new(Speaker(caller, party), position), cancellation);

    private static Task<RunInfo> AcceptAsync(
        string id,
        string? party,
        Acceptance body,
        HttpRequest request,
        Caller caller,
        IEngine engine,
        CancellationToken cancellation
    ) => StateAsync(id, party, new() { Accept = body.Round }, request, caller, engine, cancellation);

    private static Task<RunInfo> SendAsync(
        string id,
        Submission submission,
        Caller caller,
        IEngine engine,
        CancellationToken cancellation
    )
    {
        // Only the engine may say that a policy has moved.
        var moves = ImmutableArray.CreateRange(submission.Moves, move => move with { ByPolicy = false });
        return engine.SendAsAsync(caller, id, new(RequestKeys.Checked(submission.Id), moves, submission.Timing), cancellation);
    }

    internal sealed record Acceptance(int Round);

    internal sealed record PartyPage(int Total, int Offset, ImmutableArray<PartyState> Parties);

    internal sealed record PartyState(
        string Party,
        bool IsAwaited,
        bool PlayedByPolicy,
        bool HasMoved,
        int? Accepts,
        Policy? Policy
    );
}
