using System.CommandLine;
using System.IO.Compression;
using BilevelActors.Cli.Options;
using BilevelActors.Formats.Json;
using BilevelActors.Formats.Mps;
using BilevelActors.Formats.Text;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Reductions;

namespace BilevelActors.Cli.Commands;

/// <summary><c>bilevel export</c>: writes a model as MPS + AUX, with its uncertain numbers settled by their rules.</summary>
internal static class ExportCommand
{
    public static Command Create(Terminal terminal)
    {
        var target = OptionValues.Optional(
            "OUTPUT", "The .mps or .mps.gz file to write; the AUX file gets the same stem. Default: the model's name, here.");
        var named = new Option<string?>("--output", "-o") { HelpName = "FILE", Description = "The same as OUTPUT." };
        var objective = OptionValues.Text("--objective", "NAME", "Which of several leader objectives to write.");
        var drop = OptionValues.Flag("--drop-tie-breakers", "Write only each follower's first objective.");
        var asMinimum = OptionValues.Flag("--as-minimum", "Negate a maximised leader objective, as MibS needs.");
        var force = OptionValues.Flag("--force", "Replace files that exist.");
        var json = OutputChoice.JsonFlag();
        var command = new Command("export", "Write a model as MPS + AUX.") { named, objective, drop, asMinimum, force, json };
        var choice = new ModelChoice(command);
        command.Add(target);
        command.SetAction(parsed =>
        {
            var export = new MpsExport(parsed.GetValue(objective), parsed.GetValue(drop), parsed.GetValue(asMinimum));
            var (model, notes) = export.Fit(CrispReduction.Reduce(choice.Load(parsed, terminal).Model));
            var (mps, aux) = PathsFor(choice.Path(parsed), parsed.GetValue(target), parsed.GetValue(named));
            if (!parsed.GetValue(force)
                && Array.Find([mps, aux], path => new FileInfo(path) is { Exists: true, Length: > 0 }) is { } taken)
            {
                throw new InputException($"'{taken}' exists.", "Name another file, or add --force.");
            }

            Write(new(model, Path.GetFileName(MpsFiles.Stem(mps))), mps, aux);
            notes.ForEach(note => terminal.Tell("note: " + note));
            if (parsed.GetValue(json))
            {
                terminal.PrintJson(writer =>
                {
                    writer.WriteString("mps", mps);
                    writer.WriteString("aux", aux);
                    writer.WriteStrings("notes", notes);
                });
            }
            else
            {
                terminal.Print($"Wrote {mps} and {aux}");
            }
        });
        return command;
    }

    private static (string Mps, string Aux) PathsFor(string model, string? argument, string? option)
    {
        var given = argument is not null && option is not null
            ? throw new InputException("The output is named twice.", "Give OUTPUT or --output.")
            : argument ?? option ?? "";
        var stem = MpsFiles.IsMps(model) ? Path.GetFileName(MpsFiles.Stem(model)) : Path.GetFileNameWithoutExtension(model);
        var path = given == "" || Directory.Exists(given) || Path.EndsInDirectorySeparator(given)
            ? Path.Combine(given, stem)
            : given;
        return (MpsFiles.IsMps(path) ? path : path + ".mps", MpsFiles.Stem(path) + ".aux");
    }

    private static void Write(MpsWriter writer, string mps, string aux)
    {
        OutputFile.Write(mps, file =>
        {
            var packs = mps.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);
            using var text = new StreamWriter(packs ? new GZipStream(file, CompressionLevel.Optimal) : file);
            writer.WriteMps(text);
        });
        OutputFile.WriteText(aux, text => writer.WriteAux(text, Path.GetFileName(mps)));
    }
}
