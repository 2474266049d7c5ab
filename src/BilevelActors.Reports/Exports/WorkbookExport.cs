using BilevelActors.Reports.Documents;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;
using Column = BilevelActors.Reports.Documents.Column;

namespace BilevelActors.Reports.Exports;

/// <summary>
/// A report as an Excel workbook: its words on the first sheet, then a sheet for each table. No cell is a formula.
/// </summary>
internal sealed class WorkbookExport
{
    /// <summary>
    /// Excel's limits: the rows of a sheet under its headings, the characters of a cell, and those of a sheet's name.
    /// </summary>
    public const int MostRows = 1_048_575;

    private const int LongestText = 32_767;
    private const int LongestName = 31;

    private readonly Spreadsheet book;
    private readonly StyleId bold;
    private readonly StyleId percent;

    // Excel keeps the name History for itself.
    private readonly HashSet<string> names = new(["History"], StringComparer.OrdinalIgnoreCase);

    private WorkbookExport(Spreadsheet book)
    {
        this.book = book;
        bold = book.AddStyle(new Style { Font = { Bold = true } });
        percent = book.AddStyle(new Style { Format = NumberFormat.Custom("0.0%") });
    }

    public static byte[] Bytes(Report report, int mostRows = MostRows)
    {
        // The library's calls are all asynchronous, but on a memory stream none of them waits.
        using var stream = new MemoryStream();
        WriteAsync(report, stream, mostRows).GetAwaiter().GetResult();
        return stream.ToArray();
    }

    private static async Task WriteAsync(Report report, Stream stream, int mostRows)
    {
        await using var book = await Spreadsheet.CreateNewAsync(stream, new() { WriteCellReferenceAttributes = true });
        var export = new WorkbookExport(book);
        foreach (var table in report.Blocks.OfType<Table>().Prepend(Summary(report)).Append(report.Data))
        {
            foreach (var rows in table.Rows.Chunk(mostRows).DefaultIfEmpty([]))
            {
                await export.AddSheetAsync(table, rows);
            }
        }

        await book.FinishAsync();
    }

    private static Table Summary(Report report)
    {
        static IEnumerable<Datum[]> Lines(string heading, ImmutableArray<Block> blocks) => blocks.SelectMany(block => block switch
        {
            Paragraph paragraph => [[heading, paragraph.Text]],
            Warning warning => [["Warning", warning.Text]],
            KeyFigures figures => figures.Items.Select(figure => new Datum[] { figure.Name, figure.Value }),
            Bullets bullets => bullets.Items.Select(item => new Datum[] { heading, item }),
            Facts facts => facts.Items.Select(fact => new Datum[] { fact.Name, fact.Value }),
            _ => [],
        });

        return new("Summary", [Column.Text("Model"), Column.Text(report.Title)],
        [
            ["Outcome", report.Verdict.Text],
            .. Lines("In short", report.Opening.Insert(0, new Paragraph(report.Headline))),
            .. report.Sections.SelectMany(section => Lines(section.Heading, section.Blocks)),
        ]);
    }

    private static string? Fitted(string? text) => text is { Length: > LongestText } ? text[..LongestText] : text;

    private async Task AddSheetAsync(Table table, Datum[][] rows)
    {
        var options = new WorksheetOptions { FrozenRows = 1 };
        foreach (var (index, column) in table.Columns.Index())
        {
            var longest = rows.Take(200).Select(row => row[index].Text?.Length ?? 14).Append(column.Name.Length).Max();
            options.Column(index + 1).Width = Math.Min(longest + 3, 120);
        }

        await book.StartWorksheetAsync(SheetName(table.Title), options);
        await book.AddRowAsync(table.Columns.Select(column => new Cell(Fitted(column.Name), bold)).ToArray());
        foreach (var row in rows)
        {
            await book.AddRowAsync(table.Columns.Zip(row, (column, cell) => cell.Number is { } number
                ? new Cell(number, column.Kind == ColumnKind.Share ? percent : null)
                : new Cell(Fitted(cell.Text))).ToArray());
        }
    }

    /// <summary>A name that Excel takes, and that no sheet has yet.</summary>
    private string SheetName(string title)
    {
        var plain =
            string.Concat(title.Select(letter => char.IsLetterOrDigit(letter) || letter is ',' or '-' ? letter : ' ')).Trim();
        return Enumerable.Range(1, int.MaxValue)
            .Select(copy => copy == 1 && plain != "" ? "" : $" {Numbers.Of(copy)}")
            .Select(suffix => (plain[..Math.Min(plain.Length, LongestName - suffix.Length)] + suffix).Trim())
            .First(names.Add);
    }
}
