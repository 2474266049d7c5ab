using System.Text;
using BilevelActors.Formats.Mps;
using BilevelActors.Formats.Sources;
using BilevelActors.Modeling;
using BilevelActors.Server.Access;
using BilevelActors.Server.Examples;

namespace BilevelActors.Server.Api;

/// <summary>A file that came with a request, as text or as bytes.</summary>
internal sealed record Upload(string Name)
{
    public string? Text { get; init; }

    public byte[]? Base64 { get; init; }
}

/// <summary>All that a submitted model can open: the files of its request and of the example that it names. It knows no disk.</summary>
internal sealed class UploadedFiles
{
    private readonly OrderedDictionary<string, byte[]> sent = [];
    private readonly Dictionary<string, string> openedAs = [];
    private readonly BundledExample? example;

    public UploadedFiles(IEnumerable<Upload> uploads, BundledExample? example)
    {
        this.example = example;
        foreach (var upload in uploads)
        {
            var bytes = upload switch
            {
                { Text: { } text, Base64: null } => Encoding.UTF8.GetBytes(text),
                { Text: null, Base64: { } given } => given,
                _ => throw Refusal.BadRequest($"The file '{upload.Name}' needs one content.", "Give either 'text' or 'base64'."),
            };
            if (!sent.TryAdd(Normal(upload.Name), bytes))
            {
                throw Refusal.BadRequest($"The file '{upload.Name}' was sent twice.", "Send it once.");
            }
        }
    }

    public IEnumerable<string> Names => sent.Keys.Union(example?.Files ?? []);

    public IEnumerable<string> Unopened => sent.Keys.Except(openedAs.Keys);

    /// <summary>The one file that is a model: among those sent, or else the example's first.</summary>
    public string Model() =>
        sent
            .Keys.Where(name => name.EndsWith(".bilevel", StringComparison.OrdinalIgnoreCase) || MpsFiles.IsMps(name))
            .ToList() switch
        {
            [var only] => only,
            [] => example?.Models.First()
                ?? throw new InputException(
                    "The request holds no model.",
                    "Send a .bilevel file with its tables, or an .mps file with its .aux, or name an example."
                ),
            var several => throw new InputException(
                $"The request holds several models: {string.Join(", ", several)}.",
                "Send one, or name it under 'file'."
            ),
        };

    /// <summary>Finds a file by its path or, since browsers send none, by its name alone.</summary>
    public SourceFile Open(string path, SourceLocation? namedAt)
    {
        var wanted = Normal(path);
        var name = Names.Contains(wanted) ? wanted : wanted.Split('/')[^1];
        if (!Names.Contains(name))
        {
            throw new InputException(
                $"The file '{path}' was not sent with the model.",
                "Send it too: a model cannot open files on the server.",
                namedAt
            );
        }

        if (!openedAs.TryAdd(name, wanted) && openedAs[name] != wanted)
        {
            throw new InputException(
                $"'{path}' and '{openedAs[name]}' would both be read from the one file '{name}'.",
                "Give them different names.",
                namedAt
            );
        }

        return SourceFile.Copy(name, sent.GetValueOrDefault(name) ?? example!.Read(name));
    }

    private static string Normal(string path) => path.Replace('\\', '/').Normalize();
}
