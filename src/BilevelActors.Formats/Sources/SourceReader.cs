using BilevelActors.Formats.Language;
using BilevelActors.Formats.Language.Evaluation;
using BilevelActors.Formats.Language.Expansion;
using BilevelActors.Formats.Language.Syntax;
using BilevelActors.Formats.Mps;
using BilevelActors.Formats.Tables;
using BilevelActors.Formats.Text;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Models;

namespace BilevelActors.Formats.Sources;

/// <summary>Reads a source's files once, however often and on however many threads it is loaded with other parameters.</summary>
internal sealed class SourceReader
{
    private readonly Lazy<ParsedText> parsed;
    private readonly Lazy<ModelFile> modelFile;

    /// <param name="files">What to read.</param>
    /// <param name="sameText">A reader of the same main file, whose parse is kept.</param>
    public SourceReader(SourceFiles files, SourceReader? sameText = null)
    {
        Files = files;
        var (main, encoding) = (files.Main, files.Encoding);
        parsed = sameText?.parsed ?? new(() => Parse(main, encoding));
        modelFile = new(ReadTables);
    }

    public SourceFiles Files { get; }

    public List<TableStatement> TableStatements =>
        Files.Aux is null ? [.. parsed.Value.Syntax.Statements.OfType<TableStatement>()] : [];

    public BilevelModel Load(IEnumerable<KeyValuePair<string, string>> parameters, WorkBudget budget)
    {
        if (Files.Aux is null)
        {
            return ModelExpansion.Expand(modelFile.Value, parameters, budget);
        }

        CheckTableNames();
        var mps = TextDecoder.Decode(Files.Main.Name, Files.Main.Bytes, Files.Encoding, commentMark: '*');
        var aux = TextDecoder.Decode(Files.Aux.Name, Files.Aux.Bytes, Files.Encoding);
        var warnings = new[] { mps, aux }.Where(text => text.Warning is not null)
            .Select(text => new ModelWarning(text.Warning ?? "", new(text.Name)));
        return BilevelModel.From(MpsReader.Read(mps, aux), ModelNotes.None with { Warnings = [.. warnings] });
    }

    /// <summary>Refuses a file or settings for a table that the model does not have.</summary>
    public void CheckTableNames()
    {
        var known = TableStatements.ConvertAll(table => table.Name);
        if (Files.Tables.Keys.Except(known).FirstOrDefault() is { } name)
        {
            var choices = known.Count == 0 ? "It has no tables." : $"Its tables are {string.Join(", ", known)}.";
            throw new InputException(
                $"The model has no table {Names.Quote(name)}.", Spelling.Suggest(name, known, choices), new(Files.Main.Name));
        }
    }

    private static ParsedText Parse(SourceFile main, string? encoding)
    {
        var text = TextDecoder.Decode(main.Name, main.Bytes, encoding, commentMark: '#');
        return new(ModelParser.Parse(text), text.Warning);
    }

    private ModelFile ReadTables()
    {
        CheckTableNames();
        return new(parsed.Value.Syntax, parsed.Value.Warning, ReadTable);
    }

    private Table ReadTable(TableStatement statement, TableShape shape)
    {
        if (Files.Tables.GetValueOrDefault(statement.Name) is not { File: { } file } table)
        {
            throw statement.Path.Place.Error(
                $"The file {Names.Quote(statement.Path.Text)} of the table '{statement.Name}' was not given with the model.",
                "Add it: a model that is sent or given as text cannot open files by itself.");
        }

        var fallback = table.IsReplacement ? Files.Defaults : statement.Settings.Over(Files.Defaults);
        return TableReader.Read(file.Name, file.Bytes, shape, table.Settings?.Over(fallback) ?? fallback);
    }

    private sealed record ParsedText(ModelSyntax Syntax, string? Warning);
}
