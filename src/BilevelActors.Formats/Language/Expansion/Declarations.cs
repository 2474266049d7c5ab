using BilevelActors.Formats.Language.Syntax;
using BilevelActors.Formats.Text;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Language.Expansion;

/// <summary>Which statement declares each name, and in what order the statements can be worked out.</summary>
internal sealed class Declarations
{
    private readonly Dictionary<string, (Statement Statement, Place Place)> declared = new(StringComparer.Ordinal);

    /// <param name="syntax">The model as written.</param>
    /// <param name="parameters">New values for parameters without indices, as text.</param>
    public Declarations(ModelSyntax syntax, IEnumerable<KeyValuePair<string, string>> parameters)
    {
        Statements = [.. syntax.Statements];
        foreach (var statement in Statements)
        {
            Declare(statement.Heading, statement);
            foreach (var column in (statement as TableStatement)?.Columns ?? [])
            {
                Declare(column, statement);
            }
        }

        foreach (var (name, value) in parameters)
        {
            Redefine(Names.Clean(name), value, syntax.File);
        }
    }

    public List<Statement> Statements { get; }

    public IEnumerable<string> AllNames => declared.Keys;

    public Statement? StatementOf(string name) => declared.TryGetValue(name, out var entry) ? entry.Statement : null;

    public bool IsSet(string name) => StatementOf(name) is SetStatement or TableStatement && StatementOf(name)?.Name == name;

    /// <summary>Whether a name is a table column, a parameter, a let or a variable.</summary>
    public bool IsValue(string name) =>
        StatementOf(name) is DefinitionStatement or VariableStatement or TableStatement && !IsSet(name);

    public string KindOf(string name) =>
        StatementOf(name) is TableStatement && !IsSet(name) ? "column" : declared[name].Statement.Kind;

    /// <summary>Every statement after those that it mentions. The search keeps its own stack, as chains may be long.</summary>
    public List<Statement> InDependencyOrder()
    {
        var ordered = new List<Statement>();
        var isDone = new Dictionary<string, bool>(StringComparer.Ordinal);
        var path = new List<Visit>();
        foreach (var root in Statements)
        {
            Enter(root, root.Place);
            while (path.Count > 0)
            {
                var visit = path[^1];
                if (visit.NextMention == visit.Statement.Mentions.Count)
                {
                    path.RemoveAt(path.Count - 1);
                    ordered.Add(visit.Statement);
                    isDone[visit.Statement.Name] = true;
                }
                else if (visit.Statement.Mentions[visit.NextMention++] is var mention
                    && (mention.AsSet ? IsSet(mention.Name) : IsValue(mention.Name)))
                {
                    Enter(declared[mention.Name].Statement, mention.Place);
                }
            }
        }

        return ordered;

        void Enter(Statement statement, Place mentionedAt)
        {
            if (isDone.TryAdd(statement.Name, false))
            {
                path.Add(new(statement));
                if (statement.Heading.Party is { } party)
                {
                    Enter(party, mentionedAt);
                }
            }
            else if (!isDone[statement.Name])
            {
                var circle = path.ConvertAll(visit => visit.Statement.Name).SkipWhile(name => name != statement.Name).ToList();
                var shown = circle.Count > 8 ? [.. circle[..4], "...", .. circle[^3..]] : circle;
                throw mentionedAt.Error(
                    $"'{statement.Name}' is defined in terms of itself: {string.Join(" -> ", shown)} -> {statement.Name}.",
                    "Give one of them a value that does not depend on the others.");
            }
        }
    }

    private void Declare(Heading heading, Statement statement)
    {
        if (!declared.TryAdd(heading.Name, (statement, heading.Place)))
        {
            throw heading.Place.Error(
                $"The name '{heading.Name}' is already taken by the {KindOf(heading.Name)} on line "
                + $"{declared[heading.Name].Place.Location.Line}.",
                "Names are unique in the whole model: rename one.");
        }
    }

    private void Redefine(string name, string value, string file)
    {
        if (StatementOf(name) is not DefinitionStatement { IsLet: false, Heading.Domain: [] } parameter)
        {
            var settable = Statements.FindAll(statement => statement is DefinitionStatement { IsLet: false, Heading.Domain: [] })
                .ConvertAll(statement => statement.Name);
            var choices = settable.Count == 0 ? "The model has no parameter that can be set."
                : $"These can be set: {string.Join(", ", settable.Take(20))}{(settable.Count > 20 ? ", ..." : ".")}";
            throw StatementOf(name) is null
                ? new InputException(
                    $"The model has no parameter {Names.Quote(name)}.", Spelling.Suggest(name, settable, choices), new(file))
                : declared[name].Place.Error(
                    $"The {KindOf(name)} '{name}' cannot be set: only a parameter without indices can.", choices);
        }

        var redefined = ModelParser.Redefine(parameter, new SourceText($"--set {name}", value));
        Statements[Statements.FindIndex(statement => ReferenceEquals(statement, parameter))] = redefined;
        declared[name] = (redefined, parameter.Place);
    }

    private sealed class Visit(Statement statement)
    {
        public Statement Statement => statement;

        public int NextMention { get; set; }
    }
}
