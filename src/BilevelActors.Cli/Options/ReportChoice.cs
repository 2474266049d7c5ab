using System.CommandLine;
using BilevelActors.Client;
using BilevelActors.Formats;
using BilevelActors.Formats.Text;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Reports;
using BilevelActors.Reports.Contents;
using BilevelActors.Reports.Documents;
using BilevelActors.Server.Reporting;
using BilevelActors.Uncertainty.Fitting;

namespace BilevelActors.Cli.Options;

/// <summary>The <c>--report</c> option. Unless it is given, nothing of the reports is loaded.</summary>
internal sealed class ReportChoice
{
    private readonly Option<string[]> report =
        OptionValues.Repeatable("--report", "FILE", "Also write a report (.html) or the values (.csv, .xlsx).");

    public ReportChoice(Command command) => command.Add(report);

    /// <summary>The files to write, or null for none. Call it before the work, so that a bad name does not waste a long solve.</summary>
    public ReportFiles? Read(ParseResult parsed, Terminal terminal) =>
        parsed.GetValue(report) is [_, ..] paths ? new(paths, terminal) : null;
}

/// <summary>The files that <c>--report</c> names.</summary>
internal sealed class ReportFiles(string[] paths, Terminal terminal)
{
    private readonly ReportFormat[] formats = Array.ConvertAll(paths, path => Directory.Exists(path)
        ? throw new InputException($"'{path}' is a folder.", "Name a file for the report, such as report.html.")
        : ReportFormat.OfFile(path));

    /// <summary>Refuses to write over a file that the result was made from, as a table's own .csv or .xlsx easily could be.</summary>
    public void Spare(IEnumerable<string> inputs)
    {
        if (paths.IntersectBy(inputs.Select(Path.GetFullPath), Path.GetFullPath).FirstOrDefault() is { } path)
        {
            throw new InputException($"The report would replace '{path}', which is read as input.", "Give the report another name.");
        }
    }

    public void Spare(ModelSource source) => Spare(source.Reader?.Files.Tables.Values.Select(table => table.File?.Name).OfType<string>() ?? []);

    public void Write(Job job, JobResult result) => Write(RunReports.Of(job, result));

    public void Write(ModelSource source, NegotiationRecord record) => Write(RunReports.Of(source, record));

    public void Write(string file, string column, FitResult fit) => Write(FitReport.Of(file, column, fit));

    private void Write(Report made)
    {
        foreach (var (path, format) in paths.Zip(formats))
        {
            var bytes = format.Bytes(made);
            OutputFile.Write(path, stream => stream.Write(bytes));
            terminal.Tell($"Wrote {path}");
        }
    }
}
