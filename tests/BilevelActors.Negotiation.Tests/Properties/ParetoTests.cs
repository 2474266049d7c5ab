using BilevelActors.Formats;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Numerics;
using BilevelActors.Solvers;
using static System.FormattableString;
using static BilevelActors.Negotiation.Tests.Properties.RandomAlgebra;

namespace BilevelActors.Negotiation.Tests.Properties;

/// <summary>
/// Random models of three variables from 0 to 4, three rows and three objectives to maximise, under random goals.
/// </summary>
public sealed class ParetoTests
{
    [Theory]
    [InlineData(Protocol.Satisficing)]
    [InlineData(Protocol.GoalProgramming)]
    public void No_whole_point_dominates_a_plan_of_any_method(Protocol protocol)
    {
        foreach (var draw in Enumerable.Range(0, 40).Select(seed => new Draw(seed, protocol, isInteger: true)))
        {
            var points = draw.WholePoints();
            foreach (var plan in draw.Plans())
            {
                Assert.Contains(points, point => point.SequenceEqual(plan));
                Assert.DoesNotContain(
                    points,
                    point =>
                        draw.Objectives.Select(gain => Dot(gain, point) - Dot(gain, plan)).ToList() is var gains
                        && gains.Min() >= 0
                        && gains.Max() > 0);
            }
        }
    }

    [Theory]
    [InlineData(Protocol.Satisficing)]
    [InlineData(Protocol.GoalProgramming)]
    public void No_objective_of_a_continuous_plan_can_gain_unless_another_loses(Protocol protocol)
    {
        foreach (var draw in Enumerable.Range(100, 60).Select(seed => new Draw(seed, protocol, isInteger: false)))
        {
            var model = draw.Source.Load().Crisp;
            foreach (var plan in draw.Plans())
            {
                var region = model.JointRegion(CrispObjective.None);
                var kept = region.Rows.AddRange(
                    model.Leader.Objectives.Select(objective => objective.NoWorseThan(objective.ValueAt(plan) - 1e-10)));
                Assert.All(
                    model.Leader.Objectives,
                    objective =>
                        Assert.InRange(
                            LinearSolver.Solve(new(region.Variables, kept, objective), 0, CancellationToken.None).Value
                                - objective.ValueAt(plan),
                            -1e-6,
                            1e-5));
            }
        }
    }

    [Fact]
    public void Max_min_and_max_product_reach_what_enumeration_does()
    {
        var products = 0;
        foreach (var draw in Enumerable.Range(200, 40).Select(seed => new Draw(seed, Protocol.Satisficing, isInteger: true)))
        {
            var round = draw.Play();
            var scales = round.Result.Satisfaction;
            var levels = draw.WholePoints()
                .ConvertAll(point =>
                    scales
                        .Zip(
                            draw.Objectives,
                            (scale, gain) =>
                                scale.Best == scale.Worst
                                    ? 1
                                    : Math.Clamp((Dot(gain, point) - scale.Worst) / (scale.Best - scale.Worst), 0, 1))
                        .ToList());
            IEnumerable<double> Reached(string method) =>
                round.Comparisons.Single(other => other.Name == method).Result.Satisfaction.Select(rated => rated.Level);
            static double Product(IEnumerable<double> factors) => factors.Aggregate(1.0, (product, factor) => product * factor);

            Assert.Equal(levels.Max(each => each.Min()), Reached("max-min").Min(), 1e-6);
            Assert.Equal(levels.Max(Product), Product(Reached("max-product")), 1e-6);
            products += Product(Reached("max-product")) > Product(Reached("max-min")) + 1e-6 ? 1 : 0;
        }

        Assert.True(products > 0, "Some draw must tell the two methods apart.");
    }

    private sealed class Draw
    {
        private readonly int[][] rows;
        private readonly int[] limits;
        private readonly Position position;
        private readonly Protocol protocol;

        public Draw(int seed, Protocol protocol, bool isInteger)
        {
            var random = new Random(seed);
            this.protocol = protocol;
            rows = [.. Enumerable.Range(0, 3).Select(_ => random.Coefficients(3, -2, 5))];
            limits = random.Coefficients(3, 4, 16);
            Objectives = [.. Enumerable.Range(0, 3).Select(_ => random.Coefficients(3, -4, 5))];
            Source = ModelSource.FromText(string.Concat(
            [
                "leader planner {",
                .. Enumerable.Range(0, 3).Select(index => Invariant($"var x{index} {(isInteger ? "integer" : "")} >= 0, <= 4;")),
                .. Objectives.Select((gain, index) => Invariant($"maximize z{index}: {Sum(gain)};")),
                .. rows.Select((row, index) => Invariant($"subject to c{index}: {Sum(row)} <= {limits[index]};")),
                "}",
            ]));
            position = new()
            {
                Goals =
                [
                    .. Enumerable
                        .Range(0, random.Next(4))
                        .Select(index => new Goal(Invariant($"z{index}"), random.Next(-2, 9), random.Next(4, 15))),
                ],
                Main = protocol == Protocol.Satisficing && random.Next(4) is < 3 and var main ? Invariant($"z{main}") : null,
            };
        }

        public int[][] Objectives { get; }

        public ModelSource Source { get; }

        public List<double[]> WholePoints() =>
            Grid(Enumerable.Repeat<double[]>([0, 1, 2, 3, 4], 3))
                .FindAll(point => rows.Zip(limits).All(row => Dot(row.First, point) <= row.Second));

        public Round Play()
        {
            using var table = new Table(Source, new(protocol) { Compare = true });
            return table.Submit(new("1", [new("planner", position)])).Rounds.Single();
        }

        public IEnumerable<double[]> Plans()
        {
            var round = Play();
            var results = round.Comparisons
                .Concat(round.Alternatives)
                .Select(other => other.Result)
                .Prepend(round.Result)
                .ToList();
            Assert.All(
                results,
                result =>
                    Assert.Equal((result.Method, SolveStatus.Optimal, true), (result.Method, result.Status, result.Verified)));
            return results.Select(result => result.Values("x0", "x1", "x2"));
        }
    }
}
