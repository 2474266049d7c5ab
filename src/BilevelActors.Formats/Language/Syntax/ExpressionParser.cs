using System.Globalization;

namespace BilevelActors.Formats.Language.Syntax;

/// <summary>Parses expressions, sets and domains by recursive descent, and notes the names that they mention.</summary>
internal sealed class ExpressionParser(TokenReader tokens)
{
    private List<Mention> mentions = [];
    private int nesting;

    /// <summary>The names mentioned since the last call.</summary>
    public List<Mention> TakeMentions()
    {
        var taken = mentions;
        mentions = [];
        return taken;
    }

    public Expression Expression() => Chain("+", "-", isProduct: false);

    public SetExpression Set()
    {
        var place = tokens.Current.Place;
        if (tokens.Accept("{"))
        {
            var members = tokens.Current.Is("}") ? [] : tokens.Separated(Tuple);
            tokens.Expect("}", "Put commas between the members, text in double quotes, and } after the last.");
            return new ListedSet(place, members);
        }

        var first = Expression();
        if (tokens.Accept(".."))
        {
            return new RangeSet(place, first, Expression());
        }

        if (first is not NameExpression { Indices: [] } name)
        {
            throw place.Error("This is not a set.", "Write the name of a set or table, a range such as 1..3, or {\"a\", \"b\"}.");
        }

        mentions[^1] = mentions[^1] with { AsSet = true };
        return new NamedSet(name.Place, name.Name);
    }

    /// <summary>Reads a domain up to and including its closing bracket.</summary>
    public List<DomainItem> Domain(string closing)
    {
        var items = new List<DomainItem>();
        do
        {
            items.Add(Membership());
            if (tokens.Accept("where"))
            {
                do
                {
                    items.Add(Condition());
                }
                while (tokens.Accept("and"));
            }
        }
        while (tokens.Accept(","));

        tokens.Expect(closing, "A domain is a list such as 'i in plants, (i, j) in lines', with 'where a <= b and ...' at will.");
        return Limited(items, items[0].Place);
    }

    public static List<T> Limited<T>(List<T> indices, Place place) => indices.Count <= LanguageLimits.MaxIndices
        ? indices
        : throw place.Error($"This list is longer than the limit of {LanguageLimits.MaxIndices}.", "Use fewer indices.");

    private DomainItem Membership()
    {
        var first = tokens.Current;
        List<Expression> pattern;
        if (first.Is("("))
        {
            pattern = Tuple();
        }
        else
        {
            tokens.Expect(TokenKind.Name, "the name of an index", "Write 'i in SET'.");
            if (tokens.Current.Is(",") || tokens.Current.Is("]") || tokens.Current.Is("where"))
            {
                return new BareIndex(first.Place, first.Text);
            }

            pattern = [new NameExpression(first.Place, first.Text, [])];
        }

        tokens.Expect("in", "Write 'i in SET' or '(i, j) in SET'.");
        return new Membership(first.Place, pattern, Set());
    }

    private List<Expression> Tuple()
    {
        if (!tokens.Accept("("))
        {
            return [Expression()];
        }

        var parts = tokens.Separated(Expression);
        tokens.ExpectAfterExpression(")", "Close the tuple.");
        return Limited(parts, parts[0].Place);
    }

    private Condition Condition()
    {
        var left = Expression();
        var comparison = tokens.Current is { Kind: TokenKind.Symbol, Text: "<" or "<=" or ">" or ">=" or "=" or "!=" }
            ? tokens.Take()
            : throw tokens.Unexpected("a comparison", "Use one of < <= > >= = !=.");
        return new(comparison.Place, left, comparison.Text, Expression());
    }

    // A run of operands is one flat node, so that a long sum does not make a deep tree.
    private Expression Chain(string direct, string inverse, bool isProduct)
    {
        var first = isProduct ? Factor() : Product();
        List<Operand>? operands = null;
        while (tokens.Current.Is(direct) || tokens.Current.Is(inverse))
        {
            var sign = tokens.Take();
            operands ??= [new(first.Place, first, false)];
            operands.Add(new(sign.Place, isProduct ? Factor() : Product(), sign.Is(inverse)));
        }

        return operands is null ? first
            : isProduct ? new ProductExpression(first.Place, operands)
            : new AdditionExpression(first.Place, operands);
    }

    private Expression Product() => Chain("*", "/", isProduct: true);

    private Expression Factor()
    {
        if (++nesting > LanguageLimits.MaxNesting)
        {
            throw tokens.Current.Place.Error(
                $"This expression is nested deeper than the limit of {LanguageLimits.MaxNesting}.",
                "Name parts of it with 'let'.");
        }

        var token = tokens.Current;
        var factor = token.Kind switch
        {
            TokenKind.Number => Number(tokens.Take()),
            TokenKind.Text => new TextExpression(token.Place, tokens.Take().Text),
            TokenKind.Name => Named(tokens.Take()),
            _ when tokens.Accept("-") => new AdditionExpression(token.Place, [new(token.Place, Factor(), true)]),
            _ when tokens.Accept("+") => Factor(),
            _ when tokens.Accept("(") => Bracketed(),
            _ => throw tokens.Unexpected("a number, a name or '('", "Complete the expression."),
        };
        nesting--;
        return factor;
    }

    private static NumberExpression Number(Token token) =>
        double.Parse(token.Text, CultureInfo.InvariantCulture) is var value && double.IsFinite(value)
            ? new(token.Place, value)
            : throw token.Place.Error($"The number {token.Description} is too large.", "Use a finite number.");

    private Expression Bracketed()
    {
        var inner = Expression();
        tokens.ExpectAfterExpression(")", tokens.Current.Is(",")
            ? "Write a fuzzy number as tri(a, b, c), and decimals with a point."
            : "Close the bracket.");
        return inner;
    }

    private Expression Named(Token name)
    {
        if (name.Is("sum") && tokens.Current.Is("{"))
        {
            throw tokens.Unexpected("'('", "Write sum(i in SET) TERM.");
        }

        if (!tokens.Accept("("))
        {
            mentions.Add(new(name.Place, name.Text, AsSet: false));
            return new NameExpression(name.Place, name.Text, tokens.Accept("[") ? Limited(Arguments("]"), name.Place) : []);
        }

        return name.Is("sum")
            ? new SumExpression(name.Place, Domain(")"), Product())
            : new CallExpression(name.Place, name.Text, Arguments(")"));
    }

    private List<Expression> Arguments(string closing)
    {
        var arguments = tokens.Separated(Expression);
        tokens.ExpectAfterExpression(closing, "Put commas between the items and close the bracket.");
        return arguments;
    }
}
