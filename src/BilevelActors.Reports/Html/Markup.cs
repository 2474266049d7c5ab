using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;

namespace BilevelActors.Reports.Html;

/// <summary>
/// HTML under construction. It takes only interpolated strings, whose literal parts are markup and whose holes are escaped,
/// so that no name of a user's can become markup by being forgotten.
/// </summary>
internal sealed class Markup
{
    private readonly StringBuilder text = new();

    public static string Number(double value) => value.ToString("0.##", CultureInfo.InvariantCulture);

    public void Add(Template template) => text.Append(template.Text);

    /// <summary>Adds a style sheet or a script of the product's own, as it is.</summary>
    public void Add(Asset asset) => text.Append(asset.Text);

    public override string ToString() => text.ToString();

    [InterpolatedStringHandler]
    internal readonly struct Template(int literalLength, int formattedCount)
    {
        public StringBuilder Text { get; } = new(literalLength + (8 * formattedCount));

        public void AppendLiteral(string markup) => Text.Append(markup);

        public void AppendFormatted(double value) => Text.Append(Number(value));

        /// <summary>For an element's content, or an attribute in double quotes.</summary>
        public void AppendFormatted(string? value)
        {
            foreach (var character in value ?? "")
            {
                _ = character switch
                {
                    '&' => Text.Append("&amp;"),
                    '<' => Text.Append("&lt;"),
                    '>' => Text.Append("&gt;"),
                    '"' => Text.Append("&quot;"),
                    < ' ' and not ('\n' or '\r' or '\t') => Text.Append('\uFFFD'),
                    _ => Text.Append(character),
                };
            }
        }

        /// <summary>JSON for a script element, which reads no entities. The serializer escapes every angle bracket.</summary>
        public void AppendFormatted(string[][] rows) => Text.Append(JsonSerializer.Serialize(rows));
    }
}
