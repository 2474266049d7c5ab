using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Solvers.Exact.ReactionCurves.Choosing;
using BilevelActors.Solvers.Exact.ReactionCurves.Tracing;
using BilevelActors.Solvers.Followers;

namespace BilevelActors.Solvers.Tests.ReactionCurves;

public sealed class CurveTracerTests
{
    [Theory]
    [InlineData(0.0, false)]
    [InlineData(0.5, false)]
    [InlineData(1.0, false)]
    [InlineData(0.0, true)]
    [InlineData(0.5, true)]
    public void Curves_hold_exactly_the_answers_of_direct_solves(double integerShare, bool openBounds)
    {
        var answered = 0;
        for (var seed = 0; seed < 250; seed++)
        {
            var model = new QuotaModels(seed) { IntegerShare = integerShare, OpenBounds = openBounds }.Next(followers: 1);
            var (follower, quota, random) = (model.FollowerProblems[0], model.Variables[0], new Random(seed));
            var curve = CurveTracer.Trace(follower, new(quota.Lower, quota.Upper, false), TestContext.Current.CancellationToken);
            Assert.NotEqual(CurveShortfall.TooIntricate, curve.Shortfall);

            // Halves fall on many of the jumps and ties.
            var quotas = Enumerable
                .Range(0, 12)
                .Select(k => k % 2 == 0 ? random.Next(-8, 16) / 2.0 : (random.NextDouble() * 12) - 4);
            answered += quotas
                .Where(value => value >= quota.Lower && value <= quota.Upper)
                .Count(value => Agrees(follower, curve, value, random, seed));
        }

        Assert.InRange(answered, 600, int.MaxValue);
    }

    [Fact]
    public void Curves_of_stone_plants_hold_the_answers_of_direct_solves()
    {
        using var scratch = new ScratchFolder();
        var model = Formats.ModelSource.FromFile(ManyPlants.Write(scratch.Root, 60)).Load().Crisp;
        var random = new Random(1);
        foreach (var plant in model.FollowerProblems)
        {
            var curve = CurveTracer.Trace(plant, new(0, double.PositiveInfinity, false), TestContext.Current.CancellationToken);
            var most = curve.Pieces.Max(piece => piece.Upper);
            var quotas = Enumerable
                .Range(0, 8)
                .Select(_ => random.NextDouble() * 1.1 * most)
                .Concat(curve.Pieces.SelectMany(piece => (double[])[piece.Lower, piece.Upper]));
            Assert.InRange(quotas.Count(quota => Agrees(plant, curve, quota, random, 0)), 2 * curve.Pieces.Length, int.MaxValue);
        }
    }

    /// <summary>Compares a random linear wish among the curve's answers and among the solver's. False when there is no answer.</summary>
    private static bool Agrees(FollowerProblem follower, ReactionCurve curve, double quota, Random random, int seed)
    {
        var tieBreak = follower.Variables.Select((_, variable) => new Term(variable, random.Next(-9, 10))).Merged();
        var direct = LibraryAnswer.Of(follower, [quota], tieBreak, TestContext.Current.CancellationToken);
        var slices = curve
            .Pieces.Where(piece => piece.Lower - 1e-9 <= quota && quota <= piece.Upper + 1e-9)
            .Select(piece => piece.WithQuotaIn(quota, quota))
            .OfType<CurvePiece>()
            .ToList();
        Assert.True(
            direct.Status == SolveStatus.Optimal == slices.Count > 0,
            $"seed {seed}, quota {quota}: {direct.Status}, {slices.Count} pieces"
        );
        if (direct.Values is not { } answer)
        {
            return false;
        }

        var corners = slices.SelectMany(slice => slice.Corners).ToList();
        foreach (var objective in follower.Objectives)
        {
            Assert.All(
                corners,
                corner =>
                    Assert.True(
                        Near(objective.ValueAt(answer), objective.ValueAt(corner)),
                        $"seed {seed}, quota {quota}: {objective.Name}"
                    )
            );
        }

        var isEndless = slices.Exists(slice => slice.Rays.Any(ray => tieBreak.ValueAt(ray) < -1e-9));
        Assert.True(
            isEndless || Near(tieBreak.ValueAt(answer), corners.Min(corner => tieBreak.ValueAt(corner))),
            $"seed {seed}, quota {quota}: a tie is missing"
        );
        return true;
    }

    private static bool Near(double expected, double actual) =>
        Math.Abs(expected - actual) <= 1e-6 * Math.Max(1, Math.Abs(expected));
}
