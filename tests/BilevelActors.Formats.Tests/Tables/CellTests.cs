using System.Globalization;
using System.Text;
using BilevelActors.Formats.Tables;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Tests.Tables;

public sealed class CellTests
{
    [Theory]
    [InlineData("0.1", "0.1")]
    [InlineData("+.5", "0.5")]
    [InlineData("0,365", "0.365")]
    [InlineData("1234,567", "1234.567")]
    [InlineData("1,234.5", "1234.5")]
    [InlineData("1.234,5", "1234.5")]
    [InlineData("1.234.567", "1234567")]
    [InlineData("12,34,567.5", "1234567.5")]
    [InlineData("1\u00A0234", "1234")]
    [InlineData("\u22122,5", "-2.5")]
    [InlineData("36,55 %", "0.3655")]
    [InlineData("1,234E-02", "0.01234")]
    [InlineData("-$1,200.50", "-1200.5")]
    [InlineData("12,5 €", "12.5")]
    [InlineData("１２．５", "12.5")]
    [InlineData("0.30000000000000004", "0.30000000000000004")]
    [InlineData("(1, 2, 3)", "tri(1 2 3)")]
    [InlineData("(1,2,3,4)", "trap(1 2 3 4)")]
    [InlineData("TRI (1,5; 2; 3)", "tri(1.5 2 3)")]
    [InlineData("tri(1,5, 2, 3)", "tri(1.5 2 3)")]
    [InlineData("tri(1.125,2.125,3.125)", "tri(1.125 2.125 3.125)")]
    [InlineData("tri(\u22121; normal(2,5; 1); 4)", "tri(-1 normal(2.5 1) 4)")]
    [InlineData("interval((1, 2, 3), tri(4, 5, 6))", "interval(tri(1 2 3) tri(4 5 6))")]
    [InlineData("[10%, 20%]", "interval(0.1 0.2)")]
    [InlineData("curved(1, 2, 3, 0.5, 2)", "curved(1 2 3 0.5 2)")]
    public void A_cell_that_can_mean_one_thing_is_read(string cell, string expected) =>
        Assert.Equal(expected, First($"a;b\n\"{cell}\";1"));

    [Theory]
    [InlineData("a;b\n1,234;1\n2,5;1", "1.234")]
    [InlineData("a;b\n1,234;1\n2.5;1", "1234")]
    [InlineData("a;b\n1.234;1\n7;0,5", "1234")]
    [InlineData("a;b\n1,234;tri(1,5; 2; 3)", "1.234")]
    [InlineData("a;b\n1,234;0.5\n2,5;1", "1.234")]
    [InlineData("a,b\n1.234,1", "1.234")]
    [InlineData("a,b\n\"1,234\",0.5", "1234")]
    public void The_numbers_around_settle_a_doubtful_one(string table, string expected) => Assert.Equal(expected, First(table));

    [Theory]
    [InlineData("a,b\n\"1,234\",1", "1234", "1.234")]
    [InlineData("a;b\n1,234;1", "1234", "1.234")]
    [InlineData("a;b\n1.234;1", "1.234", "1234")]
    [InlineData("a\tb\n1.234\t1", "1.234", "1234")]
    [InlineData("a;b\n1,234;1\n1,5;1\n1.5;1", "1234", "1.234")]
    [InlineData("a;b\n1,234;tri(1.5, 2, 3)", "1234", "1.234")]
    [InlineData("a;b;section\n1,234;1;2.1", "1234", "1.234")]
    public void What_they_do_not_settle_needs_the_setting(string table, string withPoint, string withComma)
    {
        var error = Assert.Throws<InputException>(() => First(table));
        Assert.Contains("is ambiguous", error.Problem);
        Assert.Contains("--decimal", error.Remedy);
        Assert.Equal((2, 1), (error.Location?.Line, error.Location?.Column));
        Assert.Equal((withPoint, withComma), (First(table, '.'), First(table, ',')));
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("NaN", "not a number")]
    [InlineData("Infinity", "not a number")]
    [InlineData("#DIV/0!", "not a number")]
    [InlineData("-", "not a number")]
    [InlineData("1/3", "not a number")]
    [InlineData("01.02.2024", "not a number")]
    [InlineData("12 kg", "not a number")]
    [InlineData("1 2", "not a number")]
    [InlineData("1,23,4", "not a number")]
    [InlineData("1e999", "too large")]
    [InlineData("(120)", "ambiguous in brackets")]
    [InlineData("(1,5)", "ambiguous in brackets")]
    [InlineData("(1,250,500)", "ambiguous in brackets")]
    [InlineData("(1,5, 2, 3)", "decimal marks or separators")]
    [InlineData("tri(1,5,2,3)", "it takes 3")]
    [InlineData("tri(1, , 3)", "not a number")]
    [InlineData("bell(1, 2, 3)", "not a number")]
    [InlineData("tri(1, 2, 3", "not a number")]
    public void Anything_else_is_an_error_at_the_cell(string cell, string problem)
    {
        var error = Assert.Throws<InputException>(() => First($"b;a\n1;\"{cell}\""));
        Assert.Contains(problem, error.Problem);
        Assert.Contains("column 'a'", error.Problem);
        Assert.Equal("t.csv:2:3", error.Location?.ToString());
    }

    [Fact]
    public void A_number_against_the_stated_mark_is_an_error() =>
        Assert.Contains("does not fit the decimal mark", Assert.Throws<InputException>(() => First("a;b\n1.5;1", ',')).Problem);

    [Fact]
    public void A_column_keeps_to_one_currency()
    {
        var column = Read("a;b\n$5;1\n€5;1", null).Values[0];
        Assert.Equal(5, column.Number(0));
        Assert.Contains("another currency", Assert.Throws<InputException>(() => column.Number(1)).Problem);
    }

    [Fact]
    public void Short_numbers_round_as_the_runtime_rounds_them()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 20_000; trial++)
        {
            var digits = random.NextInt64(100_000_000_000_000).ToString(CultureInfo.InvariantCulture);
            var text = digits.Insert(random.Next(digits.Length + 1), ".");
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), NumberText.Read(text).WithPoint);
        }
    }

    private static Table Read(string table, char? mark) =>
        TableReader.Read("t.csv", Encoding.UTF8.GetBytes(table), new([], ["a", "b"]), new() { DecimalMark = mark });

    private static string First(string table, char? mark = null) => Written(Read(table, mark).Values[0].Value(0));

    private static string Written(CellValue value) => value.Arguments is { } arguments
        ? $"{value.Form}({string.Join(' ', arguments.Select(Written))})"
        : value.Number.ToString(CultureInfo.InvariantCulture);
}
