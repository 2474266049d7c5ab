using System.IO.Compression;
using System.Text;
using System.Xml.Linq;
using BilevelActors.Modeling;
using BilevelActors.Reports.Documents;
using BilevelActors.Reports.Exports;
using ExcelDataReader;

namespace BilevelActors.Reports.Tests;

public sealed class ExportTests
{
    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+1", "'+1")]
    [InlineData("-1", "'-1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("\t=1", "\"'\t=1\"")]
    [InlineData("a;=1", "\"a;=1\"")]
    [InlineData("say \"hi\", <b>", "\"say \"\"hi\"\", <b>\"")]
    [InlineData("荥经", "荥经")]
    public void Text_in_a_csv_file_cannot_start_a_formula_and_numbers_keep_every_digit(
        string name, string written) => Assert.Equal(
        $"\uFEFF{written},value\r\n{written},-0.30000000000000004\r\n",
        Encoding.UTF8.GetString(CsvExport.Bytes(TableOf(name, [name, -(0.1 + 0.2)]))));

    [Theory]
    [InlineData("=HYPERLINK(\"x\")")]
    [InlineData("<b>&amp;'荥经'")]
    [InlineData("[a/b]:*?\\ and a title that is far too long for the name of a sheet")]
    public void A_workbook_holds_text_as_text_and_numbers_as_numbers(string name)
    {
        var table = TableOf(name, [name, 1.0 / 3], ["endless", double.PositiveInfinity]);
        var bytes = WorkbookExport.Bytes(Reported.Holding(table, table));

        var sheets = Sheets(bytes);
        Assert.Equal(3, sheets.Count);
        Assert.All(sheets[1..], rows => Assert.Equal([[name, "value"], [name, 1.0 / 3], ["endless", "no limit"]], rows));
        using var archive = new ZipArchive(new MemoryStream(bytes));
        Assert.DoesNotContain(
            archive.Entries.SelectMany(entry => XDocument.Load(entry.Open()).Descendants()), each => each.Name.LocalName == "f");
    }

    [Fact]
    public void Rows_beyond_the_limit_of_a_sheet_go_on_in_the_next()
    {
        var table = TableOf("name", [.. Enumerable.Range(1, 5).Select(row => new Datum[] { "row", row })]);
        var sheets = Sheets(WorkbookExport.Bytes(Reported.Holding(table), mostRows: 2))[1..];
        Assert.Equal([[1.0, 2.0], [3.0, 4.0], [5.0]], sheets.Select(rows => rows[1..].Select(row => row[1])));
    }

    [Fact]
    public void The_format_follows_the_name_of_the_file()
    {
        Assert.Equal("xlsx", ReportFormat.OfFile("Plan.XLSX").Extension);
        Assert.Contains(".html, .csv or .xlsx", Assert.Throws<InputException>(() => ReportFormat.OfFile("plan.pdf")).Remedy);
    }

    private static Table TableOf(string name, params Datum[][] rows) =>
        new(name, [Column.Text(name), Column.Number("value")], rows);

    private static List<List<object[]>> Sheets(byte[] workbook)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(workbook));
        List<List<object[]>> sheets = [];
        do
        {
            sheets.Add([]);
            while (reader.Read())
            {
                sheets[^1].Add([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)]);
            }
        }
        while (reader.NextResult());
        return sheets;
    }
}
