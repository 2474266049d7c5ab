namespace BilevelActors.Formats.Language.Syntax;

/// <summary>An expression as written.</summary>
internal abstract record Expression(Place Place);

internal sealed record NumberExpression(Place Place, double Value) : Expression(Place);

internal sealed record TextExpression(Place Place, string Text) : Expression(Place);

/// <summary>An index, or a parameter, variable or let with its indices.</summary>
internal sealed record NameExpression(Place Place, string Name, List<Expression> Indices) : Expression(Place);

/// <summary>An operand that is subtracted or divided by when it is inverse. Its place is that of its operator.</summary>
internal sealed record Operand(Place Place, Expression Value, bool IsInverse);

internal sealed record AdditionExpression(Place Place, List<Operand> Terms) : Expression(Place);

internal sealed record ProductExpression(Place Place, List<Operand> Factors) : Expression(Place);

internal sealed record CallExpression(Place Place, string Function, List<Expression> Arguments) : Expression(Place);

internal sealed record SumExpression(Place Place, List<DomainItem> Domain, Expression Term) : Expression(Place);

/// <summary>A set as written.</summary>
internal abstract record SetExpression(Place Place);

internal sealed record NamedSet(Place Place, string Name) : SetExpression(Place);

internal sealed record RangeSet(Place Place, Expression First, Expression Last) : SetExpression(Place);

/// <summary>Members in braces, each a tuple of one or more parts.</summary>
internal sealed record ListedSet(Place Place, List<List<Expression>> Members) : SetExpression(Place);

/// <summary>One part of a domain.</summary>
internal abstract record DomainItem(Place Place);

/// <summary>An index with no set: the enclosing follower's, or an argument of a let.</summary>
internal sealed record BareIndex(Place Place, string Name) : DomainItem(Place);

/// <summary><c>i in set</c> or <c>(i, j) in set</c>.</summary>
internal sealed record Membership(Place Place, List<Expression> Pattern, SetExpression Set) : DomainItem(Place);

/// <summary>A comparison after <c>where</c>.</summary>
internal sealed record Condition(Place Place, Expression Left, string Comparison, Expression Right) : DomainItem(Place);
