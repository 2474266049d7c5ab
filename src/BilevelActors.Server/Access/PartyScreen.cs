using BilevelActors.Client;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Parties;
using BilevelActors.Negotiation.Records;

namespace BilevelActors.Server.Access;

/// <summary>
/// The engine's calls as a <see cref="Caller"/> may make them. The engine does not know who speaks, so every route that is open
/// to parties goes through here.
/// </summary>
internal static class PartyScreen
{
    private const string Remedy = "The operator can see why.";

    /// <summary>A party is told that a run has failed, but not why, and nothing of the leader's objective.</summary>
    public static RunInfo View(this Caller caller, RunInfo run) =>
        caller.IsOperator
            ? run
            : new(run.Id, run.Kind, run.Model.Split('/', '\\')[^1], run.State, run.Created)
            {
                Updated = run.Updated,
                Outcome = run.Outcome,
                Rounds = run.Rounds,
                Progress = run.Progress is { } now
                    ? new(now.Phase)
                    {
                        Done = now.Done,
                        Total = now.Total,
                        Gap = now.Gap,
                    }
                    : null,
                Failure = run.Failure is null ? null : VeiledFailure(run.State),
            };

    /// <summary>The record as the caller may see it.</summary>
    /// <param name="engine">The engine.</param>
    /// <param name="caller">Who asks.</param>
    /// <param name="id">The negotiation.</param>
    /// <param name="party">A party whose view the operator wants; null for the caller's own.</param>
    /// <param name="cancellation">Ends the call.</param>
    public static async Task<NegotiationRecord> ReadAsAsync(
        this IEngine engine,
        Caller caller,
        string id,
        string? party,
        CancellationToken cancellation
    )
    {
        var viewer = caller.About(party);
        var record = await engine.ReadAsync(id, cancellation);
        if (viewer is null)
        {
            return record;
        }

        var mark = MarkOf(viewer);
        var own = record
            .Submissions.Where(sent => sent.StartsWith(mark, StringComparison.Ordinal))
            .Select(sent => sent[mark.Length..]);
        return record.SeenBy(viewer) with { Submissions = [.. own] };
    }

    public static Task<RunInfo> SendAsAsync(
        this IEngine engine,
        Caller caller,
        string id,
        Submission submission,
        CancellationToken cancellation
    )
    {
        if (caller.Party is { } party)
        {
            if (submission is not { Timing: Timing.WhenReady, Moves: [var move] })
            {
                throw Refusal.Forbidden("A party sends one move at a time, and does not choose when the next round follows.");
            }

            // Ids are the party's own, so that it cannot use up one that another is about to send.
            submission = new(MarkOf(party) + submission.Id, [move with { Party = caller.About(move.Party)! }]);
        }

        return engine.ActAsync(caller, id, () => engine.SendAsync(id, submission, cancellation), cancellation);
    }

    public static Task<RunInfo> SeatAsAsync(
        this IEngine engine,
        Caller caller,
        string id,
        Seat seat,
        CancellationToken cancellation
    ) =>
        engine.ActAsync(
            caller,
            id,
            () => engine.SeatAsync(id, seat with { Party = caller.About(seat.Party)! }, cancellation),
            cancellation
        );

    /// <summary>
    /// A party is told what is wrong with its own position, or that the talks are over. Any other failure may quote another
    /// party's figures.
    /// </summary>
    public static async Task<PositionTrial> TryAsAsync(
        this IEngine engine, Caller caller, string id, Move move, CancellationToken cancellation)
    {
        move = move with { Party = caller.About(move.Party)! };
        try
        {
            return await engine.TryAsync(id, move, cancellation);
        }
        catch (Exception refusal)
            when (!caller.IsOperator && refusal is InputException or EngineException { Error: EngineError.Fault })
        {
            if ((await engine.WatchAsync(id, TimeSpan.Zero, cancellation)).State != RunState.Failed)
            {
                Admission.RequireRunning(await engine.ReadAsync(id, cancellation), location: null);
                new MoveCheck(await engine.FormAsync(id, move.Party, cancellation), move).Run();
            }

            throw new EngineException(EngineError.Conflict, "The negotiation could not try this position.", Remedy);
        }
    }

    private static string MarkOf(string party) => $"{party}\n";

    private static RunFailure VeiledFailure(RunState state) =>
        new(
            state == RunState.Failed
                ? "The negotiation has failed."
                : "The last moves were taken back, because no round could be made of them.",
            Remedy,
            EngineError.Conflict
        );

    /// <summary>A failed run answers any move with its own failure, which may quote another party's figures.</summary>
    private static async Task<RunInfo> ActAsync(
        this IEngine engine,
        Caller caller,
        string id,
        Func<Task<RunInfo>> act,
        CancellationToken cancellation
    )
    {
        try
        {
            return caller.View(await act());
        }
        catch (Exception refusal)
            when (!caller.IsOperator && refusal is InputException or EngineException { Error: EngineError.Fault })
        {
            if (refusal is EngineException || (await engine.WatchAsync(id, TimeSpan.Zero, cancellation)).State == RunState.Failed)
            {
                throw new EngineException(EngineError.Conflict, "The negotiation could not take this.", Remedy);
            }

            throw;
        }
    }
}
