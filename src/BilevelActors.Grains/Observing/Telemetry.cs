using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Text.Json;
using BilevelActors.Client;
using BilevelActors.Grains.Storage;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Solvers.Followers;
using static System.FormattableString;

namespace BilevelActors.Grains.Observing;

/// <summary>
/// Every span and metric of runs, in one place so that what leaves the process can be checked at a glance: names, counts, times,
/// gaps and satisfaction, but no position, reservation value or error message. Nothing is recorded until something listens.
/// </summary>
internal static class Telemetry
{
    /// <summary>
    /// The name of both the meter and the activity source. The solvers' phases come from <c>BilevelActors.Solvers</c>.
    /// </summary>
    public const string Name = "BilevelActors.Grains";

    private const string Kind = "bilevel.kind";
    private const string Outcome = "bilevel.outcome";
    private const string Protocol = "bilevel.protocol";
    private const int NamesInTag = 16;
    private const int NamesInTitle = 2;

    private static readonly ActivitySource Source = new(Name);
    private static readonly ConcurrentDictionary<Func<(int Jobs, int Rounds, int Followers)>, bool> Queues = [];
    private static readonly Lazy<Instruments> Metrics = new(() => new(new Meter(Name)));

    /// <summary>The span that all work on a run descends from, on whichever silo and after however many restarts.</summary>
    public static Activity? StartRun(string id, Job job, string? parent) =>
        Source.StartActivity($"{job.Kind} {Path.GetFileName(job.Source.Name)}", ActivityKind.Internal, parent)
            ?.SetTag("bilevel.run", id).SetTag(Kind, job.Kind);

    public static Activity? StartJob(StoredRun run) => StartStep(run.Info.Kind, run.TraceParent)
        ?.SetTag("bilevel.run", run.Info.Id).SetTag("bilevel.start", run.Starts).SetTag("bilevel.checkpoints", run.Checkpoints);

    public static void JobEnded(Activity? span, string kind, JobResult? result, bool wasDropped, TimeSpan time)
    {
        var outcome = result?.Outcome ?? (wasDropped ? "dropped" : "failed");
        span?.SetTag(Outcome, outcome).SetStatus(result is null ? ActivityStatusCode.Error : ActivityStatusCode.Unset);
        Metrics.Value.Solves.Add(1, new(Kind, kind), new(Outcome, outcome));
        Metrics.Value.SolveTime.Record(time.TotalSeconds, new KeyValuePair<string, object?>(Kind, kind));
        if (result?.Solve is { } solve)
        {
            Solved(span, solve);
        }
    }

    public static Activity? StartStep(string name, string? parent) =>
        parent is null ? null : Source.StartActivity(name, ActivityKind.Internal, parent);

    public static Activity? StartParty(string action, string party, string? silo, string? parent) =>
        parent is null
            ? null
            : StartStep($"{party} {action}", parent)?.SetTag("bilevel.party", party).SetTag("bilevel.silo", silo);

    public static Activity? StartFollower(string follower, FollowerQuestion question, string? silo, string parent) =>
        StartParty(WordFor(question), follower, silo, parent);

    public static void FollowerSolved(FollowerQuestion question, TimeSpan time)
    {
        if (Metrics.Value.FollowerTime is { Enabled: true } histogram)
        {
            histogram.Record(time.TotalSeconds, new KeyValuePair<string, object?>("bilevel.question", WordFor(question)));
        }
    }

    public static void PartyReplied(Activity? span, Move? reply) => span?.SetTag("bilevel.reply", reply?.Position switch
    {
        null => "none",
        { Leave: true } => "leaves",
        { Accept: > 0 } => "accepts",
        _ => "counters",
    });

    public static Activity? StartRound(NegotiationRecord record, int number, string? parent) =>
        StartStep(Invariant($"round {number}"), parent)?.SetTag("bilevel.run", record.Id)
            .SetTag("bilevel.round", number);

    /// <summary>The moves that took the talks from one record to the next, whether persons or policies made them.</summary>
    /// <returns><paramref name="after"/>.</returns>
    public static NegotiationRecord MovesTaken(Activity? span, NegotiationRecord before, NegotiationRecord after)
    {
        if (span is null)
        {
            return after;
        }

        var tally = MoveTally.Of(after, skipped: before.Pending.Length);
        var ending = after.Agreed is not null ? "agreed" : after.LeftBy is { } party ? $"{party} leaves" : null;
        Tag(span, tally).SetTag("bilevel.status", Keywords.Of(after.Status));
        Tell(span, Accepting(tally), Conceding(tally), ending);
        return after;
    }

    /// <summary>A round, with the moves that led to it. <paramref name="record"/> does not hold it yet.</summary>
    public static void RoundMade(Activity? span, NegotiationRecord record, Round round, TimeSpan time)
    {
        KeyValuePair<string, object?> protocol = new(Protocol, Keywords.Of(record.Settings.Protocol));
        var (metrics, outcome, result) = (Metrics.Value, Keywords.Of(round.Result.Status), round.Proposal ?? round.Result);
        metrics.Rounds.Add(1, protocol, new(Outcome, outcome));
        metrics.RoundTime.Record(time.TotalSeconds, protocol);
        foreach (var satisfaction in result.Satisfaction)
        {
            metrics.Satisfaction.Record(Coarse(satisfaction.Level), protocol);
        }

        var (shortfall, score) = (Coarse(round.Compromise?.Shortfall), Coarse(round.Score));
        if (shortfall is { } missed)
        {
            metrics.Shortfall.Record(missed, protocol);
        }

        Solved(span, result);
        if (span is null && !metrics.Concessions.Enabled)
        {
            return;
        }

        var (tally, least) = (MoveTally.Of(record), Coarse(result.Satisfaction.Min(rated => (double?)rated.Level)));
        metrics.Concessions.Add(tally.Conceded.Length, protocol);
        if (span is not null)
        {
            Tag(span, tally).SetTag(Protocol, protocol.Value).SetTag(Outcome, outcome)
                .SetTag("bilevel.moves", record.Pending.Length)
                .SetTag("bilevel.least_satisfaction", least).SetTag("bilevel.shortfall", shortfall)
                .SetTag("bilevel.score", score);
            Tell(
                span,
                shortfall is not null ? Invariant($"compromise, shortfall {shortfall:0%}")
                : round.Conflict.IsEmpty ? outcome
                : "demands conflict",
                score is null ? null : Invariant($"score {score:0.00}"),
                least is null ? null : Invariant($"least satisfaction {least:0.00}"),
                tally.Conceded.IsEmpty ? null : Invariant($"{tally.Conceded.Length} conceded"));
        }
    }

    public static IDisposable ObserveQueues(Func<(int Jobs, int Rounds, int Followers)> depths)
    {
        _ = Metrics.Value;
        Queues[depths] = true;
        return new Claim(() => Queues.TryRemove(depths, out _));
    }

    private static Activity Tag(Activity span, MoveTally tally) => span
        .SetTag("bilevel.conceded", tally.Conceded.IsEmpty ? null : tally.Names(NamesInTag))
        .SetTag("bilevel.conceded_count", tally.Conceded.Length)
        .SetTag("bilevel.accepted_round", tally.Round)
        .SetTag("bilevel.accepting", tally.Accepting)
        .SetTag("bilevel.parties", tally.Parties);

    private static string? Accepting(MoveTally tally) =>
        tally.Round is null ? null : Invariant($"{tally.Accepting} of {tally.Parties} accept round {tally.Round}");

    private static string? Conceding(MoveTally tally) => tally.Conceded.IsEmpty ? null : $"{tally.Names(NamesInTitle)} conceded";

    /// <summary>Adds to the name that a dashboard shows, so that its list of spans reads as the course of the talks.</summary>
    private static void Tell(Activity span, params string?[] parts) =>
        span.DisplayName += string.Join(", ", parts.OfType<string>()) is { Length: > 0 } told ? $": {told}" : "";

    /// <summary>A binding demand fixes a party's satisfaction, whose full digits would give the limit away.</summary>
    private static double Coarse(double share) => Math.Round(share, 2) + 0.0;

    private static double? Coarse(double? share) => share is { } value ? Coarse(value) : null;

    private static void Solved(Activity? span, SolveResult result)
    {
        span?.SetTag("bilevel.method", result.Method).SetTag("bilevel.gap", result.Gap);
        if (result.Gap is { } gap)
        {
            Metrics.Value.Gap.Record(gap, new KeyValuePair<string, object?>("bilevel.method", result.Method));
        }
    }

    private static string WordFor(FollowerQuestion question) =>
        JsonNamingPolicy.KebabCaseLower.ConvertName(question.GetType().Name.Replace("Question", "", StringComparison.Ordinal));

    private static Measurement<int>[] QueueDepths()
    {
        var depths = Queues.Keys.Select(read => read()).ToList();
        static Measurement<int> Depth(string queue, int depth) =>
            new(depth, new KeyValuePair<string, object?>("bilevel.queue", queue));
        return
        [
            Depth("jobs", depths.Sum(depth => depth.Jobs)),
            Depth("rounds", depths.Sum(depth => depth.Rounds)),
            Depth("followers", depths.Sum(depth => depth.Followers)),
        ];
    }

    private sealed class Instruments(Meter meter)
    {
        private static readonly double[] Seconds = [0.0001, 0.001, 0.01, 0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000];

        public Counter<long> Solves { get; } = meter.CreateCounter<long>("bilevel.solves", "{job}", "Jobs that ended.");

        public Counter<long> Rounds { get; } = meter.CreateCounter<long>("bilevel.rounds", "{round}", "Rounds worked out.");

        public Counter<long> Concessions { get; } =
            meter.CreateCounter<long>("bilevel.concessions", "{party}", "Parties that eased a demand before a round.");

        public Histogram<double> Shortfall { get; } =
            Histogram(meter, "bilevel.shortfall", "1", "Largest shortfall of a compromise.", [0.01, 0.05, 0.1, 0.2, 0.5, 1]);

        public Histogram<double> SolveTime { get; } = Histogram(meter, "bilevel.solve.duration", "s", "Time of a job.", Seconds);

        public Histogram<double> RoundTime { get; } =
            Histogram(meter, "bilevel.round.duration", "s", "Time of a round.", Seconds);

        public Histogram<double> FollowerTime { get; } =
            Histogram(meter, "bilevel.follower.duration", "s", "Time of one question to a follower grain.", Seconds);

        public Histogram<double> Gap { get; } =
            Histogram(meter, "bilevel.gap", "1", "Relative gap of a result.", [1e-9, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 0.1, 1]);

        public Histogram<double> Satisfaction { get; } =
            Histogram(
                meter, "bilevel.satisfaction", "1", "Satisfaction of each objective in a round.", [0, 0.2, 0.4, 0.6, 0.8, 1]);

        public ObservableGauge<int> Depth { get; } =
            meter.CreateObservableGauge("bilevel.queue.depth", QueueDepths, "{item}", "Work that waits for its turn.");

        private static Histogram<double> Histogram(Meter meter, string name, string unit, string description, double[] buckets) =>
            meter.CreateHistogram<double>(name, unit, description, advice: new() { HistogramBucketBoundaries = buckets });
    }
}
