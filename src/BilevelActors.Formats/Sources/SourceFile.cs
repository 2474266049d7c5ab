using BilevelActors.Formats.Text;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Sources;

/// <summary>A file's bytes as saved, which nothing may change, under the name that messages give it.</summary>
internal sealed record SourceFile(string Name, byte[] Bytes)
{
    public static SourceFile Read(string path, SourceLocation? namedAt = null) => new(path, InputFile.ReadBytes(path, namedAt));

    public static SourceFile Copy(string name, ReadOnlySpan<byte> bytes)
    {
        ArgumentNullException.ThrowIfNull(name);
        return bytes.Length <= FileLimits.MaxFileBytes ? new(name, bytes.ToArray()) : throw FileLimits.TooLarge(name);
    }
}

/// <summary>What a source holds for one table.</summary>
/// <param name="File">Its file, once that is given.</param>
/// <param name="IsReplacement">Whether the file is another than the statement names, whose settings then do not apply.</param>
/// <param name="Settings">Settings that win over the statement's.</param>
internal sealed record SourceTable(SourceFile? File = null, bool IsReplacement = false, TableSettings? Settings = null);

/// <summary>The files of a source and how to read them. Its dictionary is sorted by name and never changed.</summary>
/// <param name="Main">The model's text, or its MPS file.</param>
/// <param name="Aux">The AUX file, when the main file is MPS.</param>
/// <param name="Encoding">The code page of those two, if they are not Unicode.</param>
/// <param name="Tables">By table name.</param>
/// <param name="Defaults">Settings for all tables, where nothing else gives one.</param>
internal sealed record SourceFiles(
    SourceFile Main,
    SourceFile? Aux,
    string? Encoding,
    SortedList<string, SourceTable> Tables,
    TableSettings? Defaults = null)
{
    public SourceFiles(SourceFile main, SourceFile? aux, string? encoding)
        : this(main, aux, encoding, new(StringComparer.Ordinal))
    {
    }

    public SourceFiles WithTable(string name, Func<SourceTable, SourceTable> change) =>
        this with { Tables = new(Tables, StringComparer.Ordinal) { [name] = change(Tables.GetValueOrDefault(name) ?? new()) } };
}
