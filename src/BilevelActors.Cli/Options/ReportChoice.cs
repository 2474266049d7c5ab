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

    /// <summary>
    /// The files to write, or null for none. Call it before the work, so that a bad name does not waste a long solve.
    /// </summary>
    public ReportFiles? Read(ParseResult parsed, Terminal terminal, ModelSource source) =>
        Read(parsed, terminal, source.Reader?.Files.Tables.Values.Select(table => table.File?.Name).OfType<string>() ?? []);

    /// <summary>
    /// Likewise, for a result that is made from these files. A table could easily be given the name of a report.
    /// </summary>
    public ReportFiles? Read(ParseResult parsed, Terminal terminal, params IEnumerable<string> inputs)
    {
        if (parsed.GetValue(report) is not [_, ..] paths)
        {
            return null;
        }

        var files = new ReportFiles(paths, terminal);
        return paths.IntersectBy(inputs.Select(Path.GetFullPath), Path.GetFullPath).FirstOrDefault() is { } path
            ? throw new InputException(
                $"The report would replace '{path}', which is read as input.", "Give the report another name.")
            : files;
    }
}

/// <summary>The files that <c>--report</c> names.</summary>
internal sealed class ReportFiles(string[] paths, Terminal terminal)
{
    private readonly ReportFormat[] formats = Array.ConvertAll(paths, path => Directory.Exists(path)
        ? throw new InputException($"'{path}' is a folder.", "Name a file for the report, such as report.html.")
        : ReportFormat.OfFile(path));

    public void Write(Job job, JobResult result) => Write(RunReports.Of(job, result));

    public void Write(ModelSource source, NegotiationRecord record) => Write(RunReports.Of(source, record));

    public void Write(ModelSource source, NegotiationSettings settings, SimulationSummary summary) =>
        Write(RunReports.Of(source, settings, summary));

    public void Write(string file, string column, FitResult fit) => Write(FitReport.Of(file, column, fit));

    /// <summary>The report of a stored run.</summary>
    public async Task WriteAsync(IEngine engine, string id)
    {
        var job = await engine.JobAsync(id);
        Write(
            job is NegotiationJob
                ? RunReports.Of(job.Source, await engine.ReadAsync(id))
                : RunReports.Of(job, await engine.ResultAsync(id)));
    }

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
