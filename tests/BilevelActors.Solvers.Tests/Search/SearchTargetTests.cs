using System.Text.Json;
using BilevelActors.Formats;
using BilevelActors.Modeling;

namespace BilevelActors.Solvers.Tests.Search;

/// <summary>How good the searches are, against optima that were computed independently.</summary>
public sealed class SearchTargetTests
{
    private const double BestTax = 130400.23018;

    private static readonly BilevelModel Stone = ModelSource.FromFile(Repository.Example("stone/stone.bilevel")).Load();

    /// <summary>A fifth of the papers' iterations keeps this quick; the benchmark takes them all.</summary>
    [Theory]
    [InlineData("annealing")]
    [InlineData("genetic")]
    public void Nine_of_ten_seeds_come_within_one_percent_of_the_best_tax(string method)
    {
        var taxes = Enumerable.Range(1, 10)
            .Select(
                seed => Found(Stone, new() { Method = method, Objective = "tax", Seed = seed, Iterations = 100 })["tax"].Value)
            .ToList();

        Assert.InRange(taxes.Count(tax => tax >= 0.99 * BestTax), 9, 10);
        Assert.All(taxes, tax => Assert.True(tax <= BestTax * (1 + 1e-6)));
    }

    [Fact]
    public void The_swarm_builds_the_best_centres_with_every_seed()
    {
        var model = ModelSource.FromFile(Repository.Example("waste-centres/waste-centres.bilevel")).Load();

        Assert.All(Enumerable.Range(1, 10), seed =>
            Assert.Equal(11226098.04, Found(model, new() { Method = "swarm", Seed = seed })["total_cost"].Value, 0.5));
    }

    [Fact]
    public void The_compromise_of_a_search_is_near_the_exact_one()
    {
        var plan = Found(Stone, new() { Method = "annealing", Iterations = 200 });

        // Satisfaction by the exact payoff table, where the best least satisfaction is 0.51667.
        var emissions = (66208.366 - plan["emissions"].Value) / (66208.366 - 65421.18188);
        Assert.InRange(emissions, 0.4, 0.62);
        Assert.InRange(plan["tax"].Value, 0.985 * 122878.6, BestTax);
    }

    [Theory]
    [InlineData("annealing")]
    [InlineData("genetic")]
    [InlineData("swarm")]
    [InlineData("classic-swarm")]
    public void No_search_beats_a_textbook_optimum_and_most_reach_it(string method)
    {
        var optima = JsonElement.Parse(File.ReadAllText(Repository.Case("literature/optima.json"))).EnumerateObject()
            .Where(entry => entry.Value.ValueKind == JsonValueKind.Number).ToList();
        using var solver = new BilevelSolver(1);
        var missed = new List<string>();
        foreach (var entry in optima)
        {
            var model = ModelSource.FromFile(Repository.Case($"literature/{entry.Name}.bilevel")).Load();
            var result = solver.Solve(
                model, new() { Method = method, Iterations = 60 }, stop: TestContext.Current.CancellationToken);
            var best = entry.Value.GetDouble();
            var gap = model.Leader.Objectives[0].Plain.Sign * (result.Plan?["F"].Value - best) / Math.Max(1, Math.Abs(best));

            Assert.True(result.Status is SolveStatus.Feasible or SolveStatus.Stopped, $"{entry.Name} is {result.Status}");
            Assert.False(gap < -1e-5, $"{entry.Name} beats its optimum by {gap}");
            missed.AddRange(gap < 0.01 ? [] : [$"{entry.Name} {gap}"]);
        }

        Assert.True(optima.Count > 20 && missed.Count <= 3, string.Join(", ", missed));
    }

    private static Plan Found(BilevelModel model, SolveOptions options)
    {
        using var solver = new BilevelSolver(1);
        var result = solver.Solve(model, options, stop: TestContext.Current.CancellationToken);
        Assert.Equal((SolveStatus.Feasible, true, null), (result.Status, result.Verified, result.Bound));
        return result.Plan!;
    }
}
