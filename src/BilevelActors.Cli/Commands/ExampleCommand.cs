using System.CommandLine;
using BilevelActors.Cli.Options;
using BilevelActors.Cli.Output;
using BilevelActors.Formats.Json;
using BilevelActors.Formats.Text;
using BilevelActors.Modeling;
using BilevelActors.Server.Examples;

namespace BilevelActors.Cli.Commands;

/// <summary><c>bilevel example</c>: lists the bundled examples, or copies one out.</summary>
internal static class ExampleCommand
{
    public static Command Create(Terminal terminal)
    {
        var name = OptionValues.Optional("NAME", "The example. Without it, they are listed.");
        var folder = OptionValues.Optional("FOLDER", "Where to put its files. Default: NAME.");
        var force = OptionValues.Flag("--force", "Replace files that have been changed.");
        var json = OutputChoice.JsonFlag();
        var command = new Command("example", "List the bundled examples, or copy one out.") { name, folder, force, json };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(name) is { } chosen)
            {
                Copy(terminal, chosen, parsed.GetValue(folder), parsed.GetValue(force), parsed.GetValue(json));
            }
            else
            {
                List(terminal, parsed.GetValue(json));
            }
        });
        return command;
    }

    private static void List(Terminal terminal, bool json)
    {
        if (json)
        {
            terminal.PrintJson(writer => writer.WriteObjects("examples", BundledExample.All, example =>
            {
                writer.WriteString("name", example.Name);
                writer.WriteString("title", example.Title);
                writer.WriteStrings("files", example.Files);
            }));
            return;
        }

        var table = new TextTable("name", "title");
        foreach (var example in BundledExample.All)
        {
            table.Add(example.Name, example.Title);
        }

        terminal.Print([.. table.Lines(), "", "Copy one out with: bilevel example NAME [FOLDER]"]);
    }

    private static void Copy(Terminal terminal, string name, string? folder, bool force, bool json)
    {
        var example = BundledExample.Named(name);
        folder ??= example.Name;
        var files = example.Files.Select(file => (Path: Path.Combine(folder, file), Bytes: example.Read(file))).ToList();
        var changed =
            files.Where(file => !force && File.Exists(file.Path) && !InputFile.ReadBytes(file.Path).SequenceEqual(file.Bytes));
        if (changed.Select(file => file.Path).FirstOrDefault() is { } path)
        {
            throw new InputException(
                $"'{path}' exists and differs from the example's file.", "Name another folder, or add --force.");
        }

        files.ForEach(file => OutputFile.Write(file.Path, stream => stream.Write(file.Bytes)));
        if (json)
        {
            terminal.PrintJson(writer => writer.WriteStrings("files", files.Select(file => file.Path)));
            return;
        }

        var model = Path.Combine(folder, example.Models.First());
        terminal.Print(files.Select(file => $"Wrote {file.Path}"));
        terminal.Print(["", $"Try: bilevel solve {(model.Contains(' ') ? $"\"{model}\"" : model)}"]);
    }
}
