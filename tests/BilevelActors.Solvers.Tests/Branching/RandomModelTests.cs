using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Solvers.Tests.Branching;

public sealed class RandomModelTests : IDisposable
{
    private static readonly string[] General = ["interdiction", "value-function", "complementarity"];
    private readonly BilevelSolver solver = new(1);

    public void Dispose() => solver.Dispose();

    [Fact]
    public void All_integer_models_agree_with_trying_every_point() =>
        Agree(400, seed => new RandomModels(seed).General(), Enumeration.OfAllPoints);

    [Fact]
    public void Mixed_followers_agree_with_trying_every_decision() =>
        Agree(150, seed => new RandomModels(seed) { FollowerIntegers = 0.5 }.General(), model => Enumeration.OfDecisions(model));

    [Fact]
    public void Followers_with_wide_ranges_agree_with_trying_every_decision() =>
        Agree(12, seed => new RandomModels(seed).Wide(), model => Enumeration.OfDecisions(model));

    [Fact]
    public void Followers_without_bounds_agree_with_trying_every_decision() => Agree(
        60,
        seed => new RandomModels(seed) { FollowerIntegers = 0.5, OpenFollowerBounds = 0.4 }.General(),
        model => Enumeration.OfDecisions(model));

    [Fact]
    public void Linear_followers_agree_with_trying_every_binding_set() => Agree(
        80, seed => new RandomModels(seed) { LeaderIntegers = 0.2, FollowerIntegers = 0 }.General(), Enumeration.OfBindingSets);

    [Fact]
    public void Linear_models_without_bounds_agree_with_trying_every_binding_set() => Agree(
        120,
        seed => WithoutBounds(seed, leaderIntegers: 0.2, followerIntegers: 0),
        Enumeration.OfBindingSets);

    [Fact]
    public void Interdiction_agrees_with_trying_every_decision()
    {
        static CrispModel Game(int seed) => new RandomModels(seed) { FollowerIntegers = seed % 3 / 2.0 }.Interdiction();

        Agree(60, Game, model => Enumeration.OfDecisions(model));
        Assert.All(Enumerable.Range(0, 60), seed => Assert.Equal("interdiction", Solve(Game(seed), "auto").Method));
    }

    [Fact]
    public void No_decision_on_a_grid_beats_the_optimum_of_a_continuous_leader_over_integer_followers()
    {
        var limitsNotAttained = 0;
        foreach (var seed in Seeds(100))
        {
            var model = new RandomModels(seed) { LeaderIntegers = 0.3, FollowerIntegers = 0.7 }.General();
            var (sign, onGrid) = (model.Leader.Objectives[0].Sign, Enumeration.OfDecisions(model, spacing: 0.5));
            foreach (var result in SolveByEach(model))
            {
                var isRight = result.Status == SolveStatus.Infeasible
                    ? double.IsPositiveInfinity(onGrid)
                    : result is { Verified: true, Gap: < 1e-4 } && sign * result.Bound <= onGrid + 1e-7;
                Assert.True(isRight, $"Seed {seed}: {result}, against {onGrid}.");
                limitsNotAttained += result.Notes.Count(note => note.Contains("not attained", StringComparison.Ordinal));
            }
        }

        Assert.InRange(limitsNotAttained, 1, int.MaxValue);
    }

    [Fact]
    public void A_leader_without_bounds_over_integer_followers_agrees_with_ever_wider_bounds()
    {
        var (unbounded, undecided) = (0, 0);
        foreach (var seed in Seeds(100))
        {
            var model = WithoutBounds(seed, leaderIntegers: 0.7, followerIntegers: 0.8);
            var (narrow, wide) = (CostWithin(model, 50), CostWithin(model, 150));
            var cost = CostOf(model, SolveByEach(model)[0]);
            var isRight = wide < narrow - 1 ? double.IsNegativeInfinity(cost) : cost == wide || Math.Abs(cost - wide) < 1e-3;
            Assert.True(isRight || double.IsNaN(cost), $"Seed {seed}: {cost}, against {narrow} and {wide}.");
            unbounded += double.IsNegativeInfinity(cost) ? 1 : 0;
            undecided += double.IsNaN(cost) ? 1 : 0;
        }

        // Without bounds the search may end with no claim, but only seldom.
        Assert.InRange(unbounded, 1, int.MaxValue);
        Assert.InRange(undecided, 0, 2);
    }

    [Fact]
    public void Other_units_do_not_change_the_optimum()
    {
        foreach (var seed in Seeds(300))
        {
            var isLinear = seed % 2 == 0;
            var model =
                new RandomModels(seed) { LeaderIntegers = isLinear ? 0 : 1, FollowerIntegers = isLinear ? 0 : 0.6 }.General();
            var plain = SolveByEach(model)[0];
            Check(seed, RandomModels.Rescaled(model, seed, 300), CostOf(model, plain));
        }
    }

    private static IEnumerable<int> Seeds(int count) => Enumerable.Range(0, count);

    private static CrispModel WithoutBounds(int seed, double leaderIntegers, double followerIntegers) => new RandomModels(seed)
    {
        LeaderIntegers = leaderIntegers,
        FollowerIntegers = followerIntegers,
        OpenLeaderBounds = 0.5,
        OpenFollowerBounds = 0.4,
    }.General();

    private static double CostOf(CrispModel model, SolveResult result) => result.Status switch
    {
        SolveStatus.Optimal or SolveStatus.Feasible when result is { Verified: true, Gap: < 1e-4 } =>
            model.Leader.Objectives[0].Sign * result.Plan!["goal"].Value,
        SolveStatus.Infeasible => double.PositiveInfinity,
        SolveStatus.Unbounded => double.NegativeInfinity,
        _ => double.NaN,
    };

    private double CostWithin(CrispModel model, double reach) => CostOf(
        model,
        SolveByEach(model.WithLeaderBounds(model.Leader.Variables.Select(j =>
            (j, Math.Max(-reach, model.Variables[j].Lower), Math.Min(reach, model.Variables[j].Upper)))))[0]);

    private void Agree(int count, Func<int, CrispModel> modelOf, Func<CrispModel, double> enumerate)
    {
        var withPlans = 0;
        foreach (var seed in Seeds(count))
        {
            var model = modelOf(seed);
            var expected = enumerate(model);
            Check(seed, model, expected);
            withPlans += double.IsFinite(expected) ? 1 : 0;
        }

        Assert.InRange(withPlans, count / 4, int.MaxValue);
    }

    private void Check(int seed, CrispModel model, double expected)
    {
        var tolerance = double.IsFinite(expected) ? 2e-6 * Math.Max(1, Math.Abs(expected)) : 0;
        foreach (var result in SolveByEach(model))
        {
            var cost = CostOf(model, result);
            Assert.True(
                result.Status != SolveStatus.Feasible && (cost == expected || Math.Abs(cost - expected) <= tolerance),
                $"Seed {seed}: {result.Method} gave {result.Status} {cost}, against {expected}.");
        }
    }

    private List<SolveResult> SolveByEach(CrispModel model)
    {
        var methods = ExactMethods.All.Where(method => General.Contains(method.Name) && method.Objection(model) is null).ToList();
        Assert.NotEmpty(methods);
        var isGame = model.Followers[0].Name.StartsWith("packer", StringComparison.Ordinal);
        return [.. methods.Where(method => isGame || method.Name != "interdiction").Select(method => Solve(model, method.Name))];
    }

    private SolveResult Solve(CrispModel model, string method) => solver.Within(
        new SolveOptions { Method = method, TimeLimit = TimeSpan.FromMinutes(2) },
        null,
        context => ExactSolve.Run(model, context, explain: false),
        TestContext.Current.CancellationToken);
}
