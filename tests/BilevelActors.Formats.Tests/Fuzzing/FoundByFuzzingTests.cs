using BilevelActors.Formats.Tables;
using BilevelActors.Formats.Tests.Tables;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Tests.Fuzzing;

/// <summary>Inputs that once crashed or hung a parser, kept apart from the seeds that happened to find them.</summary>
public class FoundByFuzzingTests
{
    [Fact]
    public void A_row_number_that_overflows_is_a_damaged_workbook()
    {
        var workbook = Workbooks.OfXml(("Data", "<row r=\"-2147483648\"><c r=\"A1\"><v>1</v></c></row>"));

        var error = Assert.Throws<InputException>(() => TableReader.Read("data.xlsx", workbook, new([], ["x"])));

        Assert.Contains("out of range", error.Problem);
    }
}
