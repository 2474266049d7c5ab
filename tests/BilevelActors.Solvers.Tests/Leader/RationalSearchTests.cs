using BilevelActors.Modeling;
using BilevelActors.Numerics;
using BilevelActors.Numerics.Rationals;
using BilevelActors.Solvers.Exact.Rationals;
using BilevelActors.Solvers.Followers;
using BilevelActors.Solvers.Tests.Branching;

namespace BilevelActors.Solvers.Tests.Leader;

public sealed class RationalSearchTests
{
    private const string Grant = """
        leader state {
          var grant >= 0, <= 9e10;
          var fee >= 0, <= 1e12;
          OBJECTIVES
          subject to must: build = 1;
          subject to cap: fee <= 0.001 * spend;
        }
        follower firm {
          var spend >= 0; var units >= 0; var build binary;
          maximize profit: 2595 * units - spend - 2.3e9 * build;
          subject to funds: spend <= grant;
          subject to cost: 1730 * units <= spend;
          subject to site: units <= 9e6 * build;
        }
        """;

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(1, 0.6, 0)]
    [InlineData(0.3, 0.6, 0)]
    [InlineData(0, 0, 0.5)]
    public void It_agrees_with_floating_point_on_ordinary_numbers(double leaderIntegers, double followerIntegers, double open)
    {
        using var solver = new BilevelSolver(1);
        var seen = new HashSet<SolveStatus>();
        foreach (var seed in Enumerable.Range(0, 120))
        {
            var model = new RandomModels(seed)
            {
                LeaderIntegers = leaderIntegers,
                FollowerIntegers = followerIntegers,
                OpenLeaderBounds = open,
                OpenFollowerBounds = open,
            }.General();
            var usual = solver.Solve(model, new(), stop: Stop);

            var exact =
                RationalSearch.Optimize(new(model, model.Leader.Objectives[0], 1e-6), new(RationalSolver.UsualBudget, Stop));

            Assert.Equal((seed, usual.Plan is null ? usual.Status : SolveStatus.Optimal), (seed, exact.Status));
            seen.Add(exact.Status);
            if (exact.Values is { } plan)
            {
                Assert.Equal(usual.Bound!.Value, exact.Bound!.Value, 1e-5 * Math.Max(1, Math.Abs(exact.Bound.Value)));
                Assert.True(solver.Verify(model, plan).Holds, $"Seed {seed}");
            }
        }

        Assert.Equal(open > 0 ? 3 : 2, seen.Count);
    }

    [Fact]
    public void Later_objectives_break_the_ties_of_an_exact_optimum()
    {
        var result = ModelText.Solve(Written("minimize paid: grant; maximize fees: fee;"), new() { Objective = "paid" });

        Assert.Equal((SolveStatus.Optimal, 4.6e9, 4.6e6), (result.Status, result.Plan!["paid"].Value, result.Plan["fees"].Value));
    }

    [Fact]
    public void A_compromise_between_amounts_of_money_is_proved()
    {
        var result = ModelText.Solve(Written("minimize paid: grant; maximize fees: fee;"));

        // The firm spends the whole grant, from break-even at 4.6e9 to its full site at 1730 * 9e6.
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Equal((4.6e9 + 15.57e9) / 2, result.Plan!["paid"].Value, 1e4);
    }

    [Fact]
    public void A_rounded_coefficient_does_not_hide_a_tie_from_the_leader()
    {
        // Both uses earn the same for each unit of money, but the two prices were rounded apart.
        for (var price = 3; price < 40; price++)
        {
            var (first, second) = (Math.Sqrt(price + 0.5), Math.Cbrt(price + 0.5));
            foreach (var wanted in (string[])["a", "b"])
            {
                var result = ModelText.Solve(FormattableString.Invariant($$"""
                    leader state { var grant >= 0, <= 1e7; maximize goal: {{wanted}}; }
                    follower firm {
                      var a >= 0; var b >= 0;
                      maximize profit: {{first * 1.1:R}} * a + {{second * 1.1:R}} * b;
                      subject to funds: {{first:R}} * a + {{second:R}} * b <= grant;
                    }
                    """));

                Assert.Equal(SolveStatus.Optimal, result.Status);
                Assert.Equal(1e7 / (wanted == "a" ? first : second), result.Plan!["goal"].Value, 1e-2);
            }
        }
    }

    /// <summary>A permit of 1 allows exactly one lot, whatever the factor on the row.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(320)]
    public void A_discount_factor_does_not_cut_off_a_whole_point_on_its_row(int spares)
    {
        for (var rate = 1; rate <= 100; rate++)
        {
            var result = ModelText.Solve(FormattableString.Invariant($$"""
                param d = {{Math.Pow(1 + (rate / 1000.0), -6):R}};
                leader state {
                  var permit integer >= 0, <= 100;
                  var spare[i in 1..{{spares}}] >= 0, <= 1;
                  maximize goal: 10 * lots - 6 * permit;
                }
                follower firm {
                  var lots integer >= 0, <= 3; var bulk >= 0, <= 1e12;
                  maximize profit: 5 * lots + bulk;
                  subject to room: 2 * d * lots + 3 * d * bulk <= d * permit + d;
                }
                """));

            Assert.Equal((rate, SolveStatus.Optimal, 4), (rate, result.Status, result.Plan!["goal"].Value));
        }
    }

    [Fact]
    public void Rounded_rows_beside_an_idle_bound_keep_their_curve()
    {
        var result = ModelText.Solve("""
            leader state {
              var quota >= 0, <= 1e12;
              var spare[i in 1..320] >= 0, <= 1;
              maximize goal: bulk - quota / 1000;
              subject to most: quota <= 20000;
            }
            follower firm {
              var lots integer >= 0, <= 2; var fine >= 0, <= 3000; var bulk >= 0, <= 1e12;
              maximize profit: sqrt(2) * (2 * lots + 3 * fine / 1000 + 3 * bulk);
              subject to room: sqrt(7) * (lots + 3 * fine / 1000 + 3 * bulk - 3 * quota / 1000) <= sqrt(7) * 2;
              subject to mix: sqrt(7) * (-2 * lots + 4 * fine / 1000 + bulk) <= sqrt(7) * 5;
            }
            """);

        // The firm takes both lots, which leaves bulk at most a thousandth of the quota.
        Assert.Equal((SolveStatus.Optimal, "reaction-curves"), (result.Status, result.Method));
        Assert.Equal(0, result.Plan!["goal"].Value, 1e-6);
    }

    /// <summary>Two lots fill both rows exactly, and earn as much as one lot with a million of fine.</summary>
    [Fact]
    public void A_tie_at_a_degenerate_corner_survives_rounded_rows_in_small_units()
    {
        var result = ModelText.Solve("""
            leader state { var quota >= 0, <= 1e8; maximize goal: 10 * lots - quota / 1e5; }
            follower firm {
              var lots integer >= 0, <= 2; var fine >= 0, <= 2e6; var bulk >= 0, <= 1e12;
              maximize profit: sqrt(2) * (3 * lots + 3 * fine / 1e6 + 4 * bulk / 1e6);
              subject to room: sqrt(3) * (lots + fine / 1e6 + 2 * bulk / 1e6 - 3 * quota / 1e6) <= sqrt(3) * 2;
              subject to mix: sqrt(2) * (3 * lots + 2 * fine / 1e6 + bulk / 1e6) <= sqrt(2) * 6;
            }
            """);

        Assert.Equal((SolveStatus.Optimal, 20), (result.Status, result.Plan!["goal"].Value));
    }

    [Fact]
    public void The_room_that_a_rounded_row_is_given_is_no_gain_for_the_follower()
    {
        using var solver = new BilevelSolver(1);
        var model = ModelText.Load("""
            leader state { var quota >= 0, <= 1e9; minimize goal: quota; }
            follower firm {
              var grams >= 0, <= 1e8;
              maximize profit: sqrt(2) * 4 * grams / 1e8;
              subject to room: sqrt(7) * (grams / 1e8 - 2 * quota) <= 0;
            }
            """);

        Assert.True(solver.Verify(model, new Dictionary<string, double> { ["quota"] = 0, ["grams"] = 0 }).Holds);
        Assert.False(solver.Verify(model, new Dictionary<string, double> { ["quota"] = 1e-6, ["grams"] = 0 }).Holds);
    }

    [Fact]
    public void A_search_past_its_budget_claims_nothing()
    {
        var model = ModelText.Load(Written("minimize paid: grant;")).Crisp;

        Assert.Throws<NumericalTroubleException>(() =>
            RationalSearch.Optimize(new(model, model.Leader.Objectives[0], 1e-6), new(100, Stop)));
    }

    [Fact]
    public void Followers_that_reach_no_verdict_leave_a_note_and_no_claim()
    {
        using var solver = new BilevelSolver(new Undecided());
        var model = ModelText.Load(Written("minimize paid: grant;"));

        var result = solver.Solve(model, stop: Stop);

        Assert.Equal((SolveStatus.Stopped, null, null), (result.Status, result.Plan, result.Bound));
        Assert.Contains("could not be decided", Assert.Single(result.Notes), StringComparison.Ordinal);
        var plan = model.VariableNames.ToDictionary(name => name, _ => 0.0);
        Assert.Contains("could not be decided", Assert.Throws<InputException>(() => solver.Verify(model, plan)).Problem,
            StringComparison.Ordinal);
    }

    private static string Written(string objectives) => Grant.Replace("OBJECTIVES", objectives, StringComparison.Ordinal);

    private sealed class Undecided : IFollowers
    {
        public Task<FollowerReply[]> AskAsync(IReadOnlyList<Enquiry> batch, Action<int>? done, CancellationToken cancellation) =>
            Task.FromResult<FollowerReply[]>([.. batch.Select(_ => new TroubleReply())]);
    }
}
