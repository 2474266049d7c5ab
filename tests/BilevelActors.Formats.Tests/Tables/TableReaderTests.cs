using System.Text;
using BilevelActors.Formats.Tables;
using BilevelActors.Formats.Text;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Tests.Tables;

public sealed class TableReaderTests
{
    [Fact]
    public void Reads_keys_numbers_and_fuzzy_cells()
    {
        var bytes = File.ReadAllBytes(Repository.Example("stone/plants.csv"));
        var table = TableReader.Read("plants.csv", bytes, new(["plant"], ["tax_rate", "quarry_dust"]));

        Assert.Equal(10, table.RowCount);
        Assert.Equal("Feng Huang", table.Keys[0].Key(1));
        Assert.Equal(0.3705, table.Values[0].Number(1));
        Assert.Equal([21.2, 26.8, 29.3], table.Values[1].Value(1).Arguments!.Select(corner => corner.Number));
        Assert.Equal("plants.csv:3:39", table.Values[0].Locate(1).ToString());
    }

    [Theory]
    [InlineData("Cafe\u0301", "Caf\u00E9")]
    [InlineData("\u00A0Kai \u00A0Quan\u200B ", "Kai Quan")]
    [InlineData("凯泉\u3000", "凯泉")]
    [InlineData("\u200Fمحجر", "محجر")]
    [InlineData("\"The \"\"Old\"\" Pit, north\"", "The \"Old\" Pit, north")]
    [InlineData("5\" slabs", "5\" slabs")]
    [InlineData("Pit (old", "Pit (old")]
    [InlineData("#1", "#1")]
    public void Keys_that_look_the_same_are_the_same(string cell, string key) =>
        Assert.Equal(key, Read($"plant,cost\n{cell},1\n").Keys[0].Key(0));

    [Fact]
    public void A_table_of_one_column_may_have_decimal_commas() =>
        Assert.Equal(2.5, TableReader.Read("t", "cost\n1,5\n2,5\n"u8.ToArray(), new([], ["cost"])).Values[0].Number(1));

    [Fact]
    public void Columns_may_differ_in_case_alone()
    {
        var table = TableReader.Read("t", "A,a\n1,2\n"u8.ToArray(), new([], ["a", "A"]));
        Assert.Equal([2, 1], table.Values.Select(column => column.Number(0)));
    }

    [Fact]
    public void A_member_may_be_called_Total() => Assert.Equal(3, Read("plant,cost\nShell,1\nEsso,2\nTotal,5").RowCount);

    [Fact]
    public void The_separator_can_be_named() =>
        Assert.Equal(3, Read("plant:cost\nx:3", new TableSettings().With("separator", ":")).Values[0].Number(0));

    [Theory]
    [InlineData("", "t.csv: The file is empty")]
    [InlineData("Title\nplant;price\nx;1", "t.csv:2:1: The table has no column 'cost'. Its header has 'plant', 'price'")]
    [InlineData("plant:cost\nx:1", "--separator")]
    [InlineData("plant,Cost,COST\nx,1,2", "t.csv:1:12: Columns 2 and 3 are both headed 'cost'")]
    [InlineData("plant,cost\nx,1,5", "t.csv:2:5: This row has 3 cells, but the header has 2")]
    [InlineData("plant,cost,note\nx,1,5,\ny,2,", "t.csv:2:7: This row has 4 cells")]
    [InlineData("plant,cost\n\"x,1\ny,2", "t.csv:2:1: The quote")]
    [InlineData("plant;cost\nx;1,5\ny;2\nTotal:;3,5", "t.csv:4:1: 'Total:' in column 'plant' is a row of totals")]
    [InlineData("plant,cost\n\nx", "t.csv:3:2: The cell in column 'cost' is empty")]
    [InlineData("plant,cost\n\"two\nlines\",oops", "t.csv:3:8: 'oops' in column 'cost'")]
    public void A_fault_is_located(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(text).Values[0].Number(0)).Message);

    [Fact]
    public void A_row_past_the_limit_on_columns_is_refused() => Assert.Contains(
        "limit of 16384 columns",
        Assert.Throws<InputException>(() => Read("plant,cost\nx" + new string(',', FileLimits.MaxTableColumns))).Problem);

    [Fact]
    public void A_table_past_the_limit_on_rows_is_refused()
    {
        var bytes = Encoding.UTF8.GetBytes(new StringBuilder("k\n").Insert(2, "1\n", FileLimits.MaxTableRows + 1).ToString());
        Assert.Contains(
            "limit of 5000000 rows", Assert.Throws<InputException>(() => TableReader.Read("t", bytes, new(["k"], []))).Problem);
    }

    private static Table Read(string text, TableSettings? settings = null) =>
        TableReader.Read("t.csv", Encoding.UTF8.GetBytes(text), new(["plant"], ["cost"]), settings);
}
