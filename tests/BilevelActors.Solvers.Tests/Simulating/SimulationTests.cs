using BilevelActors.Formats;
using BilevelActors.Modeling;
using BilevelActors.Solvers.Tests.Leader;

namespace BilevelActors.Solvers.Tests.Simulating;

public sealed class SimulationTests
{
    /// <summary>The most that y + z can be when each has the coefficient normal(1, 0.2), within 10 at probability 0.9.</summary>
    private const double MostUnderChance = 20 / (2 + (1.2815516 * 0.2 * 1.4142136));

    [Theory]
    [InlineData("stone/stone.bilevel", "emissions", 65421.18188, 1e-4)]
    [InlineData("waste-centres/waste-centres.bilevel", "total_cost", 11226098.04, 5e-3)]
    public void The_simulated_optimum_approaches_that_of_the_formulas(
        string example, string objective, double exact, double within)
    {
        using var solver = new BilevelSolver(1);
        var model = ModelSource.FromFile(Repository.Example(example)).Load();
        SolveResult With(int draws) =>
            solver.Solve(model, new() { Objective = objective, Simulate = draws }, stop: TestContext.Current.CancellationToken);

        var (few, many) = (With(10), With(10_000));

        Assert.Equal((SolveStatus.Feasible, true, null), (many.Status, many.Verified, many.Bound));
        Assert.Equal(exact, many.Plan![objective].Value, within * exact);
        Assert.InRange(
            many.Simulation!.LargestRelativeDifference!.Value, 1e-12, few.Simulation!.LargestRelativeDifference!.Value / 4);
        Assert.Equal(
            many.Plan[objective].Value, many.Simulation.Values.Single(value => value.Name == objective).Simulated, 1e-9 * exact);
    }

    [Theory]
    [InlineData("x <= tri(4, 6, 10) at possibility 0.75", 7, 0.75)]
    [InlineData("tri(1, 2, 3) * x <= 10 at necessity 0.5", 4, 0.5)]
    [InlineData("-x >= -normal(5, 3) - normal(5, 4) at probability 0.8413447", 5, 0.841)]
    [InlineData("x <= tri(0, normal(10, 2), 20) at possibility 0.5, probability 0.8413447", 14, 0.841)]
    [InlineData("x + uniform(0, 1) + uniform(0, 1) <= 3 at probability 0.875", 1.5, 0.875)]
    public void A_row_that_binds_holds_with_the_chance_that_its_rule_asks_for(string row, double most, double chance)
    {
        var result = ModelText.Solve(
            $"leader l {{ var x >= 0; maximize f: x; subject to cap: {row}; }}", new() { Simulate = 20_000 });

        Assert.Equal(most, result.Plan!["x"].Value, 0.03 * most);
        Assert.Equal(chance, Assert.Single(result.Simulation!.Values).Chance!.Value, 0.015);
    }

    [Fact]
    public void An_interval_model_keeps_its_intervals()
    {
        var plan = ModelText.Solve(
            "leader l { var x >= 0; maximize f: x; "
            + "subject to cap: x <= interval(tri(1, 2, 3), tri(4, 5, 6)) at possibility 0.5; }",
            new() { Simulate = 1000 }).Plan!;

        Assert.Equal(2.5, plan["x"].Value, 0.01);
        Assert.Equal(5.5, plan["x"].High!.Value, 0.01);
    }

    [Fact]
    public void A_search_simulates_random_coefficients_that_exact_methods_refuse()
    {
        const string Text = """
            leader l { var a >= 0, <= 10; var b >= 0, <= 10; maximize f: y + z;
              subject to risk: normal(1, 0.2) * y + normal(1, 0.2) * z <= 10 at probability 0.9; }
            follower m { var y <= 20, >= 0; var z <= 20, >= 0; maximize g: y + z; subject to p: y <= a; subject to q: z <= b; }
            """;

        var result = ModelText.Solve(Text, new() { Method = "genetic", Iterations = 100 });

        Assert.True(result.Verified);
        Assert.Equal(MostUnderChance, result.Plan!["f"].Value, 0.15);
        Assert.Null(Assert.Single(result.Simulation!.Values).Formula);
        Assert.Equal(0.9, result.Simulation.Values[0].Chance!.Value, 0.04);
        Assert.Contains("'risk'", Assert.Throws<InputException>(() => ModelText.Solve(Text, new() { Simulate = 100 }))
            .Problem, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("normal(1, 0.2) * y + normal(1, 0.2) * z", MostUnderChance, false)]
    [InlineData("normal(1, 0.2) * y + 2 * z", 10 / (1 + (1.2815516 * 0.2)), true)]
    public void A_follower_keeps_its_row_of_chance_and_is_verified_where_that_is_linear(string use, double most, bool isVerified)
    {
        var result = ModelText.Solve(
            $$"""
            leader l { var x integer >= 0, <= 10; maximize f: y + z; }
            follower m { var y >= 0; var z >= 0; maximize g: y + z; subject to risk: {{use}} <= x at probability 0.9; }
            """,
            new() { Method = "swarm", Iterations = 5, Simulate = 4000 });

        Assert.Equal(most, result.Plan!["f"].Value, 0.1);
        Assert.Equal(isVerified, result.Verified);
    }

    [Theory]
    [InlineData(2.999, SolveStatus.Stopped)]
    [InlineData(3.5, SolveStatus.Infeasible)]
    public void Draws_that_leave_no_plan_do_not_make_a_model_infeasible(double least, SolveStatus status) =>
        Assert.Equal(status, ModelText.Solve(
        FormattableString.Invariant(
            $"leader l {{ var x >= {least}; maximize f: x; subject to cap: x <= tri(0, 2, 4) at possibility 0.5; }}"),
        new() { Simulate = 3 }).Status);

    [Fact]
    public void A_model_with_plain_numbers_keeps_its_proof() =>
        Assert.Equal(
            SolveStatus.Optimal, ModelText.Solve("leader l { var x binary; maximize f: x; }", new() { Simulate = 5 }).Status);
}
