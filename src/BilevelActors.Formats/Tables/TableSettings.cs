using BilevelActors.Modeling;

namespace BilevelActors.Formats;

/// <summary>What settles a table file that could be read in more than one way. Whatever is null is found from the file.</summary>
public sealed record TableSettings
{
    /// <summary>The sheet of a workbook.</summary>
    public string? Sheet { get; init; }

    /// <summary>The name or code page number of the encoding, for a file that is not Unicode.</summary>
    public string? Encoding { get; init; }

    /// <summary>The character between cells.</summary>
    public char? Separator { get; init; }

    /// <summary>The decimal mark: a point or a comma.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>The names by which users write the settings.</summary>
    internal static ImmutableArray<string> SettingNames { get; } = ["sheet", "encoding", "separator", "decimal"];

    /// <summary>Changes one setting from the words of a table statement, an option or a form.</summary>
    internal TableSettings With(string setting, string value, SourceLocation? location = null) => setting switch
    {
        "sheet" => this with { Sheet = value },
        "encoding" => this with { Encoding = value },
        "separator" => this with
        {
            Separator = value switch
            {
                "comma" => ',',
                "semicolon" => ';',
                "tab" or "\\t" => '\t',
                [not ('"' or '\n' or '\r') and var only] => only,
                _ => throw new InputException(
                    $"'{value}' is not a separator.", "Use comma, semicolon, tab or one character.", location),
            },
        },
        "decimal" => this with
        {
            DecimalMark = value switch
            {
                "," or "comma" => ',',
                "." or "point" or "dot" => '.',
                _ => throw new InputException($"'{value}' is not a decimal mark.", "Use point or comma.", location),
            },
        },
        _ => throw new InputException(
            $"A table has no setting '{setting}'.", $"Use {string.Join(", ", SettingNames)}.", location),
    };

    /// <summary>These settings, with those of <paramref name="fallback"/> wherever they are silent.</summary>
    internal TableSettings Over(TableSettings? fallback) => new()
    {
        Sheet = Sheet ?? fallback?.Sheet,
        Encoding = Encoding ?? fallback?.Encoding,
        Separator = Separator ?? fallback?.Separator,
        DecimalMark = DecimalMark ?? fallback?.DecimalMark,
    };
}
