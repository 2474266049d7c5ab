using System.Diagnostics;
using BilevelActors.Formats.Language.Data;
using BilevelActors.Formats.Language.Evaluation;
using BilevelActors.Formats.Language.Syntax;
using BilevelActors.Formats.Text;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Language.Expansion;

/// <summary>Turns expressions into nodes by resolving their names. What a statement mentions must be bound before it.</summary>
internal sealed class Binder(Workspace workspace, Declarations declarations)
{
    public Workspace Workspace => workspace;

    public Declarations Declarations => declarations;

    public Dictionary<string, Symbol> Symbols { get; } = new(StringComparer.Ordinal);

    public Dictionary<string, TupleSet> Sets { get; } = new(StringComparer.Ordinal);

    public StrayMembers Strays { get; } = new(workspace.Members);

    /// <summary>The indices that are in reach, outermost first.</summary>
    public List<IndexSlot> Scope { get; } = [];

    /// <summary>How many times an index has been mentioned, which tells whether an expression depends on any.</summary>
    public int IndexMentions { get; private set; }

    public IndexSlot? SlotOf(string name) => Scope.Find(slot => slot.Name == name);

    public Node Bind(Expression expression) => expression switch
    {
        NumberExpression number => new NumberNode(workspace, number.Place, number.Value),
        TextExpression text => new MemberNode(
            workspace, text.Place, new(text.Text) { Member = workspace.Members.Of(Names.Clean(text.Text)) }),
        NameExpression name => BindName(name),
        AdditionExpression addition => BindAddition(addition),
        ProductExpression product => new ProductNode(workspace, product.Place, BindAll(product.Factors), product.Factors),
        CallExpression call => BindCall(call),
        SumExpression sum => BindSum(sum),
        _ => throw new UnreachableException(),
    };

    /// <param name="expression">What must hold no variable.</param>
    /// <param name="role">What it is, as the subject of a sentence.</param>
    /// <param name="remedy">What to do if it holds one.</param>
    public Node BindConstant(Expression expression, string role, string remedy = "Use numbers and parameters only.") =>
        Bind(expression) is var node && node.FirstVariable is null
            ? node
            : throw expression.Place.Error($"{role} cannot depend on the variable '{node.FirstVariable}'.", remedy);

    public Node[] BindConstants(List<Expression> expressions, string role) =>
        [.. expressions.ConvertAll(expression => BindConstant(expression, role))];

    private Node[] BindAll(List<Operand> operands) => [.. operands.ConvertAll(operand => Bind(operand.Value))];

    private AdditionNode BindAddition(AdditionExpression addition)
    {
        var signs = new double[addition.Terms.Count];
        for (var k = 0; k < signs.Length; k++)
        {
            signs[k] = addition.Terms[k].IsInverse ? -1 : 1;
        }

        return new(workspace, addition.Place, BindAll(addition.Terms), signs);
    }

    private SumNode BindSum(SumExpression sum)
    {
        var outer = Scope.Count;
        var domain = new DomainBinder(this).Bind(sum.Domain);
        var term = Bind(sum.Term);
        Scope.RemoveRange(outer, Scope.Count - outer);
        return new(workspace, sum.Place, domain, term);
    }

    private CallNode BindCall(CallExpression call)
    {
        var name = call.Function;
        if (Functions.FormOf(name) is not { } form)
        {
            throw call.Place.Error($"There is no function '{name}'.", declarations.IsValue(name) || SlotOf(name) is not null
                ? $"Write indices in square brackets, as in {name}[i], and * before a bracket that multiplies."
                : Spelling.Suggest(name, Functions.All.Append("sum"), $"Use sum, {string.Join(", ", Functions.All)}."));
        }

        return Functions.Takes(name, call.Arguments.Count)
            ? new(workspace, call.Place, name, BindConstants(call.Arguments, $"An argument of {name}"))
            : throw call.Place.Error(
                $"{name} does not take {Counted(call.Arguments.Count, "number", "numbers")}.", $"Write {form}.");
    }

    private Node BindName(NameExpression name)
    {
        if (SlotOf(name.Name) is { } slot)
        {
            IndexMentions++;
            return name.Indices.Count == 0
                ? new MemberNode(workspace, name.Place, slot)
                : throw name.Place.Error($"The index '{name.Name}' cannot have indices of its own.", "Remove the brackets.");
        }

        if (!Symbols.TryGetValue(name.Name, out var symbol))
        {
            throw Unknown(name);
        }

        if (name.Indices.Count != symbol.Keys.Arity)
        {
            throw name.Place.Error(
                $"'{name.Name}' has {Counted(symbol.Keys.Arity, "index", "indices")}, but is written with {name.Indices.Count}.",
                symbol.Keys.Arity == 0
                    ? "Remove the brackets."
                    : "Write every index, a follower's own included, in one pair of brackets.");
        }

        var indices = BindConstants(name.Indices, "An index");
        return symbol switch
        {
            ConstantSymbol constant => new ConstantReference(workspace, name.Place, constant, indices),
            VariableSymbol variable => new VariableReference(workspace, name.Place, variable, indices),
            _ => new LetReference(workspace, name.Place, (LetSymbol)symbol, indices),
        };
    }

    private InputException Unknown(NameExpression name)
    {
        if (declarations.StatementOf(name.Name) is { } statement)
        {
            return name.Place.Error(
                $"The {statement.Kind} '{name.Name}' cannot be used as a number.",
                statement is ObjectiveStatement ? "Name its expression with 'let', and use that in both places."
                : "Use a parameter, a column, a variable or a let.");
        }

        if (name.Name.ToUpperInvariant() is "INF" or "INFINITY" or "NAN")
        {
            return name.Place.Error($"'{name.Name}' is not a number.", "Use a finite number, or leave out a bound that is open.");
        }

        var known = Scope.ConvertAll(slot => slot.Name).Concat(declarations.AllNames.Where(declarations.IsValue));
        return name.Place.Error($"'{name.Name}' is not declared.", Spelling.Suggest(
            name.Name,
            known,
            "Declare it or list it as a table's column. An index needs 'in SET' and lasts to the next + or - after its sum; "
            + "a member needs double quotes."));
    }

    public static string Counted(int count, string one, string many) => $"{count} {(count == 1 ? one : many)}";
}
