using BilevelActors.Formats.Text;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Language.Syntax;

/// <summary>A parser's position among the tokens, with the errors for finding the wrong one.</summary>
internal sealed class TokenReader
{
    private readonly Lexer lexer;
    private int previousEnd;

    public TokenReader(SourceText source)
    {
        if (source.Text.Length > LanguageLimits.MaxTextLength)
        {
            throw new InputException(
                $"The model is longer than the limit of {LanguageLimits.MaxTextLength} characters.",
                "Move its data to tables.",
                new(source.Name));
        }

        lexer = new(source);
        Current = lexer.Next();
    }

    public Token Current { get; private set; }

    public Token Take()
    {
        var taken = Current;
        (previousEnd, Current) = (taken.End, lexer.Next());
        return taken;
    }

    /// <summary>Takes the keyword or symbol if it comes next.</summary>
    public bool Accept(string text)
    {
        var found = Current.Is(text);
        if (found)
        {
            Take();
        }

        return found;
    }

    public Token Expect(string text, string remedy) => Current.Is(text) ? Take() : throw Unexpected($"'{text}'", remedy);

    public Token Expect(TokenKind kind, string what, string remedy) =>
        Current.Kind == kind ? Take() : throw Unexpected(what, remedy);

    /// <summary>Takes what ends an expression or a statement. Where it is missing, so is often an operator.</summary>
    public void ExpectAfterExpression(string text, string remedy)
    {
        if (Accept(text))
        {
            return;
        }

        var gap = Current.Place with { Offset = previousEnd };
        if (gap.Location.Line != Current.Place.Location.Line)
        {
            throw gap.Error($"Expected '{text}' here, before {Current.Description}.", remedy);
        }

        var startsOperand = Current.Kind is TokenKind.Name or TokenKind.Number || Current.Is("(");
        throw Unexpected($"'{text}'", startsOperand ? $"{remedy} If this is a product, write * between its factors." : remedy);
    }

    public InputException Unexpected(string expected, string remedy) =>
        Current.Place.Error($"Expected {expected} but found {Current.Description}.", remedy);

    /// <summary>Reads one or more items with commas between them.</summary>
    public List<T> Separated<T>(Func<T> item)
    {
        var items = new List<T> { item() };
        while (Accept(","))
        {
            items.Add(item());
        }

        return items;
    }
}
