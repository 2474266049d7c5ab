using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Solvers.Followers;
using BilevelActors.Solvers.Tests.Leader;

namespace BilevelActors.Solvers.Tests.Branching;

public sealed class OutcomeTests
{
    [Theory]
    [InlineData("binary", "binary", "y + x1 <= 1", "minimize goal: y + z + x1 + x2", "interdiction")]
    [InlineData("binary", "binary", "y + x1 <= 1", "minimize goal: y - z", "value-function")]
    [InlineData("binary", ">= 0, <= 1", "y <= x1 + x2", "minimize goal: y", "value-function")]
    [InlineData(">= 0, <= 1", "binary", "y <= x1 + x2", "minimize goal: y", "value-function")]
    [InlineData(">= 0, <= 1", ">= 0, <= 1", "y <= x1 + x2", "minimize goal: y", "complementarity")]
    public void The_method_follows_from_the_structure(string decisions, string answers, string link, string goal, string method)
    {
        var result = ModelText.Solve($$"""
            leader top { var x1 {{decisions}}; var x2 {{decisions}}; {{goal}}; }
            follower low {
              var y {{answers}}; var z {{answers}};
              maximize gain: y + z;
              subject to first: {{link}};
              subject to second: z + x2 <= 1;
            }
            """);

        Assert.Equal((SolveStatus.Optimal, method), (result.Status, result.Method));
    }

    [Theory]
    [InlineData("")]
    [InlineData("integer")]
    public void A_leader_without_limit_is_unbounded(string kind) => Assert.Equal(SolveStatus.Unbounded, ModelText.Solve($$"""
        leader top { var a {{kind}} >= 0; var b {{kind}} >= 0; maximize goal: y - a - 2 * b; }
        follower low { var y {{kind}} >= 0; maximize gain: y; subject to room: 2 * y <= 3 * a + b; }
        """).Status);

    [Theory]
    [InlineData("", 7.5)]
    [InlineData("integer", 8)]
    public void A_follower_can_bound_what_the_joint_region_does_not(string kind, double optimum)
    {
        var result = ModelText.Solve($$"""
            leader top { var a >= 0, <= 4; var b >= 0, <= 3; maximize goal: y; }
            follower low { var y {{kind}}; minimize effort: y; subject to need: 2 * y >= 3 * a + b; }
            """);

        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Equal(optimum, result.Plan!["goal"].Value, 1e-9);
        Assert.Empty(result.Notes);
    }

    [Theory]
    [InlineData("")]
    [InlineData("integer")]
    public void A_follower_without_limit_leaves_no_plan_and_is_named(string kind)
    {
        var result = ModelText.Solve($$"""
            leader top { var a >= 0, <= 4; var b >= 0, <= 3; minimize goal: y; }
            follower greedy { var y {{kind}}; maximize gain: y; subject to need: y >= a + b; }
            """);

        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.Contains("greedy", result.Notes[0], StringComparison.Ordinal);
    }

    [Fact]
    public void A_jump_where_the_costs_of_two_mixed_answers_cross_is_attained_by_the_tie()
    {
        // Opening costs 5 and saves 2 on each unit, so the follower is indifferent at a + b = 2.5.
        var result = ModelText.Solve("""
            leader top { var a >= 0, <= 4; var b >= 0, <= 1; minimize goal: a + 2 * b - 10 * open; }
            follower low {
              var open binary; var cheap >= 0; var dear >= 0;
              minimize cost: 5 * open + cheap + 3 * dear;
              subject to need: cheap + dear >= a + b;
              subject to plant: cheap <= 1000000 * open;
            }
            """);

        Assert.Equal(-7.5, result.Plan!["goal"].Value, 1e-7);
        Assert.Empty(result.Notes);
    }

    [Fact]
    public void A_plan_whose_margin_costs_more_than_the_gap_is_not_called_optimal()
    {
        // The follower keeps to 0 until a + b reaches 1, so the leader's gain approaches 0 from below.
        var result = ModelText.Solve("""
            leader top { var a >= 0, <= 1; var b >= 0, <= 1; maximize goal: 1000 * (a + b - 1) - 5000 * y; }
            follower low { var y binary; maximize gain: y; subject to room: y <= a + b; }
            """);

        Assert.Equal((SolveStatus.Feasible, true), (result.Status, result.Verified));
        Assert.Equal(0, result.Bound!.Value, 1e-8);
        Assert.InRange(result.Plan!["goal"].Value, -1e-3, -1e-6);
        Assert.Contains("not attained", Assert.Single(result.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void Several_leader_objectives_are_balanced_over_an_integer_follower()
    {
        var result = ModelText.Solve("""
            leader top { var a integer >= 0, <= 6; var b binary; maximize output: y; minimize spending: a + 2 * b; }
            follower low { var y integer >= 0; maximize gain: y; subject to room: 2 * y <= a + b; }
            """);

        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Equal(1.0 / 3, result.Satisfaction.Min(each => each.Level), 1e-9);
    }

    [Fact]
    public void A_stop_at_any_question_leaves_a_verified_plan_or_none_and_a_true_bound()
    {
        var cutShort = 0;
        foreach (var seed in Enumerable.Range(0, 60))
        {
            var model = seed % 3 == 0
                ? new RandomModels(seed).Interdiction()
                : new RandomModels(seed) { FollowerIntegers = 0.7 }.General();
            var (sign, full) = (model.Leader.Objectives[0].Sign, SolveStoppingAt(model, int.MaxValue));
            foreach (var question in Enumerable.Range(1, full.Plan is null ? 0 : 3))
            {
                var early = SolveStoppingAt(model, question);
                Assert.Equal(early.Status == SolveStatus.Stopped, !early.Verified);
                Assert.False(
                    sign * (early.Bound - full.Plan!["goal"].Value) > 1e-9, $"Seed {seed}: the bound {early.Bound} is false.");
                cutShort += early is { Status: SolveStatus.Feasible, Bound: not null } ? 1 : 0;
            }
        }

        Assert.InRange(cutShort, 5, int.MaxValue);
    }

    private static SolveResult SolveStoppingAt(CrispModel model, int question)
    {
        using var followers = new StoppingFollowers(question);
        using var solver = new BilevelSolver(followers);
        return solver.Solve(model, new SolveOptions(), stop: followers.Stop);
    }

    /// <summary>Interrupts the solve instead of giving the n-th batch of answers.</summary>
    private sealed class StoppingFollowers(int left) : IFollowers, IDisposable
    {
        private readonly CancellationTokenSource stop = new();

        public CancellationToken Stop => stop.Token;

        public Task<FollowerReply[]> AskAsync(IReadOnlyList<Enquiry> batch, Action<int>? done, CancellationToken cancellation)
        {
            if (batch.Any(each => each.Question is AnswerQuestion) && --left == 0)
            {
                stop.Cancel();
            }

            cancellation.ThrowIfCancellationRequested();
            return Task.FromResult(
                batch.Select(each => FollowerSolver.Reply(each.Follower, each.Question, cancellation)).ToArray());
        }

        public void Dispose() => stop.Dispose();
    }
}
