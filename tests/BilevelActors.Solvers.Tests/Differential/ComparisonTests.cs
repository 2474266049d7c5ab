using BilevelActors.BruteForce;
using BilevelActors.BruteForce.Models;
using BilevelActors.Differential;
using BilevelActors.Differential.Generators;
using BilevelActors.Modeling;
using BilevelActors.Solvers.Tests.Leader;

namespace BilevelActors.Solvers.Tests.Differential;

/// <summary>The comparison must catch each kind of false claim, or a clean run would mean nothing.</summary>
public sealed class ComparisonTests
{
    // The firm takes y = x, so the best plan is x = y = 4, worth 4. The leader would dictate y = 0.
    private const string Text = """
        leader state { var x >= 0, <= 4; maximize gain: 1000001 * x - 1000000 * y; }
        follower firm { var y >= 0; maximize made: y; subject to room: y <= x; }
        """;

    private static readonly ExactModel Model = ExactModel.Read(Text);
    private static readonly BruteForceSolver Solver = new(Model);

    [Theory]
    [InlineData(SolveStatus.Optimal, 4.0, 4.0, 4.0, null, null)]
    [InlineData(SolveStatus.Optimal, 3.0, 3.0, 3.0, Verdict.Wrong, "false optimal")]
    [InlineData(SolveStatus.Optimal, 3.0, 3.0, 4.0, Verdict.Wrong, "false optimal")]
    [InlineData(SolveStatus.Feasible, 3.0, 3.0, 3.9, Verdict.Wrong, "false bound")]
    [InlineData(SolveStatus.Stopped, null, null, 3.9, Verdict.Wrong, "false bound")]
    [InlineData(SolveStatus.Infeasible, null, null, null, Verdict.Wrong, "false infeasible")]
    [InlineData(SolveStatus.Unbounded, null, null, null, Verdict.Wrong, "false unbounded")]
    [InlineData(SolveStatus.Feasible, 4.0, 3.0, null, Verdict.Wrong, "reported plan does not hold")]
    [InlineData(SolveStatus.Feasible, 3.0, 4.0, null, Verdict.Wrong, "reported plan does not hold")]
    [InlineData(SolveStatus.Feasible, 3.0, 3.0, 5.0, Verdict.ClaimedLess, "plan with no proof")]
    [InlineData(SolveStatus.Stopped, null, null, null, Verdict.ClaimedLess, "no plan")]
    [InlineData(SolveStatus.Optimal, 4.0, 3.999999, 5.0, Verdict.Tolerated, "plan beats the optimum within tolerance")]
    public void A_claim_gets_its_verdict(SolveStatus status, double? x, double? y, double? bound, Verdict? verdict, string? kind)
    {
        var plan = x is null ? null : new Plan([], [new("x", "state", x.Value), new("y", "firm", y!.Value)]);

        var finding = new ClaimCheck(Model, Solver, Solver.Solve()).Of(new(status, "any") { Plan = plan, Bound = bound });

        Assert.Equal((verdict, kind), (finding?.Verdict, finding?.Kind));
    }

    [Theory]
    [InlineData(0, 0, null)]
    [InlineData(-1, 0, "verify rejects the optimum")]
    [InlineData(1, 0, "verify passes a breach")]
    [InlineData(0, 1, "verify passes a worse answer")]
    public void A_faulty_verification_is_caught(double allowedBreach, double allowedGain, string? kind)
    {
        Verification Verify(Dictionary<string, double> plan) => new(
            plan["y"] - plan["x"] > allowedBreach ? [new("room", 1)] : [],
            [new("firm", "made", 1, Deviates: plan["x"] - plan["y"] > allowedGain)],
            new([], []));

        Assert.Equal(kind, new VerifyCheck(Model, Solver.Judge, Verify).Of(Solver.Solve())?.Kind);
    }

    [Fact]
    public void The_product_is_proved_right_on_a_plain_model() => Assert.Empty(Comparison.Of(Text, "auto").Findings);

    [Fact]
    public void One_cycle_of_seeds_crosses_all_traits_in_valid_models()
    {
        var models = Enumerable.Range(0, GeneratedModel.Cycle).Select(GeneratedModel.Of).ToList();

        Assert.Equal(models.Count, models.DistinctBy(model => (model.Generator, model.Traits)).Count());
        Assert.All(models, model =>
        {
            Assert.Equal(model, GeneratedModel.Of(model.Seed));
            var exact = ExactModel.Read(model.Text);
            Assert.Equal(ModelText.Load(model.Text).VariableNames, exact.Variables.Select(variable => variable.Name));
            Assert.Equal(model.Traits.HasFlag(Traits.SecondObjective), exact.Followers[0].Objectives.Length == 2);
            Assert.Equal(model.Traits.HasFlag(Traits.WholeLeader), exact.Variables[0].IsInteger);
            Assert.Equal(
                model.Traits.HasFlag(Traits.IntegerFollower),
                exact.Followers[0].Variables.Any(index => exact.Variables[index].IsInteger));
        });
    }
}
