using System.Diagnostics;
using BilevelActors.Formats.Language.Data;
using BilevelActors.Formats.Language.Syntax;
using BilevelActors.Modeling.Building;
using BilevelActors.Modeling.Models;
using BilevelActors.Uncertainty;

namespace BilevelActors.Formats.Language.Evaluation;

/// <summary>
/// An expression whose names are resolved. It is evaluated for the members that its indices hold at the moment.
/// </summary>
internal abstract class Node(Workspace workspace, Place place)
{
    public Place Place => place;

    /// <summary>The name of the first variable in it; null for a constant.</summary>
    public string? FirstVariable { get; protected init; }

    /// <summary>The steps of one evaluation, without those that its sums count for themselves.</summary>
    public long OwnSteps { get; protected init; } = 1;

    /// <summary>The steps that its sums are sure to take.</summary>
    public double InnerSteps { get; protected init; }

    protected Workspace Workspace => workspace;

    /// <summary>The value of a constant.</summary>
    public virtual Quantity Evaluate() => throw new UnreachableException("Only constants have a value.");

    /// <summary>Adds <c>weight * factor * this</c> to a sum.</summary>
    public virtual void AddTo(LinearSum sum, double weight, UncertainNumber? factor)
    {
        var value = Evaluate();
        Add(sum, UncertainTerm.NoVariable, weight * value.Value, Times(factor, value.Number));
    }

    /// <summary>The member that this stands for when it is written as an index.</summary>
    public virtual int Member() => Workspace.Members.Of(WholeNumber("An index"));

    /// <summary>The member that this is when it is text, or null when it is a number.</summary>
    public virtual int? Text() => null;

    /// <summary>The value of a constant that may not be uncertain.</summary>
    /// <param name="role">What it is, as the subject of a sentence.</param>
    /// <param name="remedy">What to do if it is uncertain.</param>
    public double Plain(string role, string remedy = "Use a plain number here.") =>
        Evaluate() is { Number: null } plain ? plain.Value : throw Place.Error($"{role} cannot be an uncertain number.", remedy);

    public long WholeNumber(string role) =>
        Plain(role) is var value && double.IsInteger(value) && Math.Abs(value) < Members.LargestNumber
            ? (long)value
            : throw Place.Error($"{role} cannot be {Notation.Of(value)}.", "Use a whole number of at most 15 digits.");

    protected void Add(LinearSum sum, int variable, double weight, UncertainNumber? number)
    {
        if (number is not null)
        {
            workspace.Budget.Keep(number.Size, place);
        }

        sum.Add(variable, weight, number);
    }

    protected double Finite(double value) => double.IsFinite(value)
        ? value
        : throw Place.Error("This value is too large to compute.", "Change the units of its numbers.");

    protected UncertainNumber? Times(UncertainNumber? left, UncertainNumber? right) =>
        left is null ? right : right is null ? left : Multiply(left, right);

    private UncertainNumber Multiply(UncertainNumber left, UncertainNumber right)
    {
        try
        {
            var product = left * right;
            var cuts = product is NumberProduct integrated ? integrated.IntegrationPoints : 1;
            workspace.Budget.Spend((4 * WorkBudget.Number) + (product.Size * cuts * WorkBudget.Turn), place);
            return product;
        }
        catch (ArgumentException error)
        {
            throw Place.Error(error.Message, "Give the product as one uncertain number.");
        }
    }
}
