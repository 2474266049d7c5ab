using System.CommandLine;
using System.CommandLine.Help;

namespace BilevelActors.Cli.Commands;

/// <summary>
/// Every command. All are declared on every run, so declaring one must not touch Orleans, ASP.NET Core or Spectre:
/// that belongs in its action.
/// </summary>
internal static class CommandList
{
    public static Command Root(Terminal terminal) => new("bilevel", "Solve, verify and negotiate two-level decisions.")
    {
        new HelpOption(),
        new VersionOption(),
        SolveCommand.Create(terminal),
        VerifyCommand.Create(terminal),
        NegotiateCommand.Create(terminal),
        FitCommand.Create(terminal),
        ParetoCommand.Create(terminal),
        SweepCommand.Create(terminal),
        CheckCommand.Create(terminal),
        ExportCommand.Create(terminal),
        ExampleCommand.Create(terminal),
        RunsCommand.Create(terminal),
        ServeCommand.Create(terminal),
    };
}
