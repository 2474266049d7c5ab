using BilevelActors.Client;
using BilevelActors.Client.Messages;
using BilevelActors.Grains.Observing;
using BilevelActors.Grains.Runs;
using BilevelActors.Modeling;
using BilevelActors.Negotiation;
using BilevelActors.Negotiation.Policies;
using BilevelActors.Negotiation.Proposals;
using BilevelActors.Solvers;
using BilevelActors.Solvers.Followers;

namespace BilevelActors.Grains.Negotiations;

/// <summary>
/// The leader's side of a negotiation. It reads the model once, and keeps the followers' curves between rounds.
/// </summary>
internal sealed class LeaderDesk(RunRecord record, IFollowers followers, PolicyCatalog policies) : IDisposable
{
    private readonly Lock gate = new();
    private readonly Lock proposing = new();
    private readonly BilevelSolver solver = new(followers);
    private Task<(Subject, Proposer)>? loading;

    public async Task<Document> AnswerAsync(
        LeaderRequest request, string? silo, string? traceParent, IProgress<SolveProgress>? progress,
        CancellationToken cancellation)
    {
        var (subject, proposer) = await LoadAsync().WaitAsync(cancellation).ConfigureAwait(false);
        Task<Document> OnOwnThread<T>(string name, Func<T> work)
            where T : class => LeaderThread.Run(() =>
            {
                // An abandoned request may take a moment to end.
                lock (proposing)
                {
                    cancellation.ThrowIfCancellationRequested();
                    using var span = Telemetry.StartParty(name, subject.Parties[0], silo, traceParent);
                    return Document.Of(work());
                }
            });

        switch (request)
        {
            case NameParties:
                // Only as talks open: stored ones can still be read, and reseated, where their policies are not loaded.
                policies.Require(subject.Settings.Seats);
                return Document.Of(subject.Parties.ToArray());
            case BriefParty { Party: var party }:
                return Document.Of(subject.BriefOf(party) ?? throw new ArgumentException($"No party {party}.", nameof(request)));
            case CheckSeat { Seat: var seat }:
                subject.Check(seat);
                policies.Require(seat);
                return Document.Of(seat);
            case SettleRanges { Ranges: var ranges }:
                return await OnOwnThread("settles ranges", () => proposer.Settle(ranges, progress, cancellation).ToArray());
            case FindPoints { Agenda: var standing }:
                return await OnOwnThread("finds the points", () => proposer.Points(standing, progress, cancellation));
            case Propose { Agenda: var agenda }:
                return await OnOwnThread("proposes", () => proposer.Propose(agenda, progress, cancellation));
            case TryPosition trial:
                return await OnOwnThread("tries", () => proposer.Try(trial.Agenda, trial.Party, cancellation));
            case Assess { Outcome: var outcome }:
                return await OnOwnThread("assesses", () => proposer.Assess(outcome, progress, cancellation));
            default:
                throw new ArgumentOutOfRangeException(nameof(request), request, "No leader knows this request.");
        }
    }

    public void Dispose()
    {
        solver.Dispose();
        (followers as IDisposable)?.Dispose();
    }

    private Task<(Subject, Proposer)> LoadAsync()
    {
        lock (gate)
        {
            // A failure is not kept, since it may have been the store's.
            return loading is { IsFaulted: false } ? loading : loading = Task.Run(async () =>
            {
                var stored = await record.ReadJobAsync();
                return await LeaderThread.Run(() =>
                {
                    var job = (NegotiationJob)stored.Read<Job>();
                    var subject = Subject.Load(job.Source, job.Settings, LoadedModel.Of(job.Source).Model);
                    return (subject, new Proposer(subject, solver));
                });
            });
        }
    }
}
