using BilevelActors.Formats.Text;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Building;
using BilevelActors.Uncertainty;

namespace BilevelActors.Formats.Language.Syntax;

/// <summary>Parses the statements of a model file. It knows the grammar and nothing of what names mean.</summary>
internal sealed class ModelParser
{
    private const string EndStatement = "End the statement with ';'.";

    private static readonly string[] Keywords =
        ["model", "set", "table", "param", "let", "leader", "follower", "var", "minimize", "maximize", "subject"];

    private static readonly string[] RuleWords = ["possibility", "necessity", "feasibility", "expectation", "probability"];

    private readonly TokenReader tokens;
    private readonly ExpressionParser expressions;
    private readonly List<Statement> statements = [];
    private PartyStatement? party;
    private string? title;
    private int tableCount;

    private ModelParser(SourceText source)
    {
        tokens = new(source);
        expressions = new(tokens);
    }

    public static ModelSyntax Parse(SourceText source)
    {
        var parser = new ModelParser(source);
        while (parser.tokens.Current.Kind != TokenKind.End)
        {
            parser.Statement();
        }

        return new(source.Name, parser.title, parser.statements);
    }

    /// <summary>The parameter with the value in <paramref name="value"/> instead of its own.</summary>
    public static DefinitionStatement Redefine(DefinitionStatement parameter, SourceText value)
    {
        var parser = new ModelParser(value);
        var expression = parser.expressions.Expression();
        parser.tokens.Expect(TokenKind.End, "the end of the value", "Give one number, such as 0.95 or tri(1, 2, 3).");
        return parameter with { Value = expression, Mentions = parser.expressions.TakeMentions() };
    }

    private void Statement()
    {
        var keyword = tokens.Current;
        if (keyword.Kind != TokenKind.Name || Array.IndexOf(Keywords, keyword.Text) < 0)
        {
            var choices = party is null
                ? "set, table, param, let, leader or follower"
                : "var, let, minimize, maximize or subject to";
            throw tokens.Unexpected("a statement", Spelling.Suggest(keyword.Text, Keywords, $"Start it with {choices}."));
        }

        CheckPlace(tokens.Take());
        switch (keyword.Text)
        {
            case "leader" or "follower":
                Party(keyword.Text == "leader");
                return;
            case "model":
                title = title is null
                    ? tokens.Expect(TokenKind.Text, "a title", "Write model \"Title\";").Text
                    : throw keyword.Place.Error("The model already has a title.", "Keep one.");
                break;
            default:
                statements.Add(Declaration(keyword.Text) with { Mentions = expressions.TakeMentions() });
                break;
        }

        tokens.ExpectAfterExpression(";", EndStatement);
    }

    private void CheckPlace(Token keyword)
    {
        if (party is null && keyword.Text is "var" or "minimize" or "maximize" or "subject")
        {
            throw keyword.Place.Error("This statement belongs to no party.", "Put it in the braces of the leader or a follower.");
        }

        if (party is not null && keyword.Text is "model" or "set" or "table" or "leader" or "follower")
        {
            throw keyword.Place.Error(
                $"'{keyword.Text}' cannot stand inside '{party.Name}'.", "Close that party with '}' first.");
        }
    }

    private Statement Declaration(string keyword) => keyword switch
    {
        "set" => new SetStatement(Before("=", Name(), "Write set NAME = 1..3; or set NAME = {\"a\", \"b\"};"), expressions.Set()),
        "table" => Table(),
        "param" or "let" => new DefinitionStatement(
            Before("=", Heading(), $"Write {keyword} NAME = VALUE;"), expressions.Expression(), keyword == "let"),
        "var" => Variable(Heading()),
        "subject" => Constraint(),
        _ => new ObjectiveStatement(
            Before(":", Heading(), $"Name the objective: {keyword} NAME: EXPRESSION;"),
            keyword == "minimize" ? Sense.Minimize : Sense.Maximize,
            expressions.Expression(),
            Rule()),
    };

    private Heading Name()
    {
        var name = tokens.Expect(TokenKind.Name, "a name", "A name starts with a letter and holds letters, digits and '_'.");
        return new(name.Place, name.Text, [], party);
    }

    private Heading Heading() => Name() is var name && tokens.Accept("[") ? name with { Domain = expressions.Domain("]") } : name;

    private Heading Before(string symbol, Heading heading, string remedy)
    {
        tokens.Expect(symbol, remedy);
        return heading;
    }

    private void Party(bool isLeader)
    {
        var heading = Before("{", Heading(), "Put the party's statements in braces.");
        if (isLeader && heading.Domain.Count > 0)
        {
            throw heading.Domain[0].Place.Error(
                "The leader cannot have indices.", "A model has exactly one leader: remove them.");
        }

        statements.Add(party = new(heading, isLeader) { Mentions = expressions.TakeMentions() });
        while (!tokens.Accept("}"))
        {
            if (tokens.Current.Kind == TokenKind.End)
            {
                throw tokens.Unexpected("'}'", $"Close the braces of '{heading.Name}'.");
            }

            Statement();
        }

        party = null;
        tokens.Accept(";");
    }

    private TableStatement Table()
    {
        const string Form = "Write table NAME[KEY, KEY] from \"FILE\": COLUMN, COLUMN;";
        var heading = Before("[", Name(), Form);
        if (++tableCount > LanguageLimits.MaxTables)
        {
            throw heading.Place.Error(
                $"The model has more than the limit of {LanguageLimits.MaxTables} tables.", "Merge those with the same keys.");
        }

        var keys = ExpressionParser.Limited(tokens.Separated(Name), heading.Place);
        tokens.Expect("]", Form);
        tokens.Expect("from", Form);
        var path = tokens.Expect(TokenKind.Text, "a file name in double quotes", Form);
        var settings = new TableSettings();
        while (tokens.Current.Kind == TokenKind.Name && TableSettings.SettingNames.Contains(tokens.Current.Text))
        {
            var setting = tokens.Take().Text;
            var value = tokens.Expect(TokenKind.Text, "a value in double quotes", $"Write {setting} \"VALUE\".");
            settings = settings.With(setting, value.Text, value.Place.Location);
        }

        var names = keys.ConvertAll(key => key.Name);
        return keys.Find(key => keys.FindAll(other => other.Name == key.Name).Count > 1) is { } repeated
            ? throw repeated.Place.Error($"The key column '{repeated.Name}' is listed twice.", "List each column once.")
            : new(heading, names, path, settings, tokens.Accept(":") ? tokens.Separated(Name) : []);
    }

    private VariableStatement Variable(Heading heading)
    {
        var variable = new VariableStatement(heading, false, false, null, null);
        while (tokens.Current.Is("integer") || tokens.Current.Is("binary") || tokens.Current.Is(">=") || tokens.Current.Is("<="))
        {
            var word = tokens.Take();
            variable = word.Text switch
            {
                "integer" or "binary" when !variable.IsInteger =>
                    variable with { IsInteger = true, IsBinary = word.Is("binary") },
                ">=" when variable.Lower is null => variable with { Lower = expressions.Expression() },
                "<=" when variable.Upper is null => variable with { Upper = expressions.Expression() },
                _ => throw word.Place.Error($"'{word.Text}' restates what '{heading.Name}' already has.", "Keep one."),
            };
            tokens.Accept(",");
        }

        return tokens.Current.Is(";") || tokens.Current.Place.Location.Line != heading.Place.Location.Line
            ? variable
            : throw tokens.Unexpected("'integer', 'binary', a bound or ';'", "Write one variable: var NAME integer >= 0, <= 10;");
    }

    private ConstraintStatement Constraint()
    {
        tokens.Expect("to", "Write subject to NAME: LEFT <= RIGHT;");
        var heading = Before(":", Heading(), "Name the constraint: subject to NAME: LEFT <= RIGHT;");
        var left = expressions.Expression();
        var relation = tokens.Accept(">=") ? Relation.AtLeast : tokens.Accept("=") ? Relation.Equal : Relation.AtMost;
        if (relation == Relation.AtMost)
        {
            tokens.ExpectAfterExpression("<=", "A constraint compares two sides with <=, >= or =.");
        }

        var right = expressions.Expression();
        return tokens.Current is { Kind: TokenKind.Symbol, Text: "<=" or ">=" or "=" }
            ? throw tokens.Current.Place.Error("A constraint holds one comparison.", "Write two constraints.")
            : new(heading, left, relation, right, Rule());
    }

    private RuleSyntax? Rule()
    {
        if (!tokens.Accept("at"))
        {
            return null;
        }

        if (tokens.Accept("expectation"))
        {
            return new(RuleKind.Expectation, null, null);
        }

        if (tokens.Accept("probability"))
        {
            var probability = expressions.Expression();
            var possibility = Second("possibility");
            return new(possibility is null ? RuleKind.Probability : RuleKind.PossibilityAndProbability, possibility, probability);
        }

        var kind = tokens.Accept("possibility") ? RuleKind.Possibility
            : tokens.Accept("necessity") ? RuleKind.Necessity
            : tokens.Accept("feasibility") ? RuleKind.Feasibility
            : throw tokens.Unexpected(
                "a rule", Spelling.Suggest(tokens.Current.Text, RuleWords, $"Use {string.Join(", ", RuleWords)}."));
        var level = expressions.Expression();
        return kind == RuleKind.Possibility && Second("probability") is { } chance
            ? new(RuleKind.PossibilityAndProbability, level, chance)
            : new(kind, level, null);
    }

    /// <summary>The second level of a rule that has two.</summary>
    private Expression? Second(string word)
    {
        if (!tokens.Accept(","))
        {
            return null;
        }

        tokens.Expect(word, "Write 'at possibility P, probability Q', and decimals with a point.");
        return expressions.Expression();
    }
}
