using System.Diagnostics;
using System.Text.RegularExpressions;
using BilevelActors.Client;
using BilevelActors.Client.Messages;
using BilevelActors.Formats;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Grains.Tests.Rigs;

/// <summary>The models, moves and comparisons that the tests of engines share.</summary>
internal static partial class Cases
{
    public const string KaiQuan = "plant[Kai Quan]";
    public const double BestTax = 130400.23018;
    public const double TaxWithFloor = 130045.31232;

    public static CancellationToken Token => TestContext.Current.CancellationToken;

    public static ModelSource Stone { get; } = ModelSource.FromFile(Repository.Example("stone/stone.bilevel"));

    public static ModelSource TwoLevels { get; } = ModelSource.FromFile(Repository.Example("two-levels/printed.bilevel"));

    public static SolveJob StoneTax { get; } = new(Stone, new() { Objective = "tax" });

    public static NegotiationSettings Quota { get; } = new(Protocol.Quota);

    public static Submission MainTax { get; } = Say("first", "government", new() { Main = "tax" });

    public static Submission Floor { get; } = Say("second", KaiQuan, new() { Bounds = [new("profit[Kai Quan]", 24000, null)] });

    public static Submission Say(string id, string party, Position position) => new(id, [new(party, position)], Timing.Now);

    /// <summary>Talks that policies play to the end by themselves.</summary>
    public static NegotiationSettings Conceding(int seed) => new(Protocol.GoalProgramming)
    {
        Seats = [new(
            Seat.Everyone, new(PolicyKind.Concede) { Opening = new(1, IsShare: true), Reservation = new(0.3, IsShare: true) })],
        Options = new() { Seed = seed },
    };

    /// <summary>Every digit of a value, for comparing two of them.</summary>
    public static string Digits<T>(T value)
        where T : class => System.Text.Json.JsonSerializer.Serialize(value, PlainJson.Options);

    public static string Digits(SolveResult result) => Digits<SolveResult>(result with { Phases = [] });

    public static string Digits(JobResult result) =>
        Timings().Replace(Digits<JobResult>(result), "");

    public static string Digits(NegotiationRecord record) => Digits<NegotiationRecord>(record with { Id = "" });

    public static void AssertTax(double expected, SolveResult result)
    {
        Assert.True(result is { Status: SolveStatus.Optimal, Verified: true }, $"The result is {result.Status}.");
        Assert.Equal(expected, result.Plan!["tax"].Value, expected * 1e-6);
    }

    public static async Task<EngineError> RefusalAsync(Func<Task> call) =>
        (await Assert.ThrowsAsync<EngineException>(call)).Error;

    public static async Task UntilAsync(Func<Task<bool>> holds)
    {
        var clock = Stopwatch.StartNew();
        while (!await holds())
        {
            Assert.True(clock.Elapsed < TimeSpan.FromMinutes(2), "The condition did not come about.");
            await Task.Delay(20, Token);
        }
    }

    public static Task UntilAsync(Func<bool> holds) => UntilAsync(() => Task.FromResult(holds()));

    [GeneratedRegex("""phases":\[[^]]*]""")]
    private static partial Regex Timings();
}
