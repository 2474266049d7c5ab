using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using BilevelActors.Cli.Commands;
using BilevelActors.Cli.Output;

namespace BilevelActors.Cli;

/// <summary>Runs one command line, and turns whatever goes wrong into a message and an exit code.</summary>
internal static class Runner
{
    public static async Task<int> RunAsync(string[] arguments, Terminal terminal)
    {
        try
        {
            // A leading @ is part of a name here, not a file of further arguments.
            var parsed = CommandList.Root(terminal)
                .Parse(arguments is [] ? ["--help"] : arguments, new() { ResponseFileTokenReplacer = null });
            var faults = parsed.Action is HelpAction ? [] : FaultsOf(parsed);
            return faults is [] ? await InvokeAsync(parsed, terminal) : Refuse(parsed.CommandResult.Command, faults, terminal);
        }
        catch (Exception error)
        {
            return ErrorView.Show(terminal, error);
        }
    }

    private static async Task<int> InvokeAsync(ParseResult parsed, Terminal terminal)
    {
        using var help = new StringWriter();
        var code = await parsed.InvokeAsync(
            new() { Output = help, Error = help, EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        if (help.GetStringBuilder().Length > 0)
        {
            terminal.Print(help.ToString().TrimEnd().ReplaceLineEndings("\n").Split('\n'));
        }

        return code;
    }

    // The parser takes a mistyped option for an argument, and then complains of some other word or not at all.
    private static string[] FaultsOf(ParseResult parsed) =>
        parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .FirstOrDefault(token => token is { Type: TokenType.Argument, Value: ['-', '-', ..] }) is { } unknown
            ? [$"There is no option '{unknown.Value}'."]
            : [.. parsed.Errors.Select(error => error.Message).Distinct()];

    private static int Refuse(Command command, string[] faults, Terminal terminal)
    {
        Array.ForEach(faults, fault => terminal.Tell("error: " + fault));
        var names = new List<string>();
        for (var level = command; level is not null; level = level.Parents.OfType<Command>().FirstOrDefault())
        {
            names.Insert(0, level.Name);
        }

        terminal.Tell($"Run '{string.Join(' ', names)} --help' to see what it takes.");
        return ExitCodes.BadInput;
    }
}
