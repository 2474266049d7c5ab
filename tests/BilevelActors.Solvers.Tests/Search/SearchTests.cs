using BilevelActors.Formats;
using BilevelActors.Modeling;
using BilevelActors.Solvers.Followers;
using BilevelActors.Solvers.Tests.Leader;

namespace BilevelActors.Solvers.Tests.Search;

public sealed class SearchTests
{
    private static readonly ModelSource Stone = ModelSource.FromFile(Repository.Example("stone/stone.bilevel"));

    public static TheoryData<string> Methods => ["annealing", "genetic", "swarm", "classic-swarm"];

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_run_depends_on_its_seed_and_not_on_the_threads(string method)
    {
        byte[] Run(int threads, int seed)
        {
            using var solver = new BilevelSolver(threads);
            return ResultDocument.Of(solver.Solve(
                Stone.Load(), new() { Method = method, Seed = seed, Iterations = 4 }, stop: Stop) with
            { Phases = [] });
        }

        var first = Run(1, 5);

        Assert.Equal(first, Run(3, 5));
        Assert.NotEqual(first, Run(1, 6));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Followers_are_asked_in_batches_for_answers_only_and_never_twice(string method)
    {
        using var followers = new RecordingFollowers();
        using var solver = new BilevelSolver(followers);

        var result = solver.Solve(Stone.Load(), new() { Method = method, Objective = "tax", Iterations = 10 }, stop: Stop);

        var asked = followers.Batches.SelectMany(batch => batch).Where(enquiry => enquiry.Question is not AuditQuestion)
            .SelectMany(enquiry => Assert.IsType<AnswerQuestion>(enquiry.Question)
                .Decisions.Select(decision => (enquiry.Follower.Name, decision[0])))
            .ToList();
        Assert.Equal(asked.Count, asked.Distinct().Count());
        Assert.InRange(followers.Batches.Count, 10, 20);
        Assert.Equal((10, result.Plan!["tax"].Value), (result.Convergence[^1].Iteration, result.Convergence[^1].Best));
        Assert.All(result.Convergence.Zip(result.Convergence.Skip(1)), pair =>
            Assert.True(pair.First.Iteration < pair.Second.Iteration && pair.First.Best <= pair.Second.Best + 1e-5));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Equalities_of_the_leaders_are_kept_with_integers_beside_them(string method)
    {
        var result = ModelText.Solve(
            """
            leader l { var a >= 0; var b >= 0; var c >= 0; var n integer >= 0, <= 6; var total;
              maximize f: total + a;
              subject to first: a + b + c + n = 10; subject to second: a - 2 * b + c = 1;
              subject to count: total = y + 2 * n; }
            follower m { var y >= 0; maximize g: y; subject to room: y <= 3 * b; }
            """,
            new() { Method = method, Iterations = 100 });

        // b = (9 - n) / 3, so f = 9 + n + a, and a is at most 7 - 2n / 3.
        Assert.Equal(18, result.Plan!["f"].Value, 0.05);
    }

    [Fact]
    public void A_follower_breaks_its_ties_for_the_leader()
    {
        var result = ModelText.Solve(
            """
            leader l { var x >= 0, <= 4; maximize f: z - y; }
            follower m { var y >= 0; var z >= 0; maximize g: y + z; subject to room: y + z <= x; }
            """,
            new() { Method = "genetic", Iterations = 20 });

        Assert.Equal(4, result.Plan!["f"].Value, 1e-9);
    }

    [Fact]
    public void A_range_that_nothing_closes_is_named()
    {
        var result = ModelText.Solve(
            "leader l { var x >= 0; maximize f: y; } follower m { var y; minimize g: y; subject to floor: y >= x - 3; }",
            new() { Method = "swarm", Iterations = 10 });

        Assert.Equal(SolveStatus.Feasible, result.Status);
        Assert.Contains("tried x from 0 to 30", Assert.Single(result.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void A_leader_with_no_variable_gets_the_followers_answer() => Assert.Equal(2, ModelText.Solve(
        "leader l { maximize f: y; } follower m { var y >= 2; minimize g: y; }",
        new() { Method = "annealing", Iterations = 3 }).Plan!["f"].Value);

    [Fact]
    public void Infeasible_is_said_only_with_a_proof()
    {
        using var solver = new BilevelSolver(1);
        var options = new SolveOptions { Method = "annealing", Iterations = 4 };

        var proved = solver.Solve(Stone.WithParameter("dust_cap", 2500).Load(), options, stop: Stop);
        var unproved = solver.Solve(
            ModelSource.FromFile(Repository.Case("small/leader-row-on-follower.bilevel")).Load(), options, stop: Stop);

        Assert.Equal(SolveStatus.Infeasible, proved.Status);
        Assert.Contains("air", proved.Conflict);
        Assert.Equal(SolveStatus.Stopped, unproved.Status);
        Assert.Contains("does not prove", unproved.Notes[0], StringComparison.Ordinal);
    }

    [Fact]
    public void A_stopped_search_gives_its_best_plan_so_far()
    {
        using var stop = new CancellationTokenSource();
        using var solver = new BilevelSolver(1);

        var result = solver.Solve(Stone.Load(), new() { Method = "genetic", Objective = "tax" }, new StopAt(5, stop), stop.Token);

        Assert.Equal((SolveStatus.Feasible, true), (result.Status, result.Verified));
        Assert.Equal("The search was stopped after 5 of 500 iterations.", Assert.Single(result.Notes));
        Assert.Equal(SolveStatus.Stopped, solver.Solve(Stone.Load(), new() { Method = "genetic" }, stop: stop.Token).Status);
    }

    [Fact]
    public void A_followers_compromise_is_labelled_as_not_a_best_response()
    {
        var result = ModelText.Solve(
            """
            leader l { var x >= 0, <= 10; maximize f: y; }
            follower m { var y >= 0; maximize profit: y; minimize smoke: 2 * y; subject to room: y <= x; }
            """,
            new() { Method = "annealing", FollowerArchives = true, Iterations = 10 });

        Assert.Equal((SolveStatus.Feasible, false), (result.Status, result.Verified));
        Assert.InRange(result.Plan!["y"].Value / result.Plan["x"].Value, 0.4, 0.65);
        Assert.StartsWith("This is not a best response", result.Notes[0], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("auto", 5, null, false)]
    [InlineData("swarm", 0, null, false)]
    [InlineData("swarm", null, 0, false)]
    [InlineData("swarm", null, null, true)]
    public void Options_that_do_not_fit_are_refused(string method, int? iterations, int? simulate, bool archives) =>
        Assert.Throws<InputException>(() => ModelText.Solve(
            "leader l { var x binary; maximize f: x; }",
            new() { Method = method, Iterations = iterations, Simulate = simulate, FollowerArchives = archives }));

    private sealed class StopAt(int iteration, CancellationTokenSource stop) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value)
        {
            if (value.Phase == "search" && value.Done == iteration)
            {
                stop.Cancel();
            }
        }
    }
}
