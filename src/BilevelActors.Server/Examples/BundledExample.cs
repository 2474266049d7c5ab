using System.Text;
using BilevelActors.Formats.Text;
using BilevelActors.Modeling;

namespace BilevelActors.Server.Examples;

/// <summary>A folder of <c>examples</c>, carried inside this assembly.</summary>
/// <param name="Name">The folder's name.</param>
/// <param name="Files">The names of its files, sorted.</param>
internal sealed record BundledExample(string Name, ImmutableArray<string> Files)
{
    private const string Prefix = "examples/";

    // A build on Windows puts backslashes in resource names.
    private static readonly Dictionary<string, string> Resources = typeof(BundledExample).Assembly.GetManifestResourceNames()
        .Where(resource => resource.StartsWith(Prefix, StringComparison.Ordinal))
        .ToDictionary(resource => resource[Prefix.Length..].Replace('\\', '/'));

    public static ImmutableArray<BundledExample> All { get; } =
    [
        .. Resources.Keys.Order(StringComparer.Ordinal)
            .Select(path => path.Split('/', 2))
            .Where(parts => parts.Length == 2)
            .GroupBy(parts => parts[0], parts => parts[1], (name, files) => new BundledExample(name, [.. files])),
    ];

    /// <summary>The names of its model files.</summary>
    public IEnumerable<string> Models => Files.Where(file => file.EndsWith(".bilevel", StringComparison.Ordinal));

    /// <summary>The title of its first model.</summary>
    public string Title => Encoding.UTF8.GetString(Read(Models.First())).Split('\n')
        .FirstOrDefault(line => line.StartsWith("model \"", StringComparison.Ordinal))?.Split('"')[1] ?? Name;

    public static BundledExample Named(string name) =>
        All.FirstOrDefault(example => example.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) ?? throw new InputException(
            $"There is no example {Names.Quote(name)}.",
            $"Choose one of {string.Join(", ", All.Select(example => example.Name))}.");

    public byte[] Read(string file)
    {
        using var stream = Resources.TryGetValue($"{Name}/{file}", out var resource)
            ? typeof(BundledExample).Assembly.GetManifestResourceStream(resource)!
            : throw new InputException(
                $"The example '{Name}' has no file {Names.Quote(file)}.", $"It has {string.Join(", ", Files)}.");
        return InputFile.ReadBytes(file, stream);
    }
}
