using BilevelActors.Modeling;
using BilevelActors.Solvers.Tests.Leader;

namespace BilevelActors.Solvers.Tests.ReactionCurves;

/// <summary>Many followers with awkward numbers, under a row that binds. The optima were worked out by hand.</summary>
public sealed class WideChoiceTests
{
    public static TheoryData<int> Counts => [3, 30, 300];

    /// <summary>A grant of 2e9 and a loan of 1e8 build 70,000 homes. Below a grant of 5e8 a firm does not build.</summary>
    [Theory]
    [MemberData(nameof(Counts))]
    public void Money_in_plain_units_is_shared_out(int count) => AssertOptimum(
        70_000.0 * count / 3,
        $$"""
        set k = 1..{{count}};
        leader state {
          var grant[i in k] >= 0, <= 1e12;
          maximize c: sum(i in k) (homes[i] - 10000 * build[i]) + 10000 * {{count / 3}};
          subject to budget: sum(i in k) grant[i] <= 2e9 * {{count / 3}};
        }
        follower firm[i in k] {
          var loan[i] >= 0, <= 1e8; var homes[i] >= 0; var build[i] binary;
          maximize profit[i]: 5000 * homes[i] - 0.0004 * loan[i] - 99960000 * build[i];
          subject to funds[i]: 30000 * homes[i] <= grant[i] + loan[i];
          subject to site[i]: homes[i] <= 70000 * build[i];
        }
        """);

    /// <summary>A trader sells 3 and its line more than it buys, and any purchase ties. Sales beyond that cost 3 each.</summary>
    [Theory]
    [MemberData(nameof(Counts))]
    public void A_tie_that_reaches_an_idle_bound_keeps_its_near_end(int count) => AssertOptimum(
        (0.5 * 2.1 * count) + (3 * 1.3 * count),
        $$"""
        set k = 1..{{count}};
        leader state {
          var line[i in k] >= 0, <= 7;
          minimize c: sum(i in k) (3 * bought[i] + 0.5 * line[i]);
          subject to grid: sum(i in k) line[i] <= 2.1 * {{count}};
          subject to supply: sum(i in k) sold[i] >= 6.4 * {{count}};
        }
        follower trader[i in k] {
          var bought[i] >= 0, <= 1e12; var sold[i] >= 0, <= 1e12;
          maximize cash[i]: 0.7 * sold[i] - 0.7 * bought[i];
          subject to own[i]: sold[i] - bought[i] <= 3 + line[i];
        }
        """);

    /// <summary>The same trader, with its tie and its line reaching far out in both directions.</summary>
    [Theory]
    [MemberData(nameof(Counts))]
    public void A_plan_between_far_corners_keeps_its_digits(int count) => AssertOptimum(
        (0.3 + (1.0 / 3) + (0.1 / 7)) * count,
        $$"""
        set k = 1..{{count}};
        leader state {
          var line[i in k] >= -1e12, <= 1e12;
          minimize c: sum(i in k) sold[i];
          subject to contract[i in k]: bought[i] >= 0.3;
          subject to used[i in k]: line[i] - 0.1 * bought[i] >= 0.07;
        }
        follower trader[i in k] {
          var bought[i] >= -1e12, <= 1e12; var sold[i] >= -1e12, <= 1e12;
          maximize cash[i]: 0.7 * sold[i] - 0.7 * bought[i];
          subject to own[i]: 21 * sold[i] - 21 * bought[i] <= 7 + 3 * line[i];
        }
        """);

    /// <summary>Both uses pay the same, and opening just breaks even, but for the last digits of the discount factors.</summary>
    [Theory]
    [MemberData(nameof(Counts))]
    public void Rounded_coefficients_hide_no_tie(int count) => AssertOptimum(
        (3e9 + 1e9) * count,
        $$"""
        set k = 1..{{count}};
        param d = 1 / (1.07 * 1.07 * 1.07 * 1.07 * 1.07 * 1.07 * 1.07 * 1.07 * 1.07);
        leader state {
          var grant[i in k] >= 0, <= 3e9;
          maximize c: sum(i in k) (late[i] + 1e9 * opens[i]);
        }
        follower firm[i in k] {
          var early[i] >= 0; var late[i] >= 0; var opens[i] binary; var extra[i] >= 0;
          maximize profit[i]: 3 * d * early[i] + d * late[i] + 7 * d * extra[i] - 7e8 * d * opens[i];
          subject to funds[i]: 3 * early[i] + late[i] <= grant[i];
          subject to site[i]: extra[i] <= 1e8 * opens[i];
        }
        """);

    /// <summary>Only the last firm's curve shows that the shared quota is at most 40.</summary>
    [Theory]
    [MemberData(nameof(Counts))]
    public void One_curve_narrows_a_shared_quota_for_all(int count) => AssertOptimum(
        35 * count,
        $$"""
        set k = 1..{{count}};
        leader state { var quota >= 0, <= 1e12; maximize c: sum(i in k) (made[i] - 5 * runs[i]); }
        follower firm[i in k] {
          var made[i] >= 0; var runs[i] binary;
          maximize profit[i]: made[i] - 10 * runs[i];
          subject to input[i]: made[i] <= quota; subject to setup[i]: made[i] <= 1e9 * runs[i];
        }
        follower store { var kept >= 0, <= 40; minimize cost: kept; subject to all: kept >= quota; }
        """);

    /// <summary>The label is lost above a quota of 3, and the leader needs 3.005 from each firm without one.</summary>
    [Theory]
    [MemberData(nameof(Counts))]
    public void A_big_M_in_a_leaders_row_earns_no_tolerance(int count) => AssertOptimum(
        3.005 * count,
        $$"""
        set k = 1..{{count}};
        leader state {
          var quota[i in k] >= 0, <= 10;
          maximize c: sum(i in k) quota[i];
          subject to near[i in k]: quota[i] + 1e9 * (1 - label[i]) <= 1e9 + 3.005;
          subject to none: sum(i in k) label[i] <= 0;
        }
        follower firm[i in k] {
          var label[i] binary; maximize profit[i]: label[i];
          subject to small[i]: quota[i] <= 3 + 1e9 * (1 - label[i]);
        }
        """);

    private static void AssertOptimum(double expected, string text)
    {
        // Idle variables keep the search in rationals from taking over the small models.
        var padded = text.Replace("leader state {", "leader state { var idle[j in spare] >= 0, <= 0;", StringComparison.Ordinal);

        var result = ModelText.Solve(
            $"set spare = 1..300; {padded}", new() { Method = "reaction-curves", TimeLimit = TimeSpan.FromMinutes(1) });

        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Equal(expected, result.Plan!["c"].Value, 1e-6 * expected);
        Assert.Equal(expected, result.Bound!.Value, 1e-6 * expected);
    }
}
