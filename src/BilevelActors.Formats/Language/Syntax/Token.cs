using BilevelActors.Formats.Text;

namespace BilevelActors.Formats.Language.Syntax;

/// <summary>The sorts of token. No word is reserved: a keyword is a name in a place where the grammar expects it.</summary>
internal enum TokenKind
{
    Name,
    Number,
    Text,
    Symbol,
    End,
}

/// <summary>A word, number, quoted text (without its quotes) or symbol.</summary>
internal readonly record struct Token(TokenKind Kind, string Text, Place Place, int End)
{
    /// <summary>Whether this is the given keyword or symbol.</summary>
    public bool Is(string text) => Kind is TokenKind.Name or TokenKind.Symbol && Text == text;

    public string Description => Kind switch
    {
        TokenKind.End => "the end of the text",
        TokenKind.Text => $"the text {Names.Quote(Text)}",
        _ => Names.Quote(Text),
    };
}
