using System.Globalization;
using System.Text;
using System.Text.Json.Serialization;
using BilevelActors.Formats.Language;
using BilevelActors.Formats.Mps;
using BilevelActors.Formats.Sources;
using BilevelActors.Formats.Text;
using BilevelActors.Modeling;

namespace BilevelActors.Formats;

/// <summary>
/// Everything that makes up a model, held in memory: its text or its MPS and AUX files, its tables, and new values for its
/// parameters. It is immutable, and it is what is sent to a cluster and stored. Only <see cref="FromFile"/> opens files, so a
/// model from elsewhere cannot reach the files of the machine that loads it. Bad input throws <see cref="InputException"/>.
/// </summary>
[JsonConverter(typeof(ModelSourceConverter))]
public sealed class ModelSource
{
    private readonly SortedList<string, string> parameters;
    private string? fingerprint;

    internal ModelSource(SourceReader? reader, BilevelModel? model, SortedList<string, string>? parameters = null) =>
        (Reader, Model, this.parameters) = (reader, model, parameters ?? new(StringComparer.Ordinal));

    /// <summary>The name of the model's file, or the title of a model made in C#.</summary>
    public string Name => Reader?.Files.Main.Name ?? Model?.Title ?? "model";

    /// <summary>The values given by <see cref="WithParameter(string, string)"/>, in order of name.</summary>
    public IReadOnlyDictionary<string, string> Parameters => parameters.AsReadOnly();

    /// <summary>The file that each <c>table</c> statement names, as written, by table name.</summary>
    public IReadOnlyDictionary<string, string> TableFiles =>
        (Reader?.TableStatements ?? []).DistinctBy(table => table.Name)
            .ToDictionary(table => table.Name, table => table.Path.Text);

    /// <summary>
    /// A SHA-256 hash in hexadecimal, the same for sources with the same names, bytes, settings and parameters.
    /// </summary>
    public string Fingerprint => fingerprint ??= SourceJson.Fingerprint(this);

    /// <summary>The reader of the files; null for a model made in C#.</summary>
    internal SourceReader? Reader { get; }

    /// <summary>The model made in C#; null for files.</summary>
    internal BilevelModel? Model { get; }

    /// <summary>Reads a <c>.bilevel</c> file and the tables that it names, or an MPS file and its AUX file.</summary>
    public static ModelSource FromFile(string path, ModelFileOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        var aux = options?.Aux ?? (MpsFiles.IsMps(path) && File.Exists(path) ? MpsFiles.FindAux(path) : null);
        return Gather(path, (options ?? new()) with { Aux = aux }, SourceFile.Read);
    }

    /// <summary>A model in the model language. Add its tables with <see cref="WithTableFile"/>.</summary>
    /// <param name="text">The model.</param>
    /// <param name="name">What messages call it.</param>
    public static ModelSource FromText(string text, string name = "model.bilevel") =>
        FromBytes(name, Encoding.UTF8.GetBytes(text));

    /// <summary>The bytes of a <c>.bilevel</c> file. Add its tables with <see cref="WithTableFile"/>.</summary>
    /// <param name="name">What messages call it.</param>
    /// <param name="bytes">The file as saved.</param>
    /// <param name="encoding">The name or code page number of its encoding, if it is not Unicode.</param>
    public static ModelSource FromBytes(string name, ReadOnlySpan<byte> bytes, string? encoding = null) =>
        new(new(new(SourceFile.Copy(name, bytes), null, encoding)), null);

    /// <summary>The names and bytes of an MPS file, packed or not, and of its AUX file.</summary>
    public static ModelSource FromMps(
        string mpsName, ReadOnlySpan<byte> mps, string auxName, ReadOnlySpan<byte> aux, string? encoding = null) =>
        new(new(new(SourceFile.Copy(mpsName, mps), SourceFile.Copy(auxName, aux), encoding)), null);

    /// <summary>
    /// A model that is already made, as by a <see cref="ModelBuilder"/>. It has no parameters or tables to change.
    /// </summary>
    public static ModelSource FromModel(BilevelModel model) => new(null, model ?? throw new ArgumentNullException(nameof(model)));

    /// <summary>Reads what <see cref="ToJson"/> wrote.</summary>
    public static ModelSource FromJson(string json) => SourceJson.Read(json);

    /// <summary>Replaces the value of a parameter without indices by an expression, such as <c>tri(1, 2, 3)</c>.</summary>
    public ModelSource WithParameter(string name, string value)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(value);
        return Reader is { Files.Aux: null }
            ? new(Reader, null, new(parameters, StringComparer.Ordinal) { [name] = value })
            : throw new InputException(
                $"The model has no parameter {Names.Quote(name)}.", "Only a .bilevel model has parameters.");
    }

    /// <summary>Replaces the value of a parameter without indices.</summary>
    public ModelSource WithParameter(string name, double value) =>
        WithParameter(name, value.ToString(CultureInfo.InvariantCulture));

    /// <summary>
    /// Gives the file that the statement of <paramref name="table"/> names, to be read with that statement's settings.
    /// </summary>
    public ModelSource WithTableFile(string table, string fileName, ReadOnlySpan<byte> bytes) =>
        WithTable(table, SourceFile.Copy(fileName, bytes), isReplacement: false);

    /// <summary>
    /// Replaces the file of <paramref name="table"/> by another, to which its statement's settings do not apply.
    /// </summary>
    public ModelSource WithTable(string table, string fileName, ReadOnlySpan<byte> bytes) =>
        WithTable(table, SourceFile.Copy(fileName, bytes), isReplacement: true);

    /// <summary>Says how to read table files.</summary>
    /// <param name="table">
    /// One table, whose statement these settings override; or null for all, where nothing else is set.
    /// </param>
    /// <param name="settings">The settings, which add to any given before.</param>
    public ModelSource WithTableSettings(string? table, TableSettings settings)
    {
        ArgumentNullException.ThrowIfNull(settings);
        return table is null
            ? Reader is null ? this : With(files => files with { Defaults = settings.Over(files.Defaults) })
            : With(files => files.WithTable(table, old => old with { Settings = settings.Over(old.Settings) }));
    }

    /// <summary>Makes the model. Sources that differ only in parameters parse their text and tables once between them.</summary>
    public BilevelModel Load() => LoadUntil(CancellationToken.None);

    /// <summary>The source as one JSON document with a format version.</summary>
    public string ToJson() => Encoding.UTF8.GetString(SourceJson.Write(this).Span);

    /// <summary>Gathers a model's files through <paramref name="open"/>, which is given a path and where it is named.</summary>
    internal static ModelSource Gather(string path, ModelFileOptions options, Func<string, SourceLocation?, SourceFile> open)
    {
        if (options.Aux is not null && path.EndsWith(".bilevel", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException("An AUX file goes with an MPS file, not with a .bilevel file.", "Leave it out.", new(path));
        }

        // The reader is not shared until the table files are in.
        var files = new SourceFiles(open(path, null), options.Aux is null ? null : open(options.Aux, null), options.Encoding);
        var reader = new SourceReader(files);
        foreach (var (name, replacement) in options.Tables ?? new Dictionary<string, string>())
        {
            files.Tables[name] = new(open(replacement, null), IsReplacement: true);
        }

        reader.CheckTableNames();
        var opened = new Dictionary<string, SourceFile>(StringComparer.Ordinal);
        foreach (var table in reader.TableStatements.FindAll(table => !files.Tables.ContainsKey(table.Name)))
        {
            var tablePath = Path.Combine(Path.GetDirectoryName(path) ?? "", table.Path.Text.Replace('\\', '/'));
            opened[tablePath] = opened.GetValueOrDefault(tablePath) ?? open(tablePath, table.Path.Place.Location);
            files.Tables[table.Name] = new(opened[tablePath]);
        }

        return new(reader, null);
    }

    internal BilevelModel LoadUntil(CancellationToken cancellation) =>
        Model ?? Reader!.Load(parameters, new(LanguageLimits.MaxSteps, cancellation));

    private ModelSource WithTable(string table, SourceFile file, bool isReplacement) =>
        With(files => files.WithTable(table, old => old with { File = file, IsReplacement = isReplacement }));

    private ModelSource With(Func<SourceFiles, SourceFiles> change) => Reader is null
        ? throw new InputException("The model has no tables.", "Only a .bilevel model has tables.")
        : new(new(change(Reader.Files), Reader), null, parameters);
}
