using BilevelActors.Formats;
using BilevelActors.Modeling;
using BilevelActors.Solvers.Followers;
using BilevelActors.Solvers.Tests.Search;

namespace BilevelActors.Solvers.Tests.Sweeps;

public sealed class SweepTests
{
    private static readonly ModelSource Stone = ModelSource.FromFile(Repository.Example("stone/stone.bilevel"));
    private static readonly SolveOptions Tax = new() { Objective = "tax" };

    [Fact]
    public void Curves_are_traced_once_and_an_infeasible_point_is_a_row()
    {
        using var followers = new RecordingFollowers();
        using var solver = new BilevelSolver(followers, threads: 3);

        var sweep = Run(solver, Stone, Tax, new("dust_cap", ["50000", "2500"]), new("reserve", ["1000", "1100"]));

        Assert.Equal(
            ["50000 1000", "50000 1100", "2500 1000", "2500 1100"], sweep.Points.Select(point => string.Join(' ', point.Values)));
        Assert.Equal(130400.23018, sweep.Points[0].Result.Plan!["tax"].Value, 0.14);
        Assert.Equal(155994.31939, sweep.Points[1].Result.Plan!["tax"].Value, 0.16);
        Assert.All(sweep.Points[2..], point => Assert.Contains("air", point.Result.Conflict));
        Assert.Equal(10, followers.Batches.Sum(batch => batch.Count(enquiry => enquiry.Question is CurveQuestion)));
    }

    [Fact]
    public void Each_point_is_what_a_solve_of_its_own_gives()
    {
        using var solver = new BilevelSolver(3);

        var sweep = Run(solver, Stone, Tax, new SweepAxis("budget_scale", ["10", "11", "12", "10"]));

        Assert.All(sweep.Points, point =>
        {
            using var alone = new BilevelSolver(1);
            var result = alone.Solve(
                Stone.WithParameter("budget_scale", point.Values[0]).Load(), Tax, stop: TestContext.Current.CancellationToken);
            Assert.Equal(ResultDocument.Of(result with { Phases = [] }), ResultDocument.Of(point.Result));
        });
    }

    [Fact]
    public void A_bad_value_is_refused_before_any_solve()
    {
        using var followers = new RecordingFollowers();
        using var solver = new BilevelSolver(followers);

        var error = Assert.Throws<InputException>(() => Run(solver, Stone, Tax, new SweepAxis("cap_level", ["0.9", "1.5"])));

        Assert.StartsWith("At cap_level=1.5", error.Problem, StringComparison.Ordinal);
        Assert.Empty(followers.Batches);
    }

    [Fact]
    public void Values_that_fail_only_together_cost_only_their_point()
    {
        using var solver = new BilevelSolver(1);
        var source = ModelSource.FromText(
            "param a = 1; param b = 4; leader l { var x binary; maximize f: tri(a, b, 5) * x; }", "test.bilevel");

        var sweep = Run(solver, source, new(), new("a", ["1", "3"]), new("b", ["4", "2"]));

        Assert.Equal([3.5, 2.5, 4, null], sweep.Points.Select(point => point.Result.Plan?["f"].Value));
        Assert.Contains("out of order", sweep.Points[3].Result.Notes[0], StringComparison.Ordinal);
    }

    [Fact]
    public void A_grid_that_is_empty_repeats_a_parameter_or_is_too_large_is_refused()
    {
        ImmutableArray<string> many = [.. Enumerable.Repeat("1", 101)];
        SweepAxis[][] grids = [[], [new("a", [])], [new("a", ["1"]), new("a", ["2"])], [new("a", many), new("b", many)]];

        Assert.All(grids, axes => Assert.Throws<InputException>(() => SweepGrid.Of([.. axes])));
    }

    private static Sweep Run(BilevelSolver solver, ModelSource source, SolveOptions options, params SweepAxis[] axes) =>
        solver.Sweep(
        axes,
        values => values.Aggregate(source, (changed, value) => changed.WithParameter(value.Key, value.Value)).Load(),
        options,
        stop: TestContext.Current.CancellationToken);
}
