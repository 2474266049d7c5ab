using System.Text;
using BilevelActors.Modeling;
using BilevelActors.Reports.Documents;
using BilevelActors.Reports.Exports;
using BilevelActors.Reports.Html;

namespace BilevelActors.Reports;

/// <summary>A kind of file that a report can be saved as.</summary>
internal sealed record ReportFormat(string Extension, string MediaType, Func<Report, Stream, Task> WriteAsync)
{
    public static ImmutableArray<ReportFormat> All { get; } =
    [
        new("html", "text/html; charset=utf-8", (report, stream) => stream.WriteAsync(Encoding.UTF8.GetBytes(ReportHtml.File(report))).AsTask()),
        new("csv", "text/csv; charset=utf-8", WriteCsvAsync),
        new("xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", (report, stream) => WorkbookExport.WriteAsync(report, stream)),
    ];

    /// <summary>The format that a file's name asks for.</summary>
    public static ReportFormat OfFile(string name) =>
        All.FirstOrDefault(format => name.EndsWith($".{format.Extension}", StringComparison.OrdinalIgnoreCase)) ?? throw new InputException(
            $"The name '{name}' does not say what kind of report to write.", "End it in .html, .csv or .xlsx.");

    public async Task<byte[]> BytesAsync(Report report)
    {
        using var stream = new MemoryStream();
        await WriteAsync(report, stream);
        return stream.ToArray();
    }

    private static async Task WriteCsvAsync(Report report, Stream stream)
    {
        // Without the byte-order mark, Excel reads UTF-8 as a local code page.
        await using var writer = new StreamWriter(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: true), leaveOpen: true);
        CsvExport.Write(report.Overview ?? report.Data, writer);
    }
}
