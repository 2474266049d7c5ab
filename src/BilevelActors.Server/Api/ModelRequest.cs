using System.Text.Json;
using BilevelActors.Client;
using BilevelActors.Formats;
using BilevelActors.Formats.Mps;
using BilevelActors.Grains.Runs;
using BilevelActors.Modeling;
using BilevelActors.Server.Access;
using BilevelActors.Server.Examples;

namespace BilevelActors.Server.Api;

/// <summary>A model as people send it: files, a bundled example or an earlier run's, with the changes that the command allows.</summary>
internal sealed record ModelRequest
{
    /// <summary>The files. Beside an example, they replace those of the same name.</summary>
    public ImmutableArray<Upload> Files { get; init; } = [];

    public string? Example { get; init; }

    /// <summary>The id of a run whose model is used again.</summary>
    public string? Run { get; init; }

    /// <summary>Which file is the model, when several could be.</summary>
    public string? File { get; init; }

    public string? Aux { get; init; }

    /// <summary>Like <c>--encoding</c>: for files that are not Unicode.</summary>
    public string? Encoding { get; init; }

    /// <summary>Like <c>--set</c>: a number, or an expression as text.</summary>
    public Dictionary<string, JsonElement> Set { get; init; } = [];

    /// <summary>Like <c>--table</c>: the name of the file that replaces a table's own.</summary>
    public Dictionary<string, string> Tables { get; init; } = [];

    /// <summary>How to read a table, by its name or <c>*</c> for all.</summary>
    public Dictionary<string, TableSettings> TableSettings { get; init; } = [];

    public async Task<ModelSource> ToSourceAsync(List<Upload> uploads, IEngine engine, CancellationToken cancellation)
    {
        if (Run is not null && (Example ?? File ?? Aux) is not null)
        {
            throw Refusal.BadRequest("The model is an earlier run's, and another is named as well.", "Give one of the two.");
        }

        var files = new UploadedFiles([.. Files, .. uploads], Example is null ? null : BundledExample.Named(Example));
        var source = Run is null
            ? await LeaderThread.Run(() => Gather(files))
            : Tables.Aggregate(
                (await engine.JobAsync(Run, cancellation)).Source,
                (earlier, table) => earlier.WithTable(table.Key, table.Value, files.Open(table.Value, null).Bytes)
            );

        // A file that was meant to replace another and did not would give the answer for the old data.
        if ((Example ?? Run) is not null && files.Unopened.FirstOrDefault() is { } spare)
        {
            throw new InputException(
                $"The model does not read '{spare}'.",
                "Say under 'tables' which table it is, or leave it out."
            );
        }

        return WithChanges(source);
    }

    private static string AuxOf(string mps, UploadedFiles files) =>
        files.Names.FirstOrDefault(name => name.StartsWith(MpsFiles.Stem(mps) + ".aux", StringComparison.OrdinalIgnoreCase))
        ?? (
            files.Names.Except([mps]).ToList() is [var only]
                ? only
                : throw new InputException(
                    "There is no AUX file to say which columns and rows are the follower's.",
                    "Send it too, and name it under 'aux'.",
                    new(mps)
                )
        );

    private ModelSource Gather(UploadedFiles files)
    {
        var main = File ?? files.Model();
        var options = new ModelFileOptions
        {
            Aux = Aux ?? (MpsFiles.IsMps(main) ? AuxOf(main, files) : null),
            Encoding = Encoding,
            Tables = Tables,
        };
        return ModelSource.Gather(main, options, files.Open);
    }

    private ModelSource WithChanges(ModelSource source)
    {
        foreach (var (name, value) in Set)
        {
            source = value.ValueKind is JsonValueKind.Number or JsonValueKind.String
                ? source.WithParameter(name, value.ToString())
                : throw Refusal.BadRequest(
                    $"The value of '{name}' under 'set' does not fit.",
                    "Give a number, or an expression as text."
                );
        }

        source = Encoding is null ? source : source.WithTableSettings(null, new() { Encoding = Encoding });
        return TableSettings.Aggregate(
            source,
            (all, table) => all.WithTableSettings(table.Key == "*" ? null : table.Key, table.Value)
        );
    }
}
