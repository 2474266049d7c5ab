using System.CommandLine;
using BilevelActors.Formats;

namespace BilevelActors.Cli.Options;

/// <summary>
/// The options that settle an ambiguous file. Each takes <c>VALUE</c> for every file or <c>TABLE=VALUE</c> for one.
/// </summary>
internal sealed class TableFileOptions
{
    private readonly Option<string[]>[] options =
    [
        OptionValues.Repeatable("--sheet", "[TABLE=]NAME", "The sheet of a workbook."),
        OptionValues.Repeatable("--encoding", "[TABLE=]NAME", "The encoding of files that are not Unicode, such as gb18030."),
        OptionValues.Repeatable("--separator", "[TABLE=]CHAR", "What separates cells: comma, semicolon, tab or one character."),
        OptionValues.Repeatable("--decimal", "[TABLE=]MARK", "The decimal mark in tables: point or comma."),
    ];

    public TableFileOptions(Command command) => Array.ForEach(options, command.Add);

    /// <summary>The settings given for every file.</summary>
    public TableSettings ForAll(ParseResult parsed) => ByTable(parsed).GetValueOrDefault("") ?? new();

    /// <summary>The settings by the name of their table; the empty name stands for every file.</summary>
    public Dictionary<string, TableSettings> ByTable(ParseResult parsed)
    {
        var settings = new Dictionary<string, TableSettings>();
        foreach (var option in options)
        {
            foreach (var given in parsed.GetValue(option) ?? [])
            {
                var (table, value) = given.Split('=', 2) is [{ Length: > 0 } name, var rest] ? (name, rest) : ("", given);
                settings[table] = (settings.GetValueOrDefault(table) ?? new()).With(option.Name[2..], value);
            }
        }

        return settings;
    }
}
