using BilevelActors.Formats;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Solvers;

namespace BilevelActors.Negotiation.Tests.Properties;

/// <summary>
/// The protocols on models that were not written for them: unbounded ranges, integer followers, no plan at all.
/// </summary>
public sealed class TextbookTests
{
    public static TheoryData<string> Names { get; } =
        [.. Directory.GetFiles(Repository.Case("literature"), "*.bilevel").Select(path => Path.GetFileName(path)).Order()];

    [Theory]
    [MemberData(nameof(Names))]
    public void Talks_begin_at_the_optimum_and_policies_play_them_to_an_end(string name)
    {
        var source = ModelSource.FromFile(Repository.Case($"literature/{name}"));
        using var solver = new BilevelSolver(1);
        var optimum = solver.Solve(source.Load(), stop: TestContext.Current.CancellationToken);
        foreach (var protocol in new[] { Protocol.Quota, Protocol.GoalProgramming, Protocol.Satisficing })
        {
            using var table = new Table(source, new(protocol) { Seats = [new("*", new(PolicyKind.Concede) { Deadline = 4 })] });
            var rounds = table.Record.Rounds;
            Assert.True(table.Record.IsOver);
            Assert.All(rounds, round => Assert.Equal(round.Result.Plan is not null, round.Result.Verified));
            Assert.DoesNotContain(rounds, round => round.Result.Status == SolveStatus.Stopped);
            Assert.All(rounds.SelectMany(round => round.Conflict), conflicting => Assert.True(conflicting.Shift > 0));
            if (protocol == Protocol.Quota)
            {
                Assert.Equal(optimum.Status, rounds[0].Result.Status);
                Assert.Equal(optimum.Plan?.Objectives[0].Value, rounds[0].Result.Plan?.Objectives[0].Value);
                Assert.Equal(optimum.Plan?.Objectives.Length ?? 0, rounds[0].Result.Satisfaction.Length);
            }
        }
    }
}
