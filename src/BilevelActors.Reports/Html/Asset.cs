using System.Security.Cryptography;
using System.Text;

namespace BilevelActors.Reports.Html;

/// <summary>A style sheet or script that the report file holds inline and the web page loads by name.</summary>
internal sealed class Asset
{
    private Asset(string name)
    {
        using var reader = new StreamReader(typeof(Asset).Assembly.GetManifestResourceStream(name)!);

        // A browser hashes inline text after it has turned every line end into a line feed.
        (Name, Text) = (name, reader.ReadToEnd().ReplaceLineEndings("\n"));
    }

    public static Asset Styles { get; } = new("report.css");

    public static Asset Tables { get; } = new("tables.js");

    public string Name { get; }

    public string Text { get; }

    /// <summary>How a content security policy allows this text inline, and no other.</summary>
    public string Hash => $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Text)))}'";
}
