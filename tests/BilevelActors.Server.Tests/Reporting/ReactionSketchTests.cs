using BilevelActors.Formats;
using BilevelActors.Reports.Charts;
using BilevelActors.Server.Reporting;
using BilevelActors.Solvers;

namespace BilevelActors.Server.Tests.Reporting;

public sealed class ReactionSketchTests
{
    [Fact]
    public void Every_plants_point_in_the_best_plan_lies_on_its_curve()
    {
        var reactions = SketchOf(ModelSource.FromFile(Repository.Example("stone/stone.bilevel"))).Sample();

        Assert.Equal(10, reactions.Length);
        Assert.All(reactions, reaction =>
        {
            var (from, to) = reaction.Pieces.First(piece =>
                piece.From.X - 1e-6 <= reaction.Chosen.X && reaction.Chosen.X <= piece.To.X + 1e-6);
            Assert.Equal(
                reaction.Chosen.Y, from.Y + ((to.Y - from.Y) * (reaction.Chosen.X - from.X) / (to.X - from.X)), tolerance: 1e-3);
        });
    }

    [Fact]
    public void A_curve_counts_the_constant_and_the_leaders_terms_and_draws_a_piece_that_has_no_end()
    {
        var sketch = SketchOf(ModelSource.FromText("""
            leader top { var room >= 0; var fee >= 7, <= 7; maximize sold: sales - room / 2; }
            follower shop { var sales >= 0, <= 4; maximize gain: 100 + 3 * sales - room - fee; subject to fits: sales <= room; }
            """));

        var reaction = Assert.Single(sketch.Of("shop"));
        Assert.Equal([(new(0, 93), new(4, 101)), (new Dot(4, 101), new Dot(5, 100))], reaction.Pieces.ToList());
        Assert.Equal(new(4, 101), reaction.Chosen);
        Assert.Empty(sketch.Of("top"));
    }

    private static ReactionSketch SketchOf(ModelSource source)
    {
        using var solver = new BilevelSolver(1);
        var model = source.Load();
        return new(model, solver.Solve(model, stop: TestContext.Current.CancellationToken).Plan);
    }
}
