using System.Runtime.InteropServices;
using BilevelActors.Formats.Language.Data;
using BilevelActors.Formats.Language.Syntax;
using BilevelActors.Modeling.Building;
using BilevelActors.Uncertainty;

namespace BilevelActors.Formats.Language.Evaluation;

/// <summary>A node that adds things up. As a constant, it keeps each uncertain number apart.</summary>
internal abstract class TotalNode(Workspace workspace, Place place) : Node(workspace, place)
{
    private List<WeightedNumber>? uncertain;
    private double plain;

    protected void Include(double sign, Quantity value)
    {
        if (value.Number is null)
        {
            plain += sign * value.Value;
            return;
        }

        Workspace.Budget.Keep(value.Number.Size, Place);
        (uncertain ??= []).Add(new(sign * value.Value, value.Number));
    }

    /// <summary>The total of everything included since the last call.</summary>
    protected Quantity TakeTotal()
    {
        var constant = Finite(plain);
        plain = 0;
        if (uncertain is not { Count: > 0 })
        {
            return new(constant);
        }

        try
        {
            return constant == 0 && uncertain.Count == 1
                ? new(uncertain[0].Weight, uncertain[0].Number)
                : Quantity.Of(NumberSum.Of(constant, CollectionsMarshal.AsSpan(uncertain)));
        }
        catch (ArgumentException error)
        {
            throw Place.Error(error.Message, "Change the units of its numbers.");
        }
        finally
        {
            uncertain.Clear();
        }
    }
}

/// <summary>Terms joined by <c>+</c> and <c>-</c>.</summary>
internal sealed class AdditionNode : TotalNode
{
    private readonly Node[] terms;
    private readonly double[] signs;

    public AdditionNode(Workspace workspace, Place place, Node[] terms, double[] signs)
        : base(workspace, place)
    {
        (this.terms, this.signs) = (terms, signs);
        foreach (var term in terms)
        {
            FirstVariable ??= term.FirstVariable;
            OwnSteps += term.OwnSteps;
            InnerSteps += term.InnerSteps;
        }
    }

    public override Quantity Evaluate()
    {
        for (var k = 0; k < terms.Length; k++)
        {
            Include(signs[k], terms[k].Evaluate());
        }

        return TakeTotal();
    }

    public override void AddTo(LinearSum sum, double weight, UncertainNumber? factor)
    {
        // A constant is multiplied as a whole: cut by cut, a * (b - c) is narrower than a * b - a * c.
        if (FirstVariable is null && factor is not null)
        {
            base.AddTo(sum, weight, factor);
            return;
        }

        for (var k = 0; k < terms.Length; k++)
        {
            terms[k].AddTo(sum, signs[k] * weight, factor);
        }
    }
}

/// <summary><c>sum(DOMAIN) TERM</c>.</summary>
internal sealed class SumNode : TotalNode
{
    private readonly Domain domain;
    private readonly Node term;

    public SumNode(Workspace workspace, Place place, Domain domain, Node term)
        : base(workspace, place)
    {
        (this.domain, this.term) = (domain, term);
        FirstVariable = term.FirstVariable;
        InnerSteps = domain.LeastSteps(term.OwnSteps + term.InnerSteps);
    }

    public override Quantity Evaluate()
    {
        for (var more = domain.Start(); more; more = domain.Next())
        {
            Workspace.Budget.Spend(term.OwnSteps, Place);
            Include(1, term.Evaluate());
        }

        return TakeTotal();
    }

    public override void AddTo(LinearSum sum, double weight, UncertainNumber? factor)
    {
        if (FirstVariable is null && factor is not null)
        {
            base.AddTo(sum, weight, factor);
            return;
        }

        for (var more = domain.Start(); more; more = domain.Next())
        {
            Workspace.Budget.Spend(term.OwnSteps, Place);
            term.AddTo(sum, weight, factor);
        }
    }
}
