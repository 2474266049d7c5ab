using System.Text.Json;
using BilevelActors.BruteForce;
using BilevelActors.BruteForce.Arithmetic;
using BilevelActors.BruteForce.Models;
using BilevelActors.Solvers.Tests.Branching;

namespace BilevelActors.Solvers.Tests.Differential;

public sealed class BruteForceTests
{
    private static readonly JsonElement Optima = JsonElement.Parse(File.ReadAllText(Repository.Case("literature/optima.json")));

    [Theory]
    [MemberData(nameof(KnownCaseTests.Literature), MemberType = typeof(KnownCaseTests))]
    public void A_textbook_model_gives_its_published_outcome(string name)
    {
        var (truth, listed) = (SolverOfCase($"literature/{name}").Solve(), Optima.GetProperty(name));
        if (listed.ValueKind == JsonValueKind.String)
        {
            Assert.Equal(Enum.Parse<TruthKind>(listed.GetString()!, ignoreCase: true), truth.Kind);
            return;
        }

        Assert.Equal(TruthKind.Attained, truth.Kind);
        Assert.Equal(listed.GetDouble(), truth.Value.ToDouble(), 1e-8);
    }

    [Theory]
    [InlineData("money-wrong-optimum", "0")]
    [InlineData("money-false-infeasible", "0")]
    [InlineData("money-lp-internal-error", "1670923443.6")]
    [InlineData("generous-bound-infeasible", "16.2")]
    [InlineData("big-m-margin", "49")]
    [InlineData("big-m-leak-wrong-optimum", "6.995")]
    [InlineData("break-even-withheld", "4.6e9")]
    [InlineData("second-objective-internal-error", "40")]
    [InlineData("shared-quota-withheld", "500000170")]
    [InlineData("tie-loses-corner", "0")]
    public void Awkward_numbers_give_the_derived_value_exactly(string name, string value)
    {
        var solver = SolverOfCase($"numerics/{name}");
        var truth = solver.Solve();
        Assert.Equal((TruthKind.Attained, Rational.Parse(value)), (truth.Kind, truth.Value));
        Assert.Null(solver.Judge.FlawOf(truth.Plan, tolerance: 0));
    }

    [Fact]
    public void A_limit_that_no_plan_attains_is_told_from_an_optimum()
    {
        var truth = SolverOfCase("small/optimum-not-attained").Solve();
        Assert.Equal((TruthKind.Approached, new Rational(-38, 3)), (truth.Kind, truth.Value));
    }

    [Theory]
    [InlineData("minimize f: y; subject to r: y <= x;", TruthKind.Attained)]
    [InlineData("maximize f: y; subject to r: y <= x;", TruthKind.Unbounded)]
    [InlineData("maximize f: 0; subject to r: y <= x;", TruthKind.Unbounded)]
    [InlineData("maximize f: 0; minimize g: y; subject to r: y <= x;", TruthKind.Attained)]
    [InlineData("maximize f: y; subject to r: y >= x;", TruthKind.Infeasible)]
    public void The_followers_wishes_decide_an_endless_region(string follower, TruthKind kind) => Assert.Equal(
        kind, SolverOf($"leader a {{ var x >= 0; maximize F: y; }} follower b {{ var y >= 0; {follower} }}").Solve().Kind);

    [Fact]
    public void A_margin_leaves_out_a_thin_set_of_plans()
    {
        var solver = SolverOf(
            """
            leader a { var x >= 0, <= 3.0000001; minimize F: y; }
            follower b { var y binary; maximize f: y; subject to r: x <= 3 + 1e9 * (1 - y); }
            """);
        Assert.Equal(0, solver.Solve().Value);
        Assert.Equal(0, solver.Solve(Rational.PowerOfTen(-9)).Value);
        Assert.Equal(1, solver.Solve(Rational.PowerOfTen(-6)).Value);
    }

    [Theory]
    [InlineData(1, 0, null)]
    [InlineData(0, 7.999999, null)]
    [InlineData(1, 8, "gate is broken by 8")]
    [InlineData(0, 7, "haulier would gain 1 in moved")]
    [InlineData(0.5, 8, "closed = 0.5 is outside its domain")]
    public void A_plan_is_judged_by_the_numbers_at_the_plan(double closed, double trucks, string? flaw) => Assert.Equal(
        flaw,
        SolverOfCase("numerics/verify-passes-big-m-breach")
            .Judge.FlawOf([Rational.Of(closed), Rational.Of(trucks)], Rational.PowerOfTen(-6))?.Text);

    [Theory]
    [InlineData(0.1)]
    [InlineData(-1e-300)]
    [InlineData(123456789012345680000.0)]
    public void A_double_comes_back_from_its_fraction(double value) => Assert.Equal(value, Rational.Of(value).ToDouble());

    [Fact]
    public void The_judge_uses_nothing_but_the_runtime() => Assert.All(
        typeof(BruteForceSolver).Assembly.GetReferencedAssemblies(),
        name => Assert.StartsWith("System.", name.Name, StringComparison.Ordinal));

    private static BruteForceSolver SolverOf(string text) => new(ExactModel.Read(text));

    private static BruteForceSolver SolverOfCase(string name) => SolverOf(File.ReadAllText(Repository.Case($"{name}.bilevel")));
}
