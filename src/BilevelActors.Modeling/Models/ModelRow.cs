using BilevelActors.Modeling.Crisp;
using BilevelActors.Uncertainty;

namespace BilevelActors.Modeling.Models;

/// <summary><c>Weight * Number</c>, times a variable unless it is a constant. The number is never a sum.</summary>
internal readonly record struct UncertainTerm(int Variable, double Weight, UncertainNumber Number)
{
    /// <summary>The <see cref="Variable"/> of a constant term.</summary>
    public const int NoVariable = -1;

    public bool IsConstant => Variable == NoVariable;
}

/// <summary>The uncertain terms of a row or an objective, by ascending variable, and the rule that settles them.</summary>
/// <param name="Terms">At least one; a number appears once for each variable.</param>
/// <param name="Rule">Fits every term. Expectation where none was written.</param>
internal sealed record UncertainPart(ImmutableArray<UncertainTerm> Terms, Rule Rule)
{
    public bool HasIntervals => Terms.Any(term => (term.Number.Kinds & NumberKinds.Interval) != 0);

    /// <summary>A random coefficient on a variable under a probability, which no linear row can express.</summary>
    public bool NeedsSimulation => Rule.HasProbability && Terms.Any(IsRandomCoefficient);

    public static bool IsRandomCoefficient(UncertainTerm term) =>
        !term.IsConstant && (term.Number.Kinds & NumberKinds.AnyRandom) != 0;
}

/// <summary>A constraint: <c>Plain.Lower &lt;= Plain.Terms + Uncertain.Terms &lt;= Plain.Upper</c>.</summary>
internal readonly record struct ModelRow(CrispRow Plain, UncertainPart? Uncertain = null, SourceLocation? Location = null)
{
    public string Name => Plain.Name;
}
