using System.Runtime.InteropServices;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Models;
using BilevelActors.Uncertainty;

namespace BilevelActors.Modeling.Building;

/// <summary>
/// Collects the terms of one row or objective after another. It keeps its buffers, so a row costs only its result.
/// </summary>
internal sealed class LinearSum
{
    private double[] coefficients = new double[64];
    private bool[] isListed = new bool[64];
    private int[] variables = new int[64];
    private int count;
    private double offset;
    private UncertainTerm[] uncertain = new UncertainTerm[16];
    private int uncertainCount;
    private WeightedNumber[] numbers = [];

    /// <summary>Adds <c>weight * number * variable</c>, where the number and the variable may each be absent.</summary>
    public void Add(int variable, double weight, UncertainNumber? number)
    {
        if (number is null)
        {
            AddPlain(variable, weight);
        }
        else if (number is NumberSum sum)
        {
            AddPlain(variable, weight * sum.Constant);
            foreach (var term in sum.Terms)
            {
                Add(variable, weight * term.Weight, term.Number);
            }
        }
        else if (weight != 0)
        {
            if (uncertainCount == uncertain.Length)
            {
                Array.Resize(ref uncertain, 2 * uncertainCount);
            }

            uncertain[uncertainCount++] = new(variable, weight, number);
        }
    }

    /// <summary>Hands over all terms, merged and by ascending variable, and starts afresh.</summary>
    public void Take(out ImmutableArray<Term> plainTerms, out ImmutableArray<UncertainTerm> uncertainTerms, out double constant)
    {
        plainTerms = TakePlain();
        uncertainTerms = uncertainCount == 0 ? [] : TakeUncertain();
        (constant, offset) = (offset, 0);
    }

    private void AddPlain(int variable, double weight)
    {
        if (variable == UncertainTerm.NoVariable)
        {
            offset += weight;
            return;
        }

        if (variable >= coefficients.Length)
        {
            Array.Resize(ref coefficients, 2 * variable);
            Array.Resize(ref isListed, 2 * variable);
            Array.Resize(ref variables, 2 * variable);
        }

        if (!isListed[variable])
        {
            (isListed[variable], variables[count++]) = (true, variable);
        }

        coefficients[variable] = NumberSum.Added(coefficients[variable], weight);
    }

    private ImmutableArray<Term> TakePlain()
    {
        Array.Sort(variables, 0, count);
        var terms = new Term[count];
        var kept = 0;
        foreach (var variable in variables.AsSpan(0, count))
        {
            if (coefficients[variable] != 0)
            {
                terms[kept++] = new(variable, coefficients[variable]);
            }

            (coefficients[variable], isListed[variable]) = (0, false);
        }

        count = 0;
        Array.Resize(ref terms, kept);
        return ImmutableCollectionsMarshal.AsImmutableArray(terms);
    }

    private ImmutableArray<UncertainTerm> TakeUncertain()
    {
        // The position in the low half of each key keeps one variable's numbers in written order.
        var order = new long[uncertainCount];
        for (var k = 0; k < order.Length; k++)
        {
            order[k] = ((long)uncertain[k].Variable << 32) + k;
        }

        Array.Sort(order);
        var terms = new UncertainTerm[order.Length];
        numbers = numbers.Length < order.Length ? new WeightedNumber[uncertain.Length] : numbers;
        var kept = 0;
        for (var next = 0; next < order.Length;)
        {
            var (variable, found) = (uncertain[(int)order[next]].Variable, 0);
            for (; next < order.Length && uncertain[(int)order[next]] is var term && term.Variable == variable; next++)
            {
                numbers[found++] = new(term.Weight, term.Number);
            }

            foreach (var (weight, number) in numbers.AsSpan(0, NumberSum.Merge(numbers.AsSpan(0, found))))
            {
                terms[kept++] = new(variable, weight, number);
            }
        }

        uncertainCount = 0;
        Array.Resize(ref terms, kept);
        return ImmutableCollectionsMarshal.AsImmutableArray(terms);
    }
}
