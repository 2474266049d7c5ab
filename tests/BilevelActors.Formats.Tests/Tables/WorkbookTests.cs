using System.Buffers.Binary;
using BilevelActors.Formats.Tables;
using BilevelActors.Formats.Text;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Tests.Tables;

public sealed class WorkbookTests
{
    private static readonly byte[] TwoYears = Workbooks.Of(
        ("Last year", [["plant", "cost"], ["x", "1"]]),
        ("This year", [["Costs"], [], ["plant", "cost"], ["7", "1.234"], ["y", "many"]]));

    [Fact]
    public void A_named_sheet_is_read_and_its_numbers_are_in_no_doubt()
    {
        var table = Read(TwoYears, "this year");

        Assert.Equal(("7", 1.234), (table.Keys[0].Key(0), table.Values[0].Number(0)));
        Assert.Equal(
            "b.xlsx[This year]:5:2", Assert.Throws<InputException>(() => table.Values[0].Number(1)).Location?.ToString());
    }

    [Fact]
    public void A_sheet_named_as_the_table_is_preferred()
    {
        var book = Workbooks.Of(("Old", [["plant", "cost"], ["x", "1"]]), ("Plants", [["plant", "cost"], ["x", "2"]]));
        Assert.Equal(2, Read(book).Values[0].Number(0));
    }

    [Theory]
    [InlineData(null, "Several sheets have these columns: 'Last year', 'This year'")]
    [InlineData("Next year", "no sheet 'Next year'. It has 'Last year', 'This year'")]
    public void A_sheet_in_doubt_needs_the_setting(string? sheet, string problem)
    {
        var error = Assert.Throws<InputException>(() => Read(TwoYears, sheet));
        Assert.Contains(problem, error.Problem);
        Assert.Contains("--sheet", error.Remedy);
    }

    [Theory]
    [InlineData("<c r='B2' t='e'><f>1/0</f><v>#DIV/0!</v></c>")]
    [InlineData("<c r='B2'><f>1+1</f></c>")]
    public void A_formula_with_no_value_is_an_error(string cell)
    {
        static string Text(string at, string text) => $"<c r='{at}' t='inlineStr'><is><t>{text}</t></is></c>";
        var book = Workbooks.OfXml(
            ("S", $"<row r='1'>{Text("A1", "plant")}{Text("B1", "cost")}</row><row r='2'>{Text("A2", "x")}{cell}</row>"));
        Assert.Equal("b.xlsx[S]:2:2", Assert.Throws<InputException>(() => Read(book).Values[0].Number(0)).Location?.ToString());
    }

    [Fact]
    public void A_damaged_workbook_is_refused() =>
        Assert.Contains(
            "cannot be read as an Excel workbook", Assert.Throws<InputException>(() => Read(TwoYears[..^40])).Problem);

    [Fact]
    public void A_stray_cell_in_the_far_corner_is_refused()
    {
        var book = Workbooks.OfXml(("S", "<row r='1048576'><c r='XFD1048576'><v>1</v></c></row>"));
        Assert.Contains("past the limit", Assert.Throws<InputException>(() => Read(book)).Problem);
    }

    [Theory]
    [InlineData(FileLimits.MaxUnpackedBytes + 1, "limit of 512 MiB")]
    [InlineData(100, "cannot be read")]
    public void A_workbook_unpacks_no_further_than_it_declares_and_the_limit_allows(int declared, string problem)
    {
        // The last entry of the zip's directory holds its unpacked size 24 bytes in.
        byte[] book = [.. TwoYears];
        BinaryPrimitives.WriteInt32LittleEndian(book.AsSpan(book.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24), declared);
        Assert.Contains(problem, Assert.Throws<InputException>(() => Read(book, "This year")).Problem);
    }

    private static Table Read(byte[] book, string? sheet = null) =>
        TableReader.Read("b.xlsx", book, new(["plant"], ["cost"], "plants"), new() { Sheet = sheet });
}
