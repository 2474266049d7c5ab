using System.Globalization;

namespace BilevelActors.Formats.Language.Data;

/// <summary>
/// Gives each member of any set a code, so that tuples are compared and hashed as integers. A small whole number is its own
/// (negative) code; any other member is a place in a list.
/// </summary>
internal sealed class Members
{
    /// <summary>Whole numbers from here up lose digits in a spreadsheet, so they are kept as text.</summary>
    public const double LargestNumber = 1e15;

    private const int Small = 1 << 29;

    private readonly List<string> texts;
    private readonly Dictionary<string, int> codes;

    public Members() => (texts, codes) = ([], new(StringComparer.Ordinal));

    /// <summary>A copy that can grow while the original is shared.</summary>
    public Members(Members known) =>
        (texts, codes, HasCommas) = ([.. known.texts], new(known.codes, StringComparer.Ordinal), known.HasCommas);

    /// <summary>Whether a member holds a comma, so that two tuples may print alike.</summary>
    public bool HasCommas { get; private set; }

    /// <summary>The code of a cleaned key. Whatever reads as a whole number, such as 07 or 7.0, is that number.</summary>
    public int Of(string text) => WholeNumber(text) is { } number ? Of(number) : Listed(text);

    public int Of(long number) =>
        Math.Abs(number) < Small ? ~(int)(number + Small) : Listed(number.ToString(CultureInfo.InvariantCulture));

    public string TextOf(int member) => member >= 0 ? texts[member] : (~member - Small).ToString(CultureInfo.InvariantCulture);

    /// <summary>The members of a set of single members.</summary>
    public IEnumerable<string> TextsOf(TupleSet set) => Enumerable.Range(0, set.Count).Select(row => TextOf(set[row][0]));

    /// <summary>The member's value, or null for text.</summary>
    public long? NumberOf(int member) => member < 0 ? ~member - Small : WholeNumber(texts[member]);

    /// <summary>A name as results print it, such as <c>stone[Kai Quan,granite slabs]</c>.</summary>
    public string NameOf(string name, ReadOnlySpan<int> key)
    {
        switch (key.Length)
        {
            case 0:
                return name;
            case 1:
                return string.Concat(name, "[", TextOf(key[0]), "]");
            case 2:
                return string.Concat([name, "[", TextOf(key[0]), ",", TextOf(key[1]), "]"]);
            default:
                var parts = new string[key.Length];
                for (var k = 0; k < parts.Length; k++)
                {
                    parts[k] = TextOf(key[k]);
                }

                return string.Concat(name, "[", string.Join(',', parts), "]");
        }
    }

    private static long? WholeNumber(string text)
    {
        if (text is not [(>= '0' and <= '9') or '-' or '−', ..])
        {
            return null;
        }

        // Three zeros after a mark could be thousands, so only one or two count as an empty fraction.
        var digits = text.AsSpan(char.IsAsciiDigit(text[0]) ? 0 : 1);
        digits = digits is [.., '.' or ',', '0'] ? digits[..^2] : digits is [.., '.' or ',', '0', '0'] ? digits[..^3] : digits;
        return long.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var size) && size < LargestNumber
            ? char.IsAsciiDigit(text[0]) ? size : -size
            : null;
    }

    private int Listed(string text)
    {
        if (!codes.TryGetValue(text, out var code))
        {
            codes.Add(text, code = texts.Count);
            texts.Add(text);
            HasCommas |= text.Contains(',');
        }

        return code;
    }
}
