using System.Text;
using BilevelActors.Modeling;
using BilevelActors.Reports.Documents;
using BilevelActors.Reports.Exports;
using BilevelActors.Reports.Html;

namespace BilevelActors.Reports;

/// <summary>A kind of file that a report can be saved as.</summary>
internal sealed record ReportFormat(string Extension, string MediaType, Func<Report, byte[]> Bytes)
{
    public static ImmutableArray<ReportFormat> All { get; } =
    [
        new("html", "text/html; charset=utf-8", report => Encoding.UTF8.GetBytes(ReportHtml.File(report))),
        new("csv", "text/csv; charset=utf-8", report => CsvExport.Bytes(report.Overview ?? report.Data)),
        new("xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", report => WorkbookExport.Bytes(report)),
    ];

    /// <summary>The format that a file's name asks for.</summary>
    public static ReportFormat OfFile(string name) =>
        All.FirstOrDefault(format => name.EndsWith($".{format.Extension}", StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(
            $"The name '{name}' does not say what kind of report to write.", "End it in .html, .csv or .xlsx.");
}
