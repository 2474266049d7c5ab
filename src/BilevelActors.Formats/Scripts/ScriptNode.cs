using System.Globalization;
using BilevelActors.Formats.Text;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Scripts;

/// <summary>A value of a script, a request or an option, with its place. With no text, items or entries it is null.</summary>
internal sealed record ScriptNode(SourceLocation? Place)
{
    public string? Text { get; init; }

    public IReadOnlyList<ScriptNode>? Items { get; init; }

    public IReadOnlyList<(ScriptNode Key, ScriptNode Value)>? Entries { get; init; }

    public bool IsNull => Text is null && Items is null && Entries is null;

    /// <summary>The entries of a mapping by cleaned name; none for null.</summary>
    /// <param name="shape">How the mapping is written, for the error when this is something else.</param>
    public IEnumerable<(string Name, ScriptNode Key, ScriptNode Value)> Members(string shape)
    {
        var seen = new HashSet<string>();
        foreach (var (key, value) in Entries ?? (IsNull ? [] : throw Unexpected("names with values", shape)))
        {
            var name = key.Name(shape);
            yield return seen.Add(name)
                ? (name, key, value)
                : throw key.Fault($"{Names.Quote(name)} is given a second time.", "Keep one.");
        }
    }

    public string Name(string shape) =>
        Names.Clean(Text ?? "") is { Length: > 0 } name ? name : throw Unexpected("a name", shape);

    /// <summary>A number, which may be infinite, or null.</summary>
    public double? Number(string shape) =>
        IsNull
            ? null
            : Text?.Trim().ToLowerInvariant() switch
            {
                ".inf" or "+.inf" or "inf" => double.PositiveInfinity,
                "-.inf" or "-inf" => double.NegativeInfinity,
                var text
                    when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                        && double.IsFinite(number) => number,
                _ => throw Unexpected("a number", $"{shape} Use a decimal point and no thousands separator."),
            };

    public int Whole(string shape) => int.TryParse(Text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number)
        ? number
        : throw Unexpected("a whole number", shape);

    public bool Flag() => bool.TryParse(Text, out var flag) ? flag : throw Unexpected("true or false", "Write one of the two.");

    public InputException Fault(string problem, string remedy) => new(problem, remedy, Place);

    public InputException Unexpected(string wanted, string shape)
    {
        var found =
            Text is not null ? Names.Quote(Text)
            : Items is not null ? $"a list of {Items.Count}"
            : IsNull ? "nothing"
            : "a mapping";
        return Fault($"Expected {wanted} here, and found {found}.", shape);
    }

    public InputException UnknownKey(string what, params string[] known) =>
        Fault(
            $"{Names.Quote(Text)} is not {what}.",
            Spelling.Suggest(Text ?? "", known, $"Use one of: {string.Join(", ", known)}."));
}
