using BilevelActors.Formats;
using BilevelActors.Modeling;

namespace BilevelActors.Solvers.Tests.ReactionCurves;

/// <summary>Yao, Xu and Guo (2012). The expected values were computed independently with HiGHS.</summary>
public sealed class StoneTests
{
    private static readonly ModelSource Stone = ModelSource.FromFile(Repository.Example("stone/stone.bilevel"));

    [Theory]
    [InlineData("emissions", 65421.18188, null, null)]
    [InlineData("jobs", 66101.996, 13052.02884, 126237.66)]
    [InlineData("tax", 66208.366, 13052.029, 130400.23018)]
    [InlineData(null, 65801.65, 12725.29, 122878.6)]
    public void Each_objective_and_the_compromise_give_the_known_plan(string? first, double emissions, double? jobs, double? tax)
    {
        var result = Proved(Stone, first);

        foreach (
            var (name, expected) in (ReadOnlySpan<(string, double?)>)[("emissions", emissions), ("jobs", jobs), ("tax", tax)]
        )
        {
            if (expected is { } value)
            {
                Assert.Equal(value, result.Plan![name].Value, 1e-6 * value);
            }
        }
    }

    [Fact]
    public void The_compromise_reports_its_least_satisfaction()
    {
        var result = Proved(Stone, null);

        Assert.Equal(0.51667, result.Satisfaction.Min(each => each.Level), 5e-6);
        Assert.Equal(0.51667, result.Bound!.Value, 5e-6);
    }

    [Fact]
    public void A_larger_reserve_gives_more_tax() =>
        Assert.Equal(155994.31939, Proved(Stone.WithParameter("reserve", 1100), "tax").Plan!["tax"].Value, 0.15);

    [Fact]
    public void The_compromise_of_many_plants_is_proved()
    {
        using var scratch = new ScratchFolder();

        var result = Proved(ModelSource.FromFile(ManyPlants.Write(scratch.Root, 100)), null);

        Assert.Equal(result.Bound!.Value, result.Satisfaction.Min(each => each.Level), 1e-6);
    }

    [Theory]
    [InlineData("tax", false, 1751689.85)]
    [InlineData("emissions", false, 128425.556)]
    [InlineData("jobs", false, 228066.30)]
    [InlineData("tax", true, 1807762.74)]
    public void A_hundred_plants_give_the_known_optima(string objective, bool linear, double expected)
    {
        using var scratch = new ScratchFolder();

        var result = Proved(ModelSource.FromFile(ManyPlants.Write(scratch.Root, 100, linear)), objective);

        Assert.Equal(expected, result.Plan![objective].Value, 1e-6 * expected);
    }

    [Fact]
    public void The_printed_budgets_cannot_pay_for_a_plants_contracts()
    {
        var result = Solve(Stone.WithParameter("budget_scale", 1), "tax");

        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.Contains(result.Conflict, name => name.StartsWith("contract[", StringComparison.Ordinal));
        Assert.Contains(result.Conflict, name => name.StartsWith("spending[", StringComparison.Ordinal));
        Assert.Contains("has no feasible answer", result.Notes[0], StringComparison.Ordinal);
    }

    [Fact]
    public void The_printed_dust_cap_conflicts_with_the_contracts()
    {
        var result = Solve(Stone.WithParameter("dust_cap", 2500), null);

        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.Contains("air", result.Conflict);
        Assert.Contains(result.Conflict, name => name.StartsWith("contract[", StringComparison.Ordinal));
        Assert.DoesNotContain("river", result.Conflict);
    }

    [Fact]
    public void Among_many_plants_a_conflict_names_the_leaders_rows()
    {
        using var scratch = new ScratchFolder();

        var result = Solve(ModelSource.FromFile(ManyPlants.Write(scratch.Root, 250)).WithParameter("dust_cap", 2500), "tax");

        Assert.Equal(["air"], result.Conflict);
    }

    [Fact]
    public void Kept_curves_serve_a_second_solve_with_other_rows()
    {
        using var solver = new BilevelSolver();
        var options = new SolveOptions { Objective = "tax" };

        var first = solver.Solve(Stone.Load(), options, stop: TestContext.Current.CancellationToken);
        var second = solver.Solve(
            Stone.WithParameter("reserve", 1100).Load(),
            options,
            stop: TestContext.Current.CancellationToken
        );

        Assert.Contains(first.Phases, phase => phase.Phase == "curves");
        Assert.DoesNotContain(second.Phases, phase => phase.Phase == "curves");
        Assert.Equal(155994.31939, second.Plan!["tax"].Value, 0.15);
    }

    private static SolveResult Solve(ModelSource source, string? objective)
    {
        using var solver = new BilevelSolver();
        return solver.Solve(source.Load(), new() { Objective = objective }, stop: TestContext.Current.CancellationToken);
    }

    private static SolveResult Proved(ModelSource source, string? objective)
    {
        var result = Solve(source, objective);
        Assert.Equal((SolveStatus.Optimal, "reaction-curves", true), (result.Status, result.Method, result.Verified));
        Assert.InRange(result.Gap!.Value, 0, 1e-6);
        return result;
    }
}
