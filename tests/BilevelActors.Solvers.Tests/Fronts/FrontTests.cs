using BilevelActors.Formats;
using BilevelActors.Modeling;
using BilevelActors.Solvers.Tests.Leader;

namespace BilevelActors.Solvers.Tests.Fronts;

public sealed class FrontTests
{
    private static readonly ModelSource Stone = ModelSource.FromFile(Repository.Example("stone/stone.bilevel"));

    [Fact]
    public void The_stone_front_has_the_known_extremes_and_compromise()
    {
        var front = FrontOf(Stone.Load(), 9);

        Assert.Equal((SolveStatus.Optimal, 9), (front.Status, front.Points.Length));
        Assert.Equal(65421.18188, front.Points[0].Plan!["emissions"].Value, 0.07);
        Assert.Equal(130400.23018, front.Points.Max(point => point.Plan!["tax"].Value), 0.14);
        Assert.Equal(0.51667, front.Points[front.Compromise!.Value].Satisfaction.Min(each => each.Level), 1e-5);
    }

    [Fact]
    public void A_front_of_many_followers_has_no_dominated_point_either()
    {
        using var scratch = new ScratchFolder();

        var front = FrontOf(ModelSource.FromFile(ManyPlants.Write(scratch.PathOf("many"), 50)).Load(), 6, new() { Gap = 1e-4 });

        Assert.Equal((SolveStatus.Optimal, 6), (front.Status, front.Points.Length));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void A_front_of_whole_numbers_is_the_one_that_enumeration_gives(int objectives)
    {
        for (var seed = 1; seed <= 8; seed++)
        {
            var random = new Random(seed);
            var weights = Enumerable.Range(0, objectives)
                .Select(_ => new[] { random.Next(-5, 6), random.Next(-5, 6), random.Next(-5, 6) }).ToList();
            var goals = string.Concat(
                weights.Select((w, k) => FormattableString.Invariant($"minimize f{k}: {w[0]} * a + {w[1]} * b + {w[2]} * y;")));
            var plans = (from a in Enumerable.Range(0, 4)
                         from b in Enumerable.Range(0, 4)
                         select weights.Select(w => (double)((w[0] * a) + (w[1] * b) + (w[2] * ((a + (2 * b)) / 3))))
                             .ToArray()).ToList();
            var efficient = plans.Where(plan => !plans.Exists(other => IsAsGood(other, plan) && !IsAsGood(plan, other)));

            var front = FrontOf(
                ModelText.Load($$"""
                    leader l { var a integer >= 0, <= 3; var b integer >= 0, <= 3; {{goals}} }
                    follower m { var y integer >= 0, <= 9; maximize g: y; subject to room: 3 * y <= a + 2 * b; }
                    """),
                40);

            Assert.Equal(
                efficient.Select(costs => string.Join(' ', costs)).Distinct().Order(),
                CostsOf(front).Select(costs => string.Join(' ', costs.Select(cost => Math.Round(cost) + 0.0))).Order());
        }
    }

    [Theory]
    [InlineData("annealing")]
    [InlineData("genetic")]
    [InlineData("swarm")]
    public void A_search_gives_its_archive(string method)
    {
        var front = FrontOf(Stone.Load(), 7, new() { Method = method, Iterations = 24 });

        Assert.Equal((SolveStatus.Feasible, 7), (front.Status, front.Points.Length));
        Assert.InRange(front.Points[front.Compromise!.Value].Satisfaction.Min(each => each.Level), 0.3, 0.8);
    }

    [Fact]
    public void Objectives_that_agree_leave_one_point() =>
        Assert.Single(FrontOf(ModelText.Load("leader l { var x >= 0, <= 2; maximize f: x; maximize g: 3 * x; }"), 5).Points);

    [Fact]
    public void A_model_without_a_front_says_why()
    {
        var infeasible = FrontOf(Stone.WithParameter("dust_cap", 2500).Load(), 5);
        var unbounded = FrontOf(ModelText.Load("leader l { var x >= 0; minimize f: x; maximize g: x; }"), 5);

        Assert.Equal((SolveStatus.Infeasible, SolveStatus.Unbounded), (infeasible.Status, unbounded.Status));
        Assert.Contains("air", infeasible.Conflict);
        Assert.Equal(SolveStatus.Stopped, FrontOf(Stone.Load(), 5, new() { TimeLimit = TimeSpan.Zero }).Status);
        Assert.Throws<InputException>(() => FrontOf(ModelText.Load("leader l { var x binary; minimize f: x; }"), 5));
        Assert.Throws<InputException>(() => FrontOf(Stone.Load(), 1));
    }

    /// <summary>Checks what holds of every front: verified points, of which none is as good as another.</summary>
    private static Front FrontOf(BilevelModel model, int points, SolveOptions? options = null)
    {
        using var solver = new BilevelSolver(1);
        var front = solver.Pareto(model, points, options, stop: TestContext.Current.CancellationToken);
        var costs = CostsOf(front);
        Assert.All(front.Points, point => Assert.True(point.Verified));
        Assert.All(costs, one => Assert.Single(costs, other => IsAsGood(other, one)));
        return front;
    }

    private static List<double[]> CostsOf(Front front) =>
    [
        .. front.Points.Select(point =>
            front.Objectives.Select(objective => (objective.Sense == Sense.Minimize ? 1 : -1) * point.Plan![objective.Name].Value)
                .ToArray()),
    ];

    private static bool IsAsGood(double[] one, double[] other) => one.Zip(other).All(pair => pair.First <= pair.Second + 1e-7);
}
