using System.CommandLine;
using System.CommandLine.Help;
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
            var parsed = CommandList.Root(terminal).Parse(arguments is [] ? ["--help"] : arguments, new() { ResponseFileTokenReplacer = null });
            return parsed.Errors.Count > 0 && parsed.Action is not HelpAction ? Refuse(parsed, terminal) : await InvokeAsync(parsed, terminal);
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

    private static int Refuse(ParseResult parsed, Terminal terminal)
    {
        var command = parsed.CommandResult.Command;

        // A mistyped option is taken for an argument, so the parser's own complaint may be about some other word.
        var unknown = parsed.Tokens.FirstOrDefault(token =>
            token is { Type: System.CommandLine.Parsing.TokenType.Argument, Value: ['-', '-', ..] });
        foreach (var message in unknown is null ? parsed.Errors.Select(error => error.Message).Distinct() : [$"There is no option '{unknown.Value}'."])
        {
            terminal.Tell("error: " + message);
        }

        var names = new List<string>();
        for (var level = command; level is not null; level = level.Parents.OfType<Command>().FirstOrDefault())
        {
            names.Insert(0, level.Name);
        }

        terminal.Tell($"Run '{string.Join(' ', names)} --help' to see what it takes.");
        return ExitCodes.BadInput;
    }
}
