using System.CommandLine;
using BilevelActors.Cli.Output;

namespace BilevelActors.Cli.Options;

/// <summary>The options that say how much to print, and in what form.</summary>
internal sealed class OutputChoice
{
    private readonly Option<bool> all = OptionValues.Flag("--all", "List every value, where long tables would be summarised.");
    private readonly Option<bool> json = JsonFlag();
    private readonly Option<bool> quiet = OptionValues.Flag("--quiet", "Show no progress.");

    public OutputChoice(Command command) => Array.ForEach([json, all, quiet], command.Add);

    /// <summary>The <c>--json</c> option alone, for a command that has no progress and no long tables.</summary>
    public static Option<bool> JsonFlag() => OptionValues.Flag("--json", "Print one JSON document and nothing else.");

    public bool Json(ParseResult parsed) => parsed.GetValue(json);

    /// <summary>The most rows that a table shows before it is summarised.</summary>
    public int MostRows(ParseResult parsed) => parsed.GetValue(all) ? int.MaxValue : PlanView.UsualRows;

    /// <summary>Shows progress on standard error until it is disposed.</summary>
    public ProgressView Progress(ParseResult parsed, Terminal terminal, CancellationToken stop) =>
        new(terminal, parsed.GetValue(quiet), stop);
}
