using System.Runtime.InteropServices;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Models;
using BilevelActors.Uncertainty;

namespace BilevelActors.Modeling.Building;

/// <summary>Collects the terms of one row or objective after another. It keeps its buffers, so a row costs only its result.</summary>
internal sealed class LinearSum
{
    // What is left of 0.1 + 0.2 - 0.3 is rounding, and must not make a row mention a variable.
    private const double Cancellation = 1e-15;
    private const int FewTerms = 8;

    private double[] coefficients = new double[64];
    private bool[] isListed = new bool[64];
    private int[] variables = new int[64];
    private int count;
    private UncertainTerm[] uncertain = new UncertainTerm[16];
    private int uncertainCount;

    public double Constant { get; private set; }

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
        (constant, Constant) = (Constant, 0);
    }

    private static double Added(double sum, double term) => Math.Abs(sum + term) < Cancellation * Math.Abs(term) ? 0 : sum + term;

    private void AddPlain(int variable, double weight)
    {
        if (variable == UncertainTerm.NoVariable)
        {
            Constant += weight;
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

        coefficients[variable] = Added(coefficients[variable], weight);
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
        var kept = 0;
        for (int start = 0, end = 0; start < order.Length; start = end)
        {
            while (end < order.Length && order[end] >> 32 == order[start] >> 32)
            {
                end++;
            }

            kept = MergeNumbers(order.AsSpan(start, end - start), terms, kept);
        }

        uncertainCount = 0;
        Array.Resize(ref terms, kept);
        return ImmutableCollectionsMarshal.AsImmutableArray(terms);
    }

    /// <summary>Appends the terms of one variable, with the weights of each number added up, and returns the new count.</summary>
    private int MergeNumbers(ReadOnlySpan<long> keys, UncertainTerm[] terms, int first)
    {
        var places = keys.Length > FewTerms ? new Dictionary<UncertainNumber, int>() : null;
        var end = first;
        foreach (var key in keys)
        {
            var term = uncertain[(int)key];
            var place = places is null ? first : places.TryAdd(term.Number, end) ? end : places[term.Number];
            while (place < end && terms[place].Number != term.Number)
            {
                place++;
            }

            terms[place] = place == end ? term : term with { Weight = Added(terms[place].Weight, term.Weight) };
            end = Math.Max(end, place + 1);
        }

        var kept = first;
        for (var place = first; place < end; place++)
        {
            if (terms[place].Weight != 0)
            {
                terms[kept++] = terms[place];
            }
        }

        return kept;
    }
}
