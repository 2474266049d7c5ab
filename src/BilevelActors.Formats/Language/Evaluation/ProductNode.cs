using BilevelActors.Formats.Language.Data;
using BilevelActors.Formats.Language.Syntax;
using BilevelActors.Modeling.Building;
using BilevelActors.Uncertainty;

namespace BilevelActors.Formats.Language.Evaluation;

/// <summary>Factors joined by <c>*</c> and <c>/</c>, of which at most one holds variables.</summary>
internal sealed class ProductNode : Node
{
    private readonly Node[] factors;
    private readonly List<Operand> written;
    private readonly Node? linear;

    public ProductNode(Workspace workspace, Place place, Node[] factors, List<Operand> written)
        : base(workspace, place)
    {
        (this.factors, this.written) = (factors, written);
        for (var k = 0; k < factors.Length; k++)
        {
            OwnSteps += factors[k].OwnSteps;
            InnerSteps += factors[k].InnerSteps;
            if (factors[k].FirstVariable is not { } variable)
            {
                continue;
            }

            if (written[k].IsInverse)
            {
                throw written[k].Place.Error(
                    $"Dividing by the variable '{variable}' is not linear.",
                    "Multiply both sides by it, or make it a parameter.");
            }

            (linear, FirstVariable) = linear is null
                ? (factors[k], variable)
                : throw written[k].Place.Error(
                    $"The product of the variables '{FirstVariable}' and '{variable}' is not linear.",
                    "Make one of them a parameter, or replace the product by a new variable with linear constraints.");
        }
    }

    /// <summary>The product of the constant factors.</summary>
    public override Quantity Evaluate()
    {
        var value = 1.0;
        UncertainNumber? number = null;
        for (var k = 0; k < factors.Length; k++)
        {
            if (written[k].IsInverse)
            {
                value /= Divisor(k);
            }
            else if (factors[k] != linear)
            {
                var factor = factors[k].Evaluate();
                value *= factor.Value;
                number = Times(number, factor.Number);
            }
        }

        return value == 0 ? default : new(Finite(value), number);
    }

    public override void AddTo(LinearSum sum, double weight, UncertainNumber? factor)
    {
        if (linear is null)
        {
            base.AddTo(sum, weight, factor);
            return;
        }

        var constant = Evaluate();
        linear.AddTo(sum, weight * constant.Value, Times(factor, constant.Number));
    }

    private double Divisor(int k)
    {
        var divisor = factors[k].Plain("A divisor", "Multiply by its reciprocal, given as an uncertain number.");
        if (divisor == 0)
        {
            var culprit = factors[k] is Reference reference ? $": {reference.CurrentName} is 0" : "";
            throw written[k].Place.Error($"This divides by zero{culprit}.", "Correct the divisor, or skip it with 'where'.");
        }

        return divisor;
    }
}
