using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Exact;

namespace BilevelActors.Solvers.Tests.Branching;

public sealed class TighteningTests
{
    private const int Quota = 0;
    private const int Output = 1;
    private const int Switch = 2;

    private static readonly CrispRow Permit = CrispRow.AtMost("permit", [new(Quota, -1), new(Output, 1)], 0);
    private static readonly CrispRow Setup = CrispRow.AtMost("setup", [new(Output, 1), new(Switch, -1e9)], 0);

    [Fact]
    public void The_leaders_own_limit_and_the_followers_rows_shrink_bounds_and_a_big_m()
    {
        var model = ModelOf([CrispRow.AtMost("limit", [new(Quota, 1)], 40)], [Permit, Setup]).Tightened();

        Assert.Equal((100, 100), (model.Variables[Quota].Upper, model.Variables[Output].Upper));
        Assert.Equal<Term>([new(Output, 1), new(Switch, -100)], model.Followers[0].Rows[1].Terms);
    }

    [Fact]
    public void A_leaders_row_on_a_followers_variable_tightens_nothing()
    {
        var alone = ModelOf([CrispRow.AtMost("cap", [new(Output, 1)], 40)], [Permit, Setup]);
        var shared = ModelOf([CrispRow.AtMost("cap", [new(Quota, 1), new(Output, 1)], 40)], [Permit, Setup]);

        Assert.All([alone, shared], model =>
        {
            Assert.InRange(model.Tightened().Variables[Output].Upper, 1e9, 1e12);
            Assert.Equal([Permit, Setup], model.Tightened().Followers[0].Rows);
        });
    }

    [Fact]
    public void A_followers_row_does_not_limit_the_leader()
    {
        var model = ModelOf([], [CrispRow.AtMost("room", [new(Quota, 1), new(Output, 1)], 40)]).Tightened();

        Assert.Equal((1e12, 100), (model.Variables[Quota].Upper, model.Variables[Output].Upper));
    }

    [Fact]
    public void A_threshold_beside_a_big_m_keeps_its_digits()
    {
        var small = CrispRow.AtLeast("small", [new(Quota, -1), new(Switch, -1e9)], -(1e9 + 3.005));
        var row = ModelOf([CrispRow.AtMost("limit", [new(Quota, 1)], 40)], [small]).Tightened().Followers[0].Rows[0];

        Assert.Equal((-100, -103.005), (row.Terms[1].Coefficient, row.Lower));
    }

    [Fact]
    public void An_ordinary_model_is_left_as_it_is()
    {
        var model = ModelOf([], [Permit, Setup with { Terms = [new(Output, 1), new(Switch, -500)] }], far: 400);

        Assert.Same(model, model.Tightened());
    }

    [Fact]
    public void A_follower_keeps_its_choices_at_every_decision_within_the_leaders_limits()
    {
        var (changed, admitted) = (0, 0);
        foreach (var random in Enumerable.Range(0, 300).Select(seed => new Random(seed)))
        {
            CrispRow BigM(int weight, int sign) => new CrispRow(
                "",
                new Term[] { new(Quota, random.Next(-7, 8)), new(Output, random.Next(-7, 8)), new(Switch, weight * 1e7) }
                    .Merged(),
                double.NegativeInfinity,
                random.Next(-5, 30) + (weight > 0 ? 1e7 : 0)) is var row && sign < 0
                ? CrispRow.AtLeast("", row.Terms.Times(-1), -row.Upper)
                : row;
            int Sign() => (2 * random.Next(2)) - 1;

            var limit = random.Next(1, 20);
            var model = ModelOf(
                [CrispRow.AtMost("", [new(Quota, 1)], limit), CrispRow.AtMost("", [new(Output, 1)], 1)],
                [CrispRow.AtMost("", [new(Quota, -random.Next(3) - 1), new(Output, 1)], 5), BigM(Sign(), Sign())]);
            var tightened = model.Tightened();
            changed += tightened.Followers[0].Rows[1] == model.Followers[0].Rows[1] ? 0 : 1;
            for (var point = 0; point < 200; point++)
            {
                double[] values = [random.Next(limit + 1), random.Next(70), random.Next(2)];
                Assert.Equal(Admits(model, values), Admits(tightened, values));
                admitted += Admits(model, values) ? 1 : 0;
            }
        }

        Assert.Equal(300, changed);
        Assert.InRange(admitted, 5_000, 50_000);
    }

    [Fact]
    public void An_idle_bound_does_not_swallow_a_small_implied_one()
    {
        var implied = new ImpliedBounds([new("", -1e17, 1e17), new("", 0.25, 1), new("", 0, 9)]);

        implied.Narrow([CrispRow.AtMost("", [new(0, 1), new(1, 1), new(2, 1)], 3)], _ => true);

        Assert.InRange(implied[0].Upper, 2.75, 2.75 + 1e-9);
        Assert.Equal((0, 9), implied[2]);
    }

    private static bool Admits(CrispModel model, double[] point) =>
        new LinearProblem(model.Variables, model.Followers[0].Rows, CrispObjective.None).Admits(point, 0);

    private static CrispModel ModelOf(
        ImmutableArray<CrispRow> leader, ImmutableArray<CrispRow> follower, double far = 1e12) => new(
        null,
        [new("quota", 0, far), new("output", 0, far), new("switch", 0, 1, IsInteger: true)],
        new("state", [Quota], leader, [CrispObjective.None]),
        [new("firm", [Output, Switch], follower, [CrispObjective.None])]);
}
