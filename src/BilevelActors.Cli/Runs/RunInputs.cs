using System.Text;
using BilevelActors.Client;
using BilevelActors.Formats.Text;

namespace BilevelActors.Cli.Runs;

/// <summary>
/// The files that a run was given, laid out in a folder so that its model loads from there. The names come from whoever
/// submitted the run, so none is trusted to stay inside the folder.
/// </summary>
internal sealed class RunInputs
{
    private readonly string folder;
    private readonly List<string> options = [];

    public RunInputs(Job job, string folder)
    {
        this.folder = folder;
        if (job.Source.Reader?.Files is not { } source)
        {
            Place("model.json", Encoding.UTF8.GetBytes(job.Source.ToJson()));
            return;
        }

        options.Add(Place(LastPart(source.Main.Name), source.Main.Bytes));
        options.AddRange(source.Aux is { } aux ? [$"--aux {Place(LastPart(aux.Name), aux.Bytes)}"] : []);
        foreach (var (name, table) in source.Tables.Where(table => table.Value.File is not null))
        {
            var written = table.IsReplacement ? null : job.Source.TableFiles.GetValueOrDefault(name)?.Replace('\\', '/');
            var place = Place(
                written is not null && written.Split('/').All(IsPlain) ? written : LastPart(table.File!.Name), table.File!.Bytes);
            options.AddRange(written is not null && place == Path.Combine(folder, written) ? [] : [$"--table {name}={place}"]);
        }

        options.AddRange(job.Source.Parameters.Select(parameter => $"--set {parameter.Key}={parameter.Value}"));
        if (job is NegotiationJob { Settings.Script: { } script })
        {
            options.Add($"--script {Place(LastPart(script.File), Encoding.UTF8.GetBytes(script.Text))}");
        }
    }

    /// <summary>The contents, by path.</summary>
    public Dictionary<string, byte[]> Files { get; } = new(StringComparer.OrdinalIgnoreCase);

    public void Write(Terminal terminal)
    {
        foreach (var (path, bytes) in Files)
        {
            OutputFile.Write(path, stream => stream.Write(bytes));
        }

        terminal.Tell($"The run's inputs are in '{folder}':");
        options.ForEach(option => terminal.Tell($"  {option}"));
    }

    private static bool IsPlain(string part) =>
        part is not ("" or "." or "..") && !part.Any(character => char.IsControl(character) || "\\:*?\"<>|".Contains(character));

    private static string LastPart(string name) =>
        name[(name.LastIndexOfAny(['/', '\\']) + 1)..] is var last && IsPlain(last) ? last : "file";

    /// <summary>Gives a file the path that it wants, or one with a number in front when another file has that.</summary>
    private string Place(string wanted, byte[] bytes)
    {
        var path = Path.Combine(folder, wanted);
        for (var copy = 2; !Files.TryAdd(path, bytes) && !Files[path].AsSpan().SequenceEqual(bytes); copy++)
        {
            path = Path.Combine(folder, FormattableString.Invariant($"{copy}-{LastPart(wanted)}"));
        }

        return path;
    }
}
