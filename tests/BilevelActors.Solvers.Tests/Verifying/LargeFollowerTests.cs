using BilevelActors.Solvers.Tests.Leader;
using static System.FormattableString;

namespace BilevelActors.Solvers.Tests.Verifying;

/// <summary>Followers so large that their audit takes a second opinion.</summary>
public sealed class LargeFollowerTests
{
    private const int Jobs = 600;

    /// <summary>Even prices can never use up an odd budget, which branching alone takes for ever to see.</summary>
    [Fact]
    public void A_follower_that_is_hard_for_the_second_opinion_is_still_verified()
    {
        var random = new Random(1);
        var prices = Enumerable.Range(0, 40).Select(_ => 2 * random.Next(1000, 90_000)).ToList();
        var spent = string.Join(" + ", prices.Select((price, item) => Invariant($"{price} * buy[{item + 1}]")));
        var model = ModelText.Load(Invariant($$"""
            leader state { var spare >= 0, <= 1; maximize goal: spare; }
            follower firm {
              var buy[i in 1..40] binary;
              maximize spent: {{spent}};
              subject to budget: {{spent}} <= {{prices.Take(20).Sum() + 1}};
            }
            """));
        var plan = Enumerable.Range(1, 40).ToDictionary(item => Invariant($"buy[{item}]"), item => item <= 20 ? 1.0 : 0);
        plan["spare"] = 1;
        using var solver = new BilevelSolver(1);

        Assert.True(solver.Verify(model, plan).Holds);
    }

    /// <summary>Job i earns i, and the firm has room for 40, so it takes the last 40.</summary>
    [Theory]
    [InlineData(">= 0, <= 1", 1)]
    [InlineData("binary", 1)]
    [InlineData(">= 0, <= 1", 1e9)]
    [InlineData("binary", 1e9)]
    public void The_best_answer_holds_and_the_second_best_does_not(string domain, double money)
    {
        var model = ModelText.Load(Invariant($$"""
            set jobs = 1..{{Jobs}};
            leader state { var room >= 0, <= 100; maximize goal: room; }
            follower firm {
              var take[i in jobs] {{domain}};
              maximize profit: sum(i in jobs) i * {{money}} * take[i];
              subject to once[i in jobs]: {{money}} * take[i] <= {{money}};
              subject to space: sum(i in jobs) {{money}} * take[i] <= {{money}} * room;
            }
            """));
        using var solver = new BilevelSolver(1);
        var plan = Enumerable.Range(1, Jobs).ToDictionary(job => Invariant($"take[{job}]"), job => job > Jobs - 40 ? 1.0 : 0);
        plan["room"] = 40;
        Assert.True(solver.Verify(model, plan).Holds);

        (plan["take[560]"], plan["take[561]"]) = (1, 0);
        var regret = solver.Verify(model, plan).Followers.Single();

        Assert.True(regret.Deviates);
        Assert.Equal(money, regret.Gain!.Value, 1e-6 * money);
    }
}
