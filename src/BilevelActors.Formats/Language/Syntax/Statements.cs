using BilevelActors.Modeling;
using BilevelActors.Modeling.Building;
using BilevelActors.Uncertainty;

namespace BilevelActors.Formats.Language.Syntax;

/// <summary>A model file as written, with the statements of all parties in one list.</summary>
internal sealed record ModelSyntax(string File, string? Title, List<Statement> Statements);

/// <summary>What a statement declares: a name, with the indices in its brackets.</summary>
/// <param name="Place">Where the name stands.</param>
/// <param name="Name">The name.</param>
/// <param name="Domain">What its brackets hold; empty when it has none.</param>
/// <param name="Party">The party in whose braces it stands.</param>
internal sealed record Heading(Place Place, string Name, List<DomainItem> Domain, PartyStatement? Party);

/// <summary>A name that a statement mentions, as a set or as a value.</summary>
internal sealed record Mention(Place Place, string Name, bool AsSet);

/// <summary>A statement that declares a name.</summary>
internal abstract record Statement(Heading Heading, string Kind)
{
    public string Name => Heading.Name;

    public Place Place => Heading.Place;

    public List<Mention> Mentions { get; init; } = [];
}

internal sealed record SetStatement(Heading Heading, SetExpression Members) : Statement(Heading, "set");

internal sealed record TableStatement(
    Heading Heading, List<string> Keys, Token Path, TableSettings Settings, List<Heading> Columns)
    : Statement(Heading, "table");

/// <summary>A <c>param</c> or a <c>let</c>.</summary>
internal sealed record DefinitionStatement(Heading Heading, Expression Value, bool IsLet)
    : Statement(Heading, IsLet ? "let" : "parameter");

internal sealed record PartyStatement(Heading Heading, bool IsLeader) : Statement(Heading, IsLeader ? "leader" : "follower");

internal sealed record VariableStatement(Heading Heading, bool IsInteger, bool IsBinary, Expression? Lower, Expression? Upper)
    : Statement(Heading, "variable");

/// <summary>What follows <c>at</c>.</summary>
internal sealed record RuleSyntax(RuleKind Kind, Expression? FuzzyLevel, Expression? RandomLevel);

internal sealed record ObjectiveStatement(Heading Heading, Sense Sense, Expression Value, RuleSyntax? Rule)
    : Statement(Heading, "objective");

internal sealed record ConstraintStatement(
    Heading Heading, Expression Left, Relation Relation, Expression Right, RuleSyntax? Rule)
    : Statement(Heading, "constraint");
