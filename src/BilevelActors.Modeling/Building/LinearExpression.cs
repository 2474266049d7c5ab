using BilevelActors.Modeling.Building;
using BilevelActors.Uncertainty;

namespace BilevelActors.Modeling;

/// <summary>
/// An immutable sum of variables and constants with plain or uncertain coefficients, written with <c>+ - * /</c>.
/// Comparing two with <c>&lt;=</c>, <c>&gt;=</c> or <see cref="EqualTo"/> gives a <see cref="Constraint"/>.
/// </summary>
public class LinearExpression
{
    // The value is weight * number * (the sum of the parts). Without parts, that sum is 1 or the variable that this is.
    private readonly double weight;
    private readonly UncertainNumber? number;
    private readonly LinearExpression[]? parts;

    private protected LinearExpression(double weight, UncertainNumber? number, LinearExpression[]? parts) =>
        (this.weight, this.number, this.parts) = (weight, number, parts);

    /// <summary>A plain constant.</summary>
    public static implicit operator LinearExpression(double constant) => new(constant, null, null);

    /// <summary>An uncertain constant.</summary>
    public static implicit operator LinearExpression(UncertainNumber constant) => new(1, NotNull(constant), null);

    /// <summary>The sum.</summary>
    public static LinearExpression operator +(LinearExpression left, LinearExpression right) => Sum([left, right]);

    /// <summary>The difference.</summary>
    public static LinearExpression operator -(LinearExpression left, LinearExpression right) => left + -right;

    /// <summary>The negation.</summary>
    public static LinearExpression operator -(LinearExpression expression) => -1 * expression;

    /// <summary>A plain multiple.</summary>
    public static LinearExpression operator *(double factor, LinearExpression expression) =>
        new(factor, null, [NotNull(expression)]);

    /// <summary>A plain multiple.</summary>
    public static LinearExpression operator *(LinearExpression expression, double factor) => factor * expression;

    /// <summary>An uncertain multiple.</summary>
    public static LinearExpression operator *(UncertainNumber factor, LinearExpression expression) =>
        new(1, NotNull(factor), [NotNull(expression)]);

    /// <summary>An uncertain multiple.</summary>
    public static LinearExpression operator *(LinearExpression expression, UncertainNumber factor) => factor * expression;

    /// <summary>A plain fraction.</summary>
    public static LinearExpression operator /(LinearExpression expression, double divisor) => 1 / divisor * expression;

    /// <summary>The constraint that the left side is at most the right.</summary>
    public static Constraint operator <=(LinearExpression left, LinearExpression right) => new(left - right, Relation.AtMost);

    /// <summary>The constraint that the left side is at least the right.</summary>
    public static Constraint operator >=(LinearExpression left, LinearExpression right) => new(left - right, Relation.AtLeast);

    /// <summary>The sum of any number of expressions; 0 for none.</summary>
    public static LinearExpression Sum(IEnumerable<LinearExpression> terms) => new(1, null, [.. terms.Select(NotNull)]);

    /// <summary>The sum of one expression for each item.</summary>
    public static LinearExpression Sum<T>(IEnumerable<T> items, Func<T, LinearExpression> term) => Sum(items.Select(term));

    /// <summary>The constraint that this equals <paramref name="other"/>.</summary>
    public Constraint EqualTo(LinearExpression other) => new(this - other, Relation.Equal);

    /// <summary>Lists the terms in written order, with no recursion: a sum built up in a loop is as deep as it is long.</summary>
    internal IEnumerable<(Variable? Variable, double Weight, UncertainNumber? Number)> Terms()
    {
        var pending = new Stack<(LinearExpression, double, UncertainNumber?)>([(this, 1, null)]);
        while (pending.TryPop(out var next))
        {
            var (expression, scale, factor) = next;
            scale *= expression.weight;
            factor = factor is null ? expression.number : expression.number is null ? factor : factor * expression.number;
            if (expression.parts is null)
            {
                yield return (expression as Variable, scale, factor);
                continue;
            }

            for (var k = expression.parts.Length - 1; k >= 0; k--)
            {
                pending.Push((expression.parts[k], scale, factor));
            }
        }
    }

    private static T NotNull<T>(T operand)
        where T : class => operand ?? throw new ArgumentNullException(nameof(operand));
}
