using System.Globalization;
using System.Text;
using BilevelActors.Formats.Text;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Language.Syntax;

/// <summary>Cuts a model's text into tokens, one at a time.</summary>
internal sealed class Lexer(SourceText source)
{
    private readonly string text = source.Text;
    private readonly LineIndex lines = new(source);
    private int at;

    public Token Next()
    {
        SkipSpaceAndComments();
        var start = at;
        if (at == text.Length)
        {
            return Made(TokenKind.End, "", text.AsSpan().TrimEnd().Length);
        }

        if (char.IsAsciiDigit(text[at]) || (text[at] == '.' && char.IsAsciiDigit(Peek(1))))
        {
            return Made(TokenKind.Number, Number(), start);
        }

        if (text[at] == '"')
        {
            return Made(TokenKind.Text, Quoted(), start);
        }

        while (NameCharacterLength(isFirst: at == start) is > 0 and var length)
        {
            at += length;
        }

        return at > start
            ? Made(TokenKind.Name, Names.Clean(text.AsSpan(start, at - start)), start)
            : Made(TokenKind.Symbol, Symbol(), start);
    }

    private Token Made(TokenKind kind, string value, int start) => value.Length <= LanguageLimits.MaxNameLength
        ? new(kind, value, new(lines, start), at)
        : throw Error(start, $"This is longer than the limit of {LanguageLimits.MaxNameLength} characters.", "Shorten it.");

    private char Peek(int ahead) => at + ahead < text.Length ? text[at + ahead] : '\0';

    private InputException Error(int offset, string problem, string remedy) => new Place(lines, offset).Error(problem, remedy);

    private void SkipSpaceAndComments()
    {
        while (at < text.Length && (char.IsWhiteSpace(text[at]) || Names.IsInvisible(text[at]) || text[at] == '#'))
        {
            at = text[at] != '#' ? at + 1 : text.IndexOf('\n', at) is >= 0 and var end ? end : text.Length;
        }
    }

    private int NameCharacterLength(bool isFirst)
    {
        if (at == text.Length || !Rune.TryGetRuneAt(text, at, out var rune))
        {
            return 0;
        }

        var fits = rune.Value == '_' || Rune.IsLetter(rune) || (!isFirst && Rune.GetUnicodeCategory(rune)
            is UnicodeCategory.DecimalDigitNumber or UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark);
        return fits ? rune.Utf16SequenceLength : 0;
    }

    private string Number()
    {
        var start = at;
        SkipDigits();
        if (Peek(0) == '.' && Peek(1) != '.')
        {
            at++;
            SkipDigits();
        }

        var sign = Peek(1) is '+' or '-' ? 1 : 0;
        if (Peek(0) is 'e' or 'E' && char.IsAsciiDigit(Peek(1 + sign)))
        {
            at += 1 + sign;
            SkipDigits();
        }

        return text[start..at];
    }

    private void SkipDigits()
    {
        while (char.IsAsciiDigit(Peek(0)))
        {
            at++;
        }
    }

    // A backslash is itself, as in a Windows path, and a quote is written twice.
    private string Quoted()
    {
        var start = at;
        do
        {
            var length = text.AsSpan(at + 1).IndexOfAny('"', '\n');
            if (length < 0 || text[at + 1 + length] == '\n')
            {
                throw Error(start, "This text has no closing quote.", "End it with \" on the same line.");
            }

            at += length + 2;
        }
        while (Peek(0) == '"');

        return text[(start + 1)..(at - 1)].Replace("\"\"", "\"", StringComparison.Ordinal);
    }

    private string Symbol()
    {
        var (first, second) = (text[at], Peek(1));
        if ((first, second) is ('<' or '>' or '!', '=') or ('.', '.'))
        {
            at += 2;
            return text[(at - 2)..at];
        }

        if ((first, second) is ('=', '=' or '<' or '>') or ('<', '>') or (':', '=') or ('/', '/' or '*') or ('*', '*'))
        {
            throw Error(at, $"'{first}{second}' is not part of the language.", RemedyFor($"{first}{second}"));
        }

        at++;
        return first switch
        {
            '≤' => "<=",
            '≥' => ">=",
            '≠' => "!=",
            '−' => "-",
            '×' or '·' => "*",
            _ when "+-*/()[]{},;:=<>".Contains(first) => first.ToString(),
            _ => throw Error(at - 1, $"The character {Shown(first)} cannot stand here.", RemedyFor(first.ToString())),
        };
    }

    private static string Shown(char character) =>
        char.IsControl(character) || char.IsSurrogate(character) ? $"U+{(int)character:X4}" : $"'{character}'";

    private static string RemedyFor(string symbol) => symbol switch
    {
        "==" or ":=" => "Write =.",
        "=<" => "Write <=.",
        "=>" => "Write >=.",
        "<>" => "Write !=.",
        "//" or "/*" => "Start a comment with #.",
        "^" or "**" => "There are no powers: multiply constants out, or use sqrt.",
        "'" or "“" or "”" or "„" or "‘" or "’" => "Put text in straight double quotes.",
        "&" => "Join conditions with 'and'.",
        "%" => "Write a percentage as a fraction, such as 0.9, and start a comment with #.",
        _ => "Remove it, or put the text that holds it in double quotes.",
    };
}
