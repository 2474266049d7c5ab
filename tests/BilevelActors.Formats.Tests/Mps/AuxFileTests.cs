using BilevelActors.Modeling;
using static BilevelActors.Formats.Tests.Mps.MpsSamples;

namespace BilevelActors.Formats.Tests.Mps;

public sealed class AuxFileTests
{
    private const string ByName = """
        @NUMVARS
        1
        @NUMCONSTRS
        1
        @OBJSENSE
        MAX
        @VARSBEGIN
        y 2.
        @VARSEND
        @CONSTRSBEGIN
        need
        @CONSTRSEND
        @NAME
        a small one
        @MPS
        small.mps
        # A comment.
        """;

    private const string Knapsack = """
        NAME
        ROWS
         N value
         L weight
        COLUMNS
         a value -5 weight 2
         b value -4 weight 3
        RHS
         B weight 4
        BOUNDS
         BV BND a
         UI BND b 3
        ENDATA
        """;

    private const string Interdicting = "N 2\nM 3\nLC 2\nLC 3\nLR 1\nLR 2\nLR 3\nLO -5\nLO -4\nOS 1\nIC 6\nIC 7\nIB 9\n";

    [Theory]
    [InlineData(ByName)]
    [InlineData("N 1\nM 1\nLC y\nLR need\nLO 2\nOS -1")]
    public void Each_form_gives_the_same_model(string aux) => Assert.Equal(Described, Describe(Read(MpsSamples.Mps, aux)));

    [Fact]
    public void The_spelling_of_the_MibS_manual_is_accepted() =>
        Assert.Equal(Described, Describe(Read(MpsSamples.Mps, ByName.Replace("CONSTRS", "CONSTR"))));

    [Fact]
    public void Names_may_hold_commas() =>
        Assert.Equal(
            "y[1,2]", Read(MpsSamples.Mps.Replace(" y ", " y[1,2] "), ByName.Replace("y 2", "y[1,2] 2")).Variables[1].Name);

    [Fact]
    public void Costs_follow_the_order_of_the_listed_columns() =>
        Assert.Contains("follower: 4 x, 3 y + 0", Describe(Read(MpsSamples.Mps, "N 2 M 0 LC 1 LC 0 LO 3 LO 4")));

    [Fact]
    public void No_follower_columns_make_a_single_level() => Assert.Empty(Read(MpsSamples.Mps, "N 0\nM 0\n").Followers);

    [Fact]
    public void The_interdiction_form_adds_the_leader() => Assert.Equal(
        """
        leader: interdict[a] 0..1 integer, interdict[b] 0..1 integer
        Minimize leader: 5 a, 4 b + 0
        budget: 6 interdict[a], 7 interdict[b] in -inf..9
        follower: a 0..1 integer, b 0..3 integer
        Minimize follower: -5 a, -4 b + 0
        weight: 2 a, 3 b in -inf..4
        blocked[a]: 1 interdict[a], 1 a in -inf..1
        blocked[b]: 3 interdict[b], 1 b in -inf..3
        """,
        Describe(Read(Knapsack, Interdicting)));

    [Theory]
    [InlineData(Aux, "OS -1", "XS -1", 6, "'XS' is not a keyword")]
    [InlineData(Aux, "OS -1", "OS 2", 6, "not the sense")]
    [InlineData(Aux, "OS -1", "OS", 6, "ends before the value")]
    [InlineData(Aux, "OS -1", "N 1", 6, "second time")]
    [InlineData(Aux, "OS -1", "IC 1", 6, "no budget")]
    [InlineData(Aux, "N 1", "N 2", 1, "lists 1 follower columns")]
    [InlineData(Aux, "N 1\n", "", 1, "how many columns")]
    [InlineData(Aux, "M 1", "M 0", 2, "lists 1 follower rows")]
    [InlineData(Aux, "LO 2", "", 1, "lists 0 follower costs")]
    [InlineData(Aux, "LO 2", "LO two", 5, "not a number")]
    [InlineData(Aux, "LC 1", "LC 2", 3, "out of range")]
    [InlineData(Aux, "LR 1", "LR -1", 4, "out of range")]
    [InlineData(Aux, "LR 1", "LR cost", 4, "no row 'cost'")]
    [InlineData(Aux, "M 1", "M 2\nLR 1", 5, "listed twice")]
    [InlineData(ByName, "y 2.", "z 2.", 8, "no column 'z'")]
    [InlineData(ByName, "y 2.", "y", 9, "not a number")]
    [InlineData(ByName, "@CONSTRSEND", "", 10, "never closed")]
    [InlineData(ByName, "@CONSTRSBEGIN", "@CONSTSBEGIN", 10, "not a keyword")]
    [InlineData(Interdicting, "LC 2", "LC 0", 3, "is the leader's")]
    [InlineData(Interdicting, "LR 3", "LR 0", 2, "every row")]
    [InlineData(Interdicting, "IC 7\n", "", 1, "lists 1 interdiction costs")]
    public void A_fault_is_an_error_with_its_line(string aux, string old, string replacement, int line, string problem)
    {
        var mps = aux == Interdicting ? Knapsack : MpsSamples.Mps;
        var error = Assert.Throws<InputException>(() => Read(mps, aux.Replace(old, replacement)));
        Assert.Contains(problem, error.Problem);
        Assert.Equal(("f.aux", line), (error.Location?.File, error.Location?.Line));
    }

    [Fact]
    public void Interdiction_needs_upper_bounds() => Assert.Contains(
        "'b' has no upper bound",
        Assert.Throws<InputException>(() => Read(Knapsack.Replace("b 3\nE", "b 1e30\nE"), Interdicting)).Problem);
}
