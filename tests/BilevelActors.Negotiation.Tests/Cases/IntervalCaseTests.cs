using BilevelActors.Formats;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Protocols.Intervals;
using BilevelActors.Solvers;
using static BilevelActors.Negotiation.Tests.Figures;

namespace BilevelActors.Negotiation.Tests.Cases;

public sealed class IntervalCaseTests
{
    private static readonly Lazy<Round> Waste = new(() => Table.Play("municipal-waste/municipal-waste.bilevel").Rounds.Single());

    [Theory]
    [InlineData(0.5, 153916400, 264867644)]
    [InlineData(0.6, 155328494, 266966257)]
    [InlineData(0.7, 156740587, 269279304)]
    [InlineData(0.8, 158152681, 272491281)]
    [InlineData(0.9, 159564775, 275758937)]
    [InlineData(1.0, 161157122, 279026593)]
    public void Municipal_waste_has_its_cost_at_each_degree(double degree, double low, double high)
    {
        var result = Waste.Value.Alternatives.Single(alternative => alternative.Degree == degree).Result;
        AssertDigits([low, high], Ends(result, "cost"), 0);
        Assert.Equal((SolveStatus.Optimal, true), (result.Status, result.Verified));
    }

    [Fact]
    public void The_proposal_is_the_degree_with_the_highest_grade()
    {
        var best = Waste.Value.Alternatives.MaxBy(alternative => alternative.Grade)!;
        Assert.Equal(0.8, DegreeRule.Pick(Waste.Value.Alternatives, DegreeChoice.Closest)!.Degree);
        Assert.Equal((best.Name, best.Result.Plan), (Waste.Value.Chosen, Waste.Value.Result.Plan));
    }

    [Fact]
    public void Solving_an_interval_model_is_one_robust_run_at_its_own_degree() =>
        AssertDigits([159564775, 275758937], Ends(Solve(Table.Example("municipal-waste/municipal-waste.bilevel")), "cost"), 0);

    [Fact]
    public void The_rules_pick_the_papers_degrees_from_its_table_7()
    {
        double[] degrees = [0.5, 0.6, 0.7, 0.8, 0.9, 1];
        double[] upper = [0.5968, 0.5716, 0.5465, 0.5214, 0.4235, 0.3984];
        double[] lower = [0.6483, 0.4404, 0.4091, 0.3778, 0.3762, 0.3418];
        double? Pick(double[] low, double[] high, DegreeChoice rule) =>
            DegreeRule
                .Pick(
                    degrees.Select(
                        (degree, index) =>
                            new Alternative("", new(SolveStatus.Optimal, ""))
                            {
                                Degree = degree,
                                LowSatisfaction = low[index],
                                HighSatisfaction = high[index],
                            }),
                    rule
                )!
                .Degree;

        Assert.Equal(0.9, Pick(lower, upper, DegreeChoice.Closest));
        Assert.Equal(0.8, Pick(upper, upper, DegreeChoice.Best));
        Assert.Equal(1.0, Pick(lower, lower, DegreeChoice.Best));
    }

    [Fact]
    public void The_robust_box_of_the_small_model_breaks_nothing()
    {
        var result = Solve(Small("interval"));
        AssertDigits([5.17674, 13.31008, 3.62791, 4.39070, 2.05736, 4.75581], Ends(result, "gain", "x1", "x2"), 5);
        Assert.Equal((SolveStatus.Optimal, "robust-two-step", true), (result.Status, result.Method, result.Verified));
    }

    [Fact]
    public void The_classic_box_is_wider_and_breaks_the_first_row()
    {
        var compared = Table
            .Play(Small("interval"), "protocol: interval\ncompare: true\nrounds: [{}]")
            .Rounds[0]
            .Comparisons.Single()
            .Result;
        foreach (var result in new[] { Solve(Small("interval"), "classic-two-step"), compared })
        {
            AssertDigits([5.177, 16.798], Ends(result, "gain"), 3);
            Assert.Equal(["first"], result.Broken);
            Assert.False(result.Verified);
        }
    }

    [Fact]
    public void Without_intervals_the_degrees_are_graded_as_by_Jimenez()
    {
        var round = Table
            .Play(
                Small("feasibility-degree"),
                "protocol: interval\nrounds:\n  - planner: {vary: {alpha: [0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]}}")
            .Rounds[0];
        var degrees = round.Alternatives;
        AssertDigits(
            [0.8042, 0.2189, 0.3719],
            [degrees[0].LowSatisfaction!.Value, degrees[^1].HighSatisfaction!.Value, degrees[2].Grade!.Value],
            4);
        Assert.Equal("alpha=0.6", round.Chosen);
        foreach (var result in new[] { degrees[3].Result, Solve(Small("feasibility-degree")) })
        {
            AssertDigits([1155.46767, 29.69696, 18.71762], result.Values("cost", "x1", "x2"), 5);
            Assert.Null(result.Plan!["cost"].High);
        }
    }

    private static ModelSource Small(string name) => ModelSource.FromFile(Repository.Case($"small/{name}.bilevel"));

    private static IEnumerable<double> Ends(SolveResult result, params string[] names) =>
        names.SelectMany(name => new[] { result.Plan![name].Value, result.Plan[name].High!.Value });

    private static SolveResult Solve(ModelSource source, string method = "auto")
    {
        using var solver = new BilevelSolver(1);
        return solver.Solve(source.Load(), new() { Method = method });
    }
}
