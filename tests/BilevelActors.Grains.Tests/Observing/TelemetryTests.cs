using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using BilevelActors.Client;
using BilevelActors.Formats;
using BilevelActors.Grains.Observing;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Grains.Tests.Observing;

public sealed class TelemetryTests : IDisposable
{
    private readonly EveryEngine engines;
    private readonly ConcurrentQueue<Activity> spans = [];
    private readonly ActivityListener listener;

    public TelemetryTests(EveryEngine engines)
    {
        this.engines = engines;
        listener = new()
        {
            ShouldListenTo = source => source.Name.StartsWith("BilevelActors.", StringComparison.Ordinal),
            Sample = (ref _) => ActivitySamplingResult.AllDataAndRecorded,
            ActivityStopped = spans.Enqueue,
        };
        ActivitySource.AddActivityListener(listener);
    }

    public void Dispose() => listener.Dispose();

    [Fact]
    public async Task A_solve_is_one_trace_with_its_phases_and_a_sample_of_followers_from_both_silos()
    {
        using var scratch = new ScratchFolder();
        var engine = await engines.GetAsync("cluster");
        var job = new SolveJob(
            ModelSource.FromFile(ManyPlants.Write(scratch.Root, 200)), new() { Objective = "tax", Gap = 1e-3 });
        var id = (await engine.SubmitAsync(job, cancellation: Token)).Id;
        await engine.FinishAsync(id, stop: Token);

        var trace = await TraceAsync(id, "solve");
        var curves = Assert.Single(trace, span => span.OperationName == "curves");
        var followers = trace.Where(span => span.ParentSpanId == curves.SpanId).ToList();
        Assert.Equal(16, followers.Count);
        Assert.Equal(2, followers.DistinctBy(span => span.GetTagItem("bilevel.silo")).Count());
        Assert.InRange(trace.Count, 35, 70);
    }

    [Fact]
    public async Task A_negotiation_is_one_trace_of_its_rounds_and_shows_no_reservation_value()
    {
        var measured = new ConcurrentQueue<string>();
        using var meters = new MeterListener();
        meters.InstrumentPublished = (instrument, to) =>
            (instrument.Meter.Name == Telemetry.Name ? to : null)?.EnableMeasurementEvents(instrument);
        meters.SetMeasurementEventCallback<double>((instrument, _, _, _) => measured.Enqueue(instrument.Name));
        meters.SetMeasurementEventCallback<long>((instrument, _, _, _) => measured.Enqueue(instrument.Name));
        meters.SetMeasurementEventCallback<int>((instrument, _, _, _) => measured.Enqueue(instrument.Name));
        meters.Start();
        var engine = await engines.GetAsync("cluster");
        var secret = new Seat(KaiQuan, new(PolicyKind.Hold) { Reservation = new(23456.5) });

        var id = (await engine.OpenAsync(Stone, Quota with { Seats = [secret] }, cancellation: Token)).Id;
        await engine.MoveAsync(id, MainTax, cancellation: Token);
        await engine.SolveAsync(Stone, StoneTax.Options, stop: Token);
        meters.RecordObservableInstruments();

        var trace = await TraceAsync(id, "replies to round 1");
        var root = Assert.Single(trace, span => span.ParentId is null);
        Assert.Equal(
            [
                "read the model", "best and worst values", "opening moves", "moves for round 1", "bargaining points", "round 1",
                "replies to round 1",
            ],
            trace.Where(span => span.ParentSpanId == root.SpanId).OrderBy(span => span.StartTimeUtc)
                .Select(span => span.OperationName));
        Assert.Contains(
            trace, span => span.OperationName == $"{KaiQuan} replies" && span.GetTagItem("bilevel.reply") is "counters");
        Assert.All(trace, span =>
            Assert.DoesNotContain("23456", span.DisplayName + string.Concat(span.TagObjects), StringComparison.Ordinal));
        string[] metrics =
            ["solves", "solve.duration", "rounds", "round.duration", "follower.duration", "gap", "satisfaction", "queue.depth"];
        await UntilAsync(() => metrics.All(name => measured.Contains($"bilevel.{name}")));
    }

    [Fact]
    public async Task A_trace_tells_who_conceded_and_how_many_accept_and_holds_no_limit_or_trial()
    {
        const string HongYun = "plant[Hong Yun]";
        static Position AtLeast(string plant, double? low) => new() { Bounds = [new($"profit[{plant}]", low, null)] };
        var engine = await engines.GetAsync("embedded");
        var id = (await engine.OpenAsync(Stone, Quota with { Options = StoneTax.Options }, cancellation: Token)).Id;
        Submission[] moves =
        [
            new("a", [new(KaiQuan, AtLeast("Kai Quan", 27654.5)), new(HongYun, AtLeast("Hong Yun", 29123.5))], Timing.Now),
            Say("b", "government", new() { Accept = 1 }),
            new("c", [new(KaiQuan, AtLeast("Kai Quan", 23456.5)), new(HongYun, AtLeast("Hong Yun", null))], Timing.Now),
        ];
        foreach (var submission in moves)
        {
            await engine.MoveAsync(id, submission, cancellation: Token);
        }

        var (record, trace) = (await engine.ReadAsync(id, Token), await TraceAsync(id, "round 2"));
        await engine.TryAsync(id, new(KaiQuan, AtLeast("Kai Quan", 25000)), Token);

        Assert.Equal(trace.Count, (await TraceAsync(id, "round 2")).Count);
        var first = trace.Single(span => span.OperationName == "round 1");
        var second = trace.Single(span => span.OperationName == "round 2");
        Assert.Matches(@"^round 1: compromise, shortfall \d+%, least satisfaction 0\.\d\d$", first.DisplayName);
        Assert.Equal(Math.Round(record.Rounds[0].Compromise!.Shortfall, 2), first.GetTagItem("bilevel.shortfall"));
        Assert.Equal(
            [$"{KaiQuan}, {HongYun}", 2, 1, Math.Round(record.Rounds[1].Result.Satisfaction.Min(rated => rated.Level), 2)],
            ((string[])["conceded", "conceded_count", "accepting", "least_satisfaction"])
                .Select(tag => second.GetTagItem($"bilevel.{tag}")));
        Assert.Equal(
            [
                "moves for round 2: 1 of 11 accept round 1",
                $"moves for round 2: 1 of 11 accept round 1, {KaiQuan}, {HongYun} conceded",
            ],
            trace.Where(span => span.OperationName == "moves for round 2").Select(span => span.DisplayName));

        // Apart from the gap, no figure is fine enough to work a limit out from it.
        var told = trace.SelectMany(span => span.TagObjects
            .Where(tag => tag.Key is not ("bilevel.gap" or "bilevel.run" or "bilevel.silo"))
            .Select(tag => FormattableString.Invariant($"{tag.Value}")).Append(span.DisplayName));
        Assert.All(told, text => Assert.DoesNotMatch(@"\d{4}|\.\d{3}", text));
    }

    private async Task<List<Activity>> TraceAsync(string run, string lastSpan)
    {
        var trace = spans.First(span => run.Equals(span.GetTagItem("bilevel.run"))).TraceId;
        await UntilAsync(() => spans.Any(span => span.TraceId == trace && span.OperationName == lastSpan));
        return [.. spans.Where(span => span.TraceId == trace)];
    }
}
