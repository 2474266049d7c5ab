using BilevelActors.Formats.Language.Evaluation;
using BilevelActors.Formats.Language.Syntax;
using BilevelActors.Modeling.Building;
using BilevelActors.Uncertainty;

namespace BilevelActors.Formats.Language.Expansion;

/// <summary>A statement that adds something to its party for each of its keys.</summary>
internal abstract class PartyMember(Family family)
{
    public Family Family => family;

    /// <summary>The expressions that are evaluated for each key.</summary>
    public abstract Node?[] Nodes { get; }

    /// <summary>Adds everything that belongs to the party's current member.</summary>
    public void AddAll(ModelAssembler model, PartyDraft party)
    {
        for (var more = family.Start(); more; more = family.Next())
        {
            Add(model, party, family.TakeName());
        }
    }

    protected abstract void Add(ModelAssembler model, PartyDraft party, string name);
}

internal sealed class BoundVariable(Binder binder, VariableStatement statement, Family family, VariableSymbol symbol)
    : PartyMember(family)
{
    private const string Remedy = "Write it as a constraint with 'subject to'.";

    private readonly Node? lower = statement.Lower is null ? null : binder.BindConstant(statement.Lower, "A bound", Remedy);
    private readonly Node? upper = statement.Upper is null ? null : binder.BindConstant(statement.Upper, "A bound", Remedy);

    public override Node?[] Nodes => [lower, upper];

    protected override void Add(ModelAssembler model, PartyDraft party, string name)
    {
        var low = lower?.Plain("A bound", Remedy) ?? double.NegativeInfinity;
        var high = upper?.Plain("A bound", Remedy) ?? double.PositiveInfinity;
        (low, high) = statement.IsBinary ? (Math.Max(low, 0), Math.Min(high, 1)) : (low, high);
        symbol.Keys.TryAdd(Family.Key, out _);
        symbol.Indices.Add(model.AddVariable(party, new(name, low, high, statement.IsInteger), Family.Location));
    }
}

internal sealed class BoundObjective(Binder binder, ObjectiveStatement statement, Family family) : PartyMember(family)
{
    private readonly Node value = binder.Bind(statement.Value);
    private readonly BoundRule rule = new(binder, statement.Rule);

    public override Node?[] Nodes => [value, rule.FuzzyLevel, rule.RandomLevel];

    protected override void Add(ModelAssembler model, PartyDraft party, string name)
    {
        value.AddTo(model.Sum, 1, null);
        model.AddObjective(party, name, statement.Sense, rule.Evaluate(), Family.Location);
    }
}

internal sealed class BoundConstraint(Binder binder, ConstraintStatement statement, Family family) : PartyMember(family)
{
    private readonly Node left = binder.Bind(statement.Left);
    private readonly Node right = binder.Bind(statement.Right);
    private readonly BoundRule rule = new(binder, statement.Rule);

    public override Node?[] Nodes => [left, right, rule.FuzzyLevel, rule.RandomLevel];

    protected override void Add(ModelAssembler model, PartyDraft party, string name)
    {
        left.AddTo(model.Sum, 1, null);
        right.AddTo(model.Sum, -1, null);
        model.AddRow(party, name, statement.Relation, rule.Evaluate(), Family.Location);
    }
}

/// <summary>A rule, if one is written, whose levels may differ from key to key.</summary>
internal sealed class BoundRule(Binder binder, RuleSyntax? syntax)
{
    private Rule? last;

    public Node? FuzzyLevel { get; } = syntax?.FuzzyLevel is { } level ? binder.BindConstant(level, "A level") : null;

    public Node? RandomLevel { get; } = syntax?.RandomLevel is { } level ? binder.BindConstant(level, "A level") : null;

    public Rule? Evaluate()
    {
        var (fuzzy, random) = (LevelOf(FuzzyLevel), LevelOf(RandomLevel));
        return syntax is null ? null
            : last?.FuzzyLevel == fuzzy && last.RandomLevel == random ? last
            : last = new(syntax.Kind, fuzzy, random);
    }

    private static double LevelOf(Node? node)
    {
        var level = node?.Plain("A level") ?? 0;
        return node is null || level is >= 0 and <= 1
            ? level
            : throw node.Place.Error(
                $"The level {Notation.Of(level)} is outside 0 to 1.", "Write it as a fraction, such as 0.9.");
    }
}
