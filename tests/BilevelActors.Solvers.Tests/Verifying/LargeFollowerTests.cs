using BilevelActors.Solvers.Tests.Leader;
using static System.FormattableString;

namespace BilevelActors.Solvers.Tests.Verifying;

/// <summary>Followers that are too large for GLOP to audit, or for rationals to.</summary>
public sealed class LargeFollowerTests
{
    private const int Jobs = 600;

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
