namespace BilevelActors.Formats;

/// <summary>What <see cref="ModelSource.FromFile"/> cannot tell from the model's own file.</summary>
public sealed record ModelFileOptions
{
    /// <summary>The path of the AUX file for an MPS file; by default, the file beside it with the same stem.</summary>
    public string? Aux { get; init; }

    /// <summary>The name or code page number of the encoding, for a model file that is not Unicode.</summary>
    public string? Encoding { get; init; }

    /// <summary>Paths of files to read instead of those that the model names, by table name.</summary>
    public IReadOnlyDictionary<string, string>? Tables { get; init; }
}
