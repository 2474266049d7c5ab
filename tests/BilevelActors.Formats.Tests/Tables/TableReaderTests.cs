using BilevelActors.Formats.Tables;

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
}
