using System.CommandLine;
using BilevelActors.Formats;
using BilevelActors.Grains;
using BilevelActors.Modeling;

namespace BilevelActors.Cli.Options;

/// <summary>The <c>MODEL</c> argument and the options that change what is read.</summary>
internal sealed class ModelChoice
{
    private readonly Argument<string> model = new("MODEL") { Description = "A .bilevel file, or an .mps or .mps.gz file." };
    private readonly Option<string?> aux =
        OptionValues.Text("--aux", "FILE", "The AUX file of an MPS file. Default: the same stem.");
    private readonly Option<string[]> set =
        OptionValues.Repeatable("--set", "NAME=VALUE", "Replace a parameter that has no indices.");
    private readonly Option<string[]> table = OptionValues.Repeatable("--table", "NAME=FILE", "Read a table from another file.");
    private readonly TableFileOptions files;

    public ModelChoice(Command command)
    {
        command.Add(model);
        Array.ForEach<Option>([set, table, aux], command.Add);
        files = new(command);
    }

    /// <summary>The model file as the user named it.</summary>
    public string Path(ParseResult parsed) => parsed.GetRequiredValue(model);

    /// <summary>The encoding named for files that are not Unicode, which also holds for a plan or a script.</summary>
    public string? Encoding(ParseResult parsed) => files.ForAll(parsed).Encoding;

    /// <summary>Reads the files, without making the model yet.</summary>
    public ModelSource Source(ParseResult parsed)
    {
        var source = ModelSource.FromFile(Path(parsed), new()
        {
            Aux = parsed.GetValue(aux),
            Encoding = Encoding(parsed),
            Tables = parsed.Pairs(table).ToDictionary(pair => pair.Name, pair => pair.Value),
        });
        foreach (var (name, value) in parsed.Pairs(set))
        {
            source = source.WithParameter(name, value);
        }

        foreach (var (name, settings) in files.ByTable(parsed))
        {
            source = source.WithTableSettings(name == "" ? null : name, settings);
        }

        return source;
    }

    /// <summary>
    /// Makes the model and shows its warnings. An engine in this process shares the work, so start the engine first and
    /// let its silo come up meanwhile.
    /// </summary>
    public (ModelSource Source, BilevelModel Model) Load(ParseResult parsed, Terminal terminal)
    {
        var source = Source(parsed);
        var loaded = LoadedModel.Of(source).Model;
        foreach (var warning in loaded.Warnings)
        {
            terminal.Tell(
                warning.Location is null ? $"warning: {warning.Message}" : $"{warning.Location}: warning: {warning.Message}");
        }

        return (source, loaded);
    }
}
