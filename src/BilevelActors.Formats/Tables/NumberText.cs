using System.Globalization;
using BilevelActors.Formats.Text;

namespace BilevelActors.Formats.Tables;

/// <summary>A number as spreadsheets show it, read under each decimal mark. A reading that does not fit is NaN.</summary>
/// <param name="WithPoint">Its value if the point is the decimal mark.</param>
/// <param name="WithComma">Its value if the comma is.</param>
/// <param name="Currency">The currency sign that it carries, if any.</param>
internal readonly record struct NumberText(double WithPoint, double WithComma, char Currency = default)
{
    private const int Longest = 100;
    private const NumberStyles Style =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    private static readonly NumberText None = new(double.NaN, double.NaN);

    public bool FitsPoint => !double.IsNaN(WithPoint);

    public bool FitsComma => !double.IsNaN(WithComma);

    public static double ParseInvariant(ReadOnlySpan<char> text) =>
        double.TryParse(text, Style, CultureInfo.InvariantCulture, out var value) ? value : double.NaN;

    public static NumberText Read(ReadOnlySpan<char> text) =>
        ReadPlain(text) ?? (text.Length > Longest ? None : ReadDressed(text));

    // Nearly every cell is a few digits with at most a point. Up to 15 digits, one division rounds correctly.
    private static NumberText? ReadPlain(ReadOnlySpan<char> text)
    {
        if (text.Length is 0 or > 15 || text is ".")
        {
            return null;
        }

        var (digits, scale, point) = (0L, 1L, -1);
        for (var at = 0; at < text.Length; at++)
        {
            if (char.IsAsciiDigit(text[at]))
            {
                (digits, scale) = (digits * 10 + (text[at] - '0'), point < 0 ? 1 : scale * 10);
            }
            else if (text[at] == '.' && point < 0)
            {
                point = at;
            }
            else
            {
                return null;
            }
        }

        var mayBeGrouped = point < 0 || (point is >= 1 and <= 3 && scale == 1000 && text[0] != '0');
        return new((double)digits / scale, mayBeGrouped ? digits : double.NaN);
    }

    private static NumberText ReadDressed(ReadOnlySpan<char> text)
    {
        Span<char> buffer = stackalloc char[Longest];
        var (length, currency) = (0, default(char));
        foreach (var character in text)
        {
            if (!Names.IsInvisible(character))
            {
                buffer[length++] = Plain(character);
            }
        }

        ReadOnlySpan<char> rest = buffer[..length].Trim();
        var exponent = rest is [.., '%'] ? -2 : 0;
        rest = exponent == 0 ? rest : rest[..^1].TrimEnd();
        var sign = TakeSign(ref rest);
        if (rest is [var first, ..] && IsCurrency(first))
        {
            currency = first;
            rest = rest[1..].TrimStart();
            sign = sign == 0 ? TakeSign(ref rest) : sign;
        }
        else if (rest is [.., var last] && IsCurrency(last))
        {
            currency = last;
            rest = rest[..^1].TrimEnd();
        }

        if (rest.IndexOfAny('e', 'E') is >= 0 and var e)
        {
            if (!short.TryParse(rest[(e + 1)..], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var written))
            {
                return None;
            }

            // Scientific notation has no thousands, so whichever mark it has is the decimal one.
            exponent += written;
            rest = rest[..e];
            var (point, comma) = (!rest.Contains(','), !rest.Contains('.'));
            return new(
                point ? Under('.', rest, sign, exponent) : double.NaN,
                comma ? Under(',', rest, sign, exponent) : double.NaN,
                currency);
        }

        return new(Under('.', rest, sign, exponent), Under(',', rest, sign, exponent), currency);
    }

    // A percentage moves the exponent and does not divide, so that 36.55% is exactly 0.3655.
    private static double Under(char mark, ReadOnlySpan<char> text, int sign, int exponent)
    {
        var at = text.IndexOf(mark);
        var whole = at < 0 ? text : text[..at];
        var fraction = at < 0 ? [] : text[(at + 1)..];
        if (whole.Length + fraction.Length == 0 || fraction.ContainsAnyExceptInRange('0', '9') || !IsWellGrouped(whole))
        {
            return double.NaN;
        }

        Span<char> invariant = stackalloc char[Longest + 16];
        var length = 0;
        foreach (var character in whole)
        {
            invariant[length] = character;
            length += char.IsAsciiDigit(character) ? 1 : 0;
        }

        invariant[length..].TryWrite(CultureInfo.InvariantCulture, $".{fraction}e{exponent}", out var written);
        return (sign < 0 ? -1 : 1) * ParseInvariant(invariant[..(length + written)]);
    }

    // Groups of three, or India's groups of two before the last three, all set apart by the same sign.
    private static bool IsWellGrouped(ReadOnlySpan<char> whole)
    {
        var first = whole.IndexOfAnyExceptInRange('0', '9');
        if (first < 0)
        {
            return true;
        }

        if (first is 0 or > 3 || whole[0] == '0' || whole[first] is not ('.' or ',' or ' ' or '\''))
        {
            return false;
        }

        var groups = whole[(first + 1)..];
        foreach (var range in groups.Split(whole[first]))
        {
            var (group, isLast) = (groups[range].Length, range.End.Value == groups.Length);
            if (groups[range].ContainsAnyExceptInRange('0', '9')
                || !(group == 3 || (group == 2 && !isLast && whole[first] == ',')))
            {
                return false;
            }
        }

        return true;
    }

    private static int TakeSign(ref ReadOnlySpan<char> text)
    {
        var sign = text switch { ['-', ..] => -1, ['+', ..] => 1, _ => 0 };
        text = sign == 0 ? text : text[1..].TrimStart();
        return sign;
    }

    private static bool IsCurrency(char character) => char.GetUnicodeCategory(character) == UnicodeCategory.CurrencySymbol;

    /// <summary>The ASCII character that a full-width form, a typographic minus or a special space stands for.</summary>
    public static char Plain(char character) => character switch
    {
        < (char)128 => character,
        >= '\uFF01' and <= '\uFF5E' => (char)(character - 0xFEE0),
        '\u2212' or '\u2010' or '\u2011' or '\u2012' or '\u2013' => '-',
        '’' => '\'',
        _ when char.IsWhiteSpace(character) => ' ',
        _ when char.IsDigit(character) => (char)('0' + (int)char.GetNumericValue(character)),
        _ => character,
    };
}
