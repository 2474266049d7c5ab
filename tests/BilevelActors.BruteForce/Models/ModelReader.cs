using System.Text.RegularExpressions;

namespace BilevelActors.BruteForce.Models;

/// <summary>Reads the plain part of the model language: parties, variables, objectives and rows, with no sets or data.</summary>
internal sealed partial class ModelReader
{
    private readonly Queue<string> tokens;
    private readonly List<string> names;
    private readonly List<Variable> variables = [];

    public ModelReader(string text)
    {
        tokens = new(Token().Matches(text).Select(match => match.Value).Where(token => token[0] != '#'));

        // A variable may be used before it is declared.
        names = [.. tokens.Zip(tokens.Skip(1)).Where(pair => pair.First == "var").Select(pair => pair.Second)];
    }

    public ExactModel Read()
    {
        var (leaders, followers) = (new List<Party>(), new List<Party>());
        while (tokens.Count > 0)
        {
            (Expect("leader", "follower") == "leader" ? leaders : followers).Add(ReadParty());
        }

        return new([.. variables], leaders.Single(), [.. followers]);
    }

    [GeneratedRegex(@"#.*|\d+(\.\d+)?([eE][-+]?\d+)?|\w+|[<>]=|\S")]
    private static partial Regex Token();

    private Party ReadParty()
    {
        var (name, first) = (tokens.Dequeue(), variables.Count);
        var (objectives, rows) = (new List<Objective>(), new List<Row>());
        Expect("{");
        while (!Accept("}"))
        {
            switch (Expect("var", "subject", "minimize", "maximize"))
            {
                case "var":
                    variables.Add(ReadVariable());
                    break;
                case "subject":
                    Expect("to");
                    rows.AddRange(ReadRows(ReadLabel()));
                    break;
                case var sense:
                    var sign = sense == "minimize" ? 1 : -1;
                    objectives.Add(new(ReadLabel(), sign * ReadSum(), sign));
                    break;
            }

            Expect(";");
        }

        return new(name, [.. Enumerable.Range(first, variables.Count - first)], [.. objectives], [.. rows]);
    }

    private Variable ReadVariable()
    {
        var name = tokens.Dequeue();
        var variable = Accept("binary") ? new Variable(name, 0, 1, IsInteger: true) : new(name, null, null, Accept("integer"));
        while (tokens.Peek() != ";")
        {
            Accept(",");
            variable = Expect(">=", "<=") == ">="
                ? variable with { Lower = ConstantOf(ReadSum()) }
                : variable with { Upper = ConstantOf(ReadSum()) };
        }

        return variable;
    }

    private Row[] ReadRows(string name)
    {
        var (left, relation, right) = (ReadSum(), Expect("<=", ">=", "="), ReadSum());
        var (atMost, atLeast) = (new Row(name, left - right), new Row(name, right - left));
        return relation == "<=" ? [atMost] : relation == ">=" ? [atLeast] : [atMost, atLeast];
    }

    private string ReadLabel()
    {
        var name = tokens.Dequeue();
        Expect(":");
        return name;
    }

    private Affine ReadSum()
    {
        var sum = ReadProduct();
        while (tokens.Peek() is "+" or "-")
        {
            sum = tokens.Dequeue() == "+" ? sum + ReadProduct() : sum - ReadProduct();
        }

        return sum;
    }

    private Affine ReadProduct()
    {
        var product = ReadFactor();
        while (tokens.Peek() is "*" or "/")
        {
            var (isDivision, factor) = (tokens.Dequeue() == "/", ReadFactor());
            product = isDivision ? 1 / ConstantOf(factor) * product
                : product.IsConstant ? product.Constant * factor
                : ConstantOf(factor) * product;
        }

        return product;
    }

    private Affine ReadFactor()
    {
        switch (tokens.Dequeue())
        {
            case "-":
                return -ReadFactor();
            case "(":
                var inner = ReadSum();
                Expect(")");
                return inner;
            case var number when char.IsAsciiDigit(number[0]):
                return Affine.Number(names.Count, Rational.Parse(number));
            case var name:
                return names.IndexOf(name) is >= 0 and var index
                    ? Affine.Variable(names.Count, index)
                    : throw new FormatException($"'{name}' is not a variable.");
        }
    }

    private static Rational ConstantOf(Affine expression) =>
        expression.IsConstant ? expression.Constant : throw new FormatException("A variable stands where a number must.");

    private bool Accept(string token) => tokens.Peek() == token && tokens.TryDequeue(out _);

    private string Expect(params string[] allowed) =>
        allowed.Contains(tokens.Peek())
            ? tokens.Dequeue()
            : throw new FormatException($"Expected {string.Join(" or ", allowed)}, but found '{tokens.Peek()}'.");
}
