using BilevelActors.Modeling;
using static BilevelActors.Formats.Tests.Mps.MpsSamples;

namespace BilevelActors.Formats.Tests.Mps;

public sealed class MpsParserTests
{
    private const double Inf = double.PositiveInfinity;
    private const string Sample = MpsSamples.Mps;

    [Fact]
    public void Reads_fixed_format_with_the_objective_row_anywhere() => Assert.Equal(Described, Describe(Read(Sample)));

    [Theory]
    [InlineData("    ", "\t")]
    [InlineData("\n    ", "\n")]
    [InlineData("\n", "  \n\n")]
    [InlineData("\n L  limit", "\nl limit")]
    [InlineData("COLUMNS", "columns")]
    [InlineData("B         limit", "limit")]
    [InlineData("UP BND", "UP")]
    [InlineData("4.5", "0.45D+01")]
    [InlineData("-10", "\u221210")]
    [InlineData(" G  need", " N  spare\n G  need")]
    [InlineData("ROWS\n", "OBJNAME\n    cost\nROWS\n N  spare\n")]
    public void Free_format_may_be_laid_out_in_many_ways(string old, string replacement) =>
        Assert.Equal(Described, Describe(Read(Sample.Replace(old, replacement))));

    [Fact]
    public void Names_in_fixed_format_may_hold_spaces() =>
        Assert.Equal(Described.Replace("need", "n ed"), Describe(Read(Sample.Replace("need", "n ed"))));

    [Theory]
    [InlineData("", 0, 1)]
    [InlineData(" LO BND y 0", 0, Inf)]
    [InlineData(" LO BND y -2\n UP BND y -1", -2, -1)]
    [InlineData(" UP BND y -1", -Inf, -1)]
    [InlineData(" LO BND y 0\n UP BND y -1", 0, -1)]
    [InlineData(" UP BND y 1e30", 0, Inf)]
    [InlineData(" LO BND y -inf", -Inf, Inf)]
    [InlineData(" FX BND y 3", 3, 3)]
    [InlineData(" FR BND y", -Inf, Inf)]
    [InlineData(" MI BND y", -Inf, Inf)]
    [InlineData(" MI y\n UP y 4", -Inf, 4)]
    [InlineData(" PL BND y", 0, Inf)]
    public void A_marked_integer_is_binary_until_it_has_a_bound(string bounds, double lower, double upper) =>
        Assert.Equal(
            new("y", lower, upper, IsInteger: true), Read(Sample.Replace(" UP BND       y         5", bounds)).Variables[1]);

    [Theory]
    [InlineData(" BV BND x", 0, 1)]
    [InlineData(" BV BND x 1.", 0, 1)]
    [InlineData(" UI BND x 7", 0, 7)]
    [InlineData(" LI BND x 2", 2, Inf)]
    public void Some_bounds_make_a_column_integer(string bound, double lower, double upper) =>
        Assert.Equal(new("x", lower, upper, IsInteger: true), Read(Sample.Replace("ENDATA", bound + "\nENDATA")).Variables[0]);

    [Theory]
    [InlineData('L', 3, 5, 8)]
    [InlineData('L', -3, 5, 8)]
    [InlineData('G', -3, 8, 11)]
    [InlineData('E', 3, 8, 11)]
    [InlineData('E', -3, 5, 8)]
    public void A_range_opens_the_side_that_the_row_type_says(char type, int range, double lower, double upper)
    {
        var ranges = FormattableString.Invariant($"RANGES\n    R limit {range}\nBOUNDS");
        var row = Read(Sample.Replace(" L  limit", $" {type}  limit").Replace("BOUNDS", ranges)).Leader.Rows[0];
        Assert.Equal((lower, upper), (row.Lower, row.Upper));
    }

    [Theory]
    [InlineData("OBJSENSE\n    MAX\n")]
    [InlineData("OBJSENSE\nMAXIMIZE\n")]
    [InlineData("OBJSENSE MAX\n")]
    public void The_sense_and_the_constant_are_honoured(string sense)
    {
        var objective =
            Read(Sample.Replace("ROWS\n", sense + "ROWS\n").Replace("BOUNDS", "    B cost -7\nBOUNDS")).Leader.Objectives[0];
        Assert.Equal((Sense.Maximize, 7), (objective.Sense, objective.Constant));
    }

    [Theory]
    [InlineData("BOUNDS", "QUADOBJ", 15, "'QUADOBJ' is not a section")]
    [InlineData("BOUNDS", "QCMATRIX need", 15, "'QCMATRIX' is not a section")]
    [InlineData("BOUNDS", "RHS", 15, "second RHS section")]
    [InlineData(" G  need", " X  need", 6, "not a type of row")]
    [InlineData(" G  need", " G  limit", 6, "already a row")]
    [InlineData("x         need", "x         nede", 9, "no row 'nede'")]
    [InlineData("x         need", "x         cost", 9, "second entry")]
    [InlineData("RHS\n", "    x need 1\nRHS\n", 13, "appears again")]
    [InlineData("need      2", "need", 9, "does not fit the COLUMNS")]
    [InlineData("need      2", "need      1e25", 9, "too large")]
    [InlineData("'INTORG'", "'INTEND'", 10, "out of place")]
    [InlineData("4.5", "4,5", 14, "'4,5' is not a number")]
    [InlineData("4.5", "NaN", 14, "not a number")]
    [InlineData("4.5", "1e30", 14, "infinite right side")]
    [InlineData("BOUNDS", "    B need 1\nBOUNDS", 15, "second right side")]
    [InlineData("BOUNDS", "    C cost 1\nBOUNDS", 15, "second set")]
    [InlineData(" UP BND", " XX BND", 16, "not a type of bound")]
    [InlineData(" UP BND", " SC BND", 16, "Semi-continuous")]
    [InlineData("BND       y", "BND       z", 16, "no column 'z'")]
    [InlineData("ENDATA", " UP BND y 6\nENDATA", 17, "already has another bound")]
    [InlineData("ENDATA", "", 16, "ends before ENDATA")]
    [InlineData("ENDATA", "ENDATA\nROWS", 18, "more after ENDATA")]
    [InlineData("ROWS\n", "OBJSENSE\n    BEST\nROWS\n", 4, "not the sense")]
    public void A_fault_is_an_error_with_its_line(string old, string replacement, int line, string problem)
    {
        var error = Assert.Throws<InputException>(() => Read(Sample.Replace(old, replacement)));
        Assert.Contains(problem, error.Problem);
        Assert.Equal(("f.mps", line), (error.Location?.File, error.Location?.Line));
    }
}
