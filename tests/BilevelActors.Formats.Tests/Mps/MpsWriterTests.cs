using BilevelActors.Formats.Mps;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using static BilevelActors.Formats.Tests.Mps.MpsSamples;

namespace BilevelActors.Formats.Tests.Mps;

public sealed class MpsWriterTests
{
    private const double Inf = double.PositiveInfinity;

    [Fact]
    public void A_model_that_was_read_comes_back_the_same() => Assert.Equal(Described, Describe(RoundTrip(Read(MpsSamples.Mps))));

    [Fact]
    public void Every_domain_comes_back_exactly()
    {
        double[] ends = [-Inf, -2, 0, 0.1 + 0.2, 1, Inf];
        var domains =
            from lower in ends[..^1] from upper in ends[1..] from whole in (bool[])[true, false] select (lower, upper, whole);
        ImmutableArray<CrispVariable> variables =
            [.. domains.Select((x, at) => new CrispVariable($"x{at}", x.lower, x.upper, x.whole))];

        Assert.Equal<CrispVariable>(variables, RoundTrip(SingleLevel(variables)).Variables);
    }

    [Fact]
    public void Names_that_the_format_cannot_hold_stay_distinct()
    {
        string[] names = ["a b", "a_b", "a_b~2", "*c", "@VARSEND", "凯 泉", new('x', 300), new('x', 301)];
        var model = RoundTrip(SingleLevel([.. names.Select(name => new CrispVariable(name, 0, 1))]));
        Assert.Equal(
            ["a_b", "a_b~2", "a_b~2~2", "_*c", "_@VARSEND", "凯_泉", new('x', 140), new string('x', 140) + "~2"],
            model.Variables.Select(variable => variable.Name));
    }

    [Theory]
    [InlineData(false, "Maximize leader: 1 x + 5")]
    [InlineData(true, "Minimize leader: -1 x + -5")]
    public void Followers_become_one_with_the_sum_of_their_costs(bool asMinimum, string leader)
    {
        var model = new CrispModel(
            null,
            [new("x", 0, 1), new("y", 0, 1), new("z", 0, 1)],
            new("l", [0], [], [new("f", Sense.Maximize, [new(0, 1)], 5)]),
            [
                new("p", [1], [new("r", [new(0, 1), new(1, 1)], 0.1, 0.3)], [new("g", Sense.Maximize, [new(0, 9), new(1, 2)])]),
                new("q", [2], [], [new("h", Sense.Minimize, [new(2, 3)]), new("fixed", Sense.Minimize, [new(0, 1)])]),
            ]);
        Assert.Equal(
            $"""
            leader: x 0..1
            {leader}
            follower: y 0..1, z 0..1
            Minimize follower: -2 y, 3 z + 0
            r: 1 x, 1 y in 0.1..inf
            r~2: 1 x, 1 y in -inf..0.3
            """,
            Describe(RoundTrip(model, new(AsMinimum: asMinimum))));
    }

    private static CrispModel SingleLevel(ImmutableArray<CrispVariable> variables) =>
        new(null, variables, new("l", [.. Enumerable.Range(0, variables.Length)], [], [CrispObjective.None]), []);

    private static CrispModel RoundTrip(CrispModel model, MpsExport? export = null)
    {
        using var mps = new StringWriter();
        using var aux = new StringWriter();
        var writer = new MpsWriter((export ?? new()).Fit(model).Model, "a model");
        writer.WriteMps(mps);
        writer.WriteAux(aux, "a model.mps");
        return Read(mps.ToString(), aux.ToString());
    }
}
