using BilevelActors.Modeling;
using BilevelActors.Modeling.Intervals;
using BilevelActors.Modeling.Models;
using BilevelActors.Modeling.Reductions;
using BilevelActors.Uncertainty;
using static BilevelActors.Formats.Tests.Language.Models;

namespace BilevelActors.Formats.Tests.Language;

/// <summary>Each case is a statement as written and as reduced.</summary>
public class ReductionTests
{
    [Theory]
    [InlineData("f * x <= tri(8, 10, 14) at possibility 0.5", "1.5 * x <= 12")]
    [InlineData("f * x >= tri(8, 10, 14) at possibility 0.5", "3 * x >= 9")]
    [InlineData("-f * x + y <= 1 at possibility 0.5", "-3 * x + y <= 1")]
    [InlineData("f * x = 6 at possibility 0.5", "1.5 * x <= 6 & 3 * x >= 6")]
    [InlineData("trap(1, 2, 3, 7) * x <= tri(8, 10, 14) at necessity 0.25", "4 * x <= 9.5")]
    [InlineData("f * x <= tri(8, 10, 14) at feasibility 0.75", "2.625 * x <= 9.75")]
    [InlineData("f * free = normal(5, 1) at expectation", "2.25 * free = 5")]
    [InlineData("curved(0, 4, 12, 2, 3) * x <= 1 at possibility 0.125", "x <= 1")]
    [InlineData("(f + 1) * (x - y) <= 0 at possibility 0.5", "2.5 * x - 4 * y <= 0")]
    [InlineData("f * x - 0.5 * f * x <= 1 at possibility 0", "0.5 * x <= 1")]
    [InlineData("f * tri(2, 4, 6) * x <= 1 at possibility 0.5", "4.5 * x <= 1")]
    [InlineData("x <= f * (tri(2, 4, 6) - 1) at possibility 0", "x <= 20")]
    [InlineData("tri(0, 1, 2) * x + y <= 1 at possibility 0", "y <= 1")]
    [InlineData("x <= uniform(2, 6) at probability 0.75", "x <= 3")]
    [InlineData("x >= uniform(2, 6) + normal(1, 0) at probability 1", "x >= 7")]
    [InlineData("x >= tri(0, uniform(2, 6), 10) at possibility 0.5, probability 0.75", "x >= 2.5")]
    [InlineData("x <= tri(0, uniform(2, 6), 10) at probability 0.75, possibility 0.5", "x <= 6.5")]
    [InlineData("f * x <= uniform(2, 6) at possibility 0.5, probability 0.75", "1.5 * x <= 3")]
    [InlineData("x <= 3 at probability 0.9", "x <= 3")]
    public void A_constraint_reduces_to(string written, string reduced) =>
        Assert.Equal(reduced, Rows(ModelListing.Of(CrispReduction.Reduce(Load($"subject to c: {written};"))), "c"));

    [Theory]
    [InlineData("minimize z: f * x + f at possibility 0.5", "1.5 * x + 1.5")]
    [InlineData("maximize z: f * x + f at possibility 0.5", "3 * x + 3")]
    [InlineData("maximize z: f * x - f * y at necessity 0.5", "1.5 * x - 3 * y")]
    [InlineData("minimize z: f * free + normal(3, 1) * x + tri(8, normal(10, 4), 13) * y", "3 * x + 10.25 * y + 2.25 * free")]
    [InlineData("minimize z: uniform(1, 3) * f * x at expectation", "4.5 * x")]
    public void An_objective_reduces_to(string written, string reduced) =>
        Assert.Equal(reduced, Rows(ModelListing.Of(CrispReduction.Reduce(Load($"{written};"))), "z"));

    [Theory]
    [InlineData("normal(10, 3) + normal(20, 4)", 30, 5)]
    [InlineData("normal(10, 3) - 2 * normal(1, 2)", 8, 5)]
    [InlineData("d + d", 20, 6)]
    [InlineData("sum(t in 1..4) d", 40, 12)]
    [InlineData("sum(t in 1..4) normal(10, 3)", 40, 6)]
    public void Normal_constants_add_up_as_one_normal(string limit, double mean, double deviation)
    {
        var model = Load($"param d = normal(10, 3); subject to c: x <= {limit} at probability 0.9;");

        Assert.Equal(mean - (1.2815515655446004 * deviation), CrispReduction.Reduce(model).Leader.Rows[0].Upper, 10);
        Assert.Empty(model.Warnings);
    }

    [Theory]
    [InlineData("x <= uniform(1, 2) + normal(3, 1) at probability 0.9", "not all normal")]
    [InlineData("x >= tri(8, normal(10, 4), 13) at possibility 1, probability 0.9", "falls outside its feet")]
    public void A_doubtful_quantile_gets_a_warning(string written, string warning) =>
        Assert.Contains(warning, Assert.Single(Load($"subject to c: {written};").Warnings).Message);

    [Theory]
    [InlineData("minimize z: f * x at possibility 0.75", 2.5)]
    [InlineData("maximize z: f * x at possibility 0.75", 1.75)]
    [InlineData("minimize z: f * x at expectation", 2.25)]
    public void The_unfavourable_objective_takes_the_other_end_of_the_cut(string written, double coefficient) =>
        Assert.Equal(coefficient, CrispReduction.Unfavourable(Load($"{written};").Leader.Objectives[1]).Terms[0].Coefficient);

    [Theory]
    [InlineData("normal(5, 1) * x <= 9 at probability 0.9")]
    [InlineData("tri(1, normal(5, 1), 9) * x <= 9 at possibility 0.5, probability 0.9")]
    public void A_random_coefficient_under_a_probability_loads_but_is_refused_by_name(string written)
    {
        var model = Load($"subject to risky: {written};");

        var error = Assert.Throws<InputException>(() => CrispReduction.Reduce(model));

        Assert.True(model.NeedsSimulation);
        Assert.Matches("'risky' is not linear.* on 'x'", error.Problem);
        Assert.Equal(2, error.Location?.Line);
    }

    [Fact]
    public void Intervals_stay_intervals_with_their_fuzzy_ends_settled()
    {
        var model = Load("""
            maximize z: interval(3, 4) * x - interval(f, 5) * y + 1;
            subject to c: interval(1, 2) * x - y >= interval(tri(0, 2, 4), tri(10, 14, 18)) at feasibility 0.75;
            subject to e: x = interval(1, 2);
            """);

        var leader = IntervalReduction.Reduce(model).Leader;

        Assert.Equal(
            "[3, 4] v0 [-5, -2.25] v1 + [1, 1]", $"{Text(leader.Objectives[1].Terms)} + {leader.Objectives[1].Constant}");
        Assert.Equal(
            ["c: [-2, -1] v0 [1, 1] v1 <= [-15, -2.5]", "e: [1, 1] v0 <= [1, 2]", "e: [-1, -1] v0 <= [-2, -1]"],
            leader.Rows.Select(row => $"{row.Name}: {Text(row.Terms)} <= {row.Limit}"));
        Assert.True(model.HasIntervals);
        Assert.Contains("holds an interval", Assert.Throws<InputException>(() => CrispReduction.Reduce(model)).Problem);

        static string Text(ImmutableArray<IntervalTerm> terms) =>
            string.Join(' ', terms.Select(term => $"{term.Coefficient} v{term.Variable}"));
    }

    [Fact]
    public void An_objective_has_a_fuzzy_value_at_each_end()
    {
        var objective = Load("minimize z: interval(f, tri(5, 6, 7)) * x - interval(1, 2) * y + 10;").Leader.Objectives[1];

        Assert.Equal("tri(6, 8, 12)", objective.FuzzyValueAt([2, 3, 0], IntervalEnd.Low).ToString());
        Assert.Equal("tri(17, 19, 21)", objective.FuzzyValueAt([2, 3, 0], IntervalEnd.High).ToString());
    }

    [Fact]
    public void A_crisp_model_goes_back_to_a_model_that_reduces_to_it()
    {
        var crisp = CrispReduction.Reduce(ModelSource.FromFile(Repository.Example("stone/stone.bilevel")).Load());

        Assert.Equal(crisp.Leader.Rows, CrispReduction.Reduce(BilevelModel.From(crisp)).Leader.Rows);
    }

    [Fact]
    public void The_builder_makes_the_same_model_as_the_language()
    {
        var written = Source("""
            model "Quotas";
            param dust = tri(1, 2, 4);
            leader state {
              var quota[i in 1..2] >= 0, <= 10;
              maximize tax: sum(i in 1..2) (i * make[i] - dust * quota[i]) at necessity 0.8;
              subject to air: sum(i in 1..2) (dust + 1) * curved(1, 2, 3, 2, 2) * make[i] <= 50 at feasibility 0.7;
            }
            follower plant[i in 1..2] {
              var make[i] integer >= 0;
              var on[i] binary;
              minimize cost[i]: interval(1, dust) * on[i] - normal(3, 1) * make[i] + 2;
              subject to need[i]: make[i] >= tri(0, uniform(1, 2), 3) * i at possibility 0.9, probability 0.6;
              subject to link[i]: make[i] + on[i] / 2 = quota[i];
            }
            """).Load();

        var builder = new ModelBuilder("Quotas");
        var (state, dust) = (builder.Leader("state"), Uncertain.Tri(1, 2, 4));
        int[] plants = [1, 2];
        var quota = plants.ToDictionary(i => i, i => state.Variable($"quota[{i}]", 0, 10));
        var make = new Dictionary<int, Variable>();
        foreach (var i in plants)
        {
            var plant = builder.Follower($"plant[{i}]");
            make[i] = plant.IntegerVariable($"make[{i}]", 0);
            var on = plant.BinaryVariable($"on[{i}]");
            var need = Uncertain.Tri(0, Uncertain.Uniform(1, 2), 3) * i;
            plant.Minimize($"cost[{i}]", (Uncertain.Interval(1, dust) * on) - (Uncertain.Normal(3, 1) * make[i]) + 2)
                .SubjectTo($"need[{i}]", make[i] >= need, Rule.PossibilityAndProbability(0.9, 0.6))
                .SubjectTo($"link[{i}]", (make[i] + (on / 2)).EqualTo(quota[i]));
        }

        state.Maximize("tax", LinearExpression.Sum(plants, i => (i * make[i]) - (dust * quota[i])), Rule.Necessity(0.8));
        var air = LinearExpression.Sum(plants, i => (dust + 1) * Uncertain.Curved(1, 2, 3, 2, 2) * make[i]);
        state.SubjectTo("air", air <= 50, Rule.Feasibility(0.7));

        Assert.Equal(written.ToString(), builder.Build().ToString());
        Assert.Equal(written.ToString(), ModelSource.FromJson(ModelSource.FromModel(builder.Build()).ToJson()).Load().ToString());
    }

    private static BilevelModel Load(string statements) => Source($"{Leader(statements)} param f = tri(1, 2, 4);").Load();
}
