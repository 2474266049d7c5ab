using System.Runtime.InteropServices;
using System.Text;

namespace BilevelActors.Uncertainty;

/// <summary>A multiple of an uncertain number.</summary>
internal readonly record struct WeightedNumber(double Weight, UncertainNumber Number);

/// <summary>A constant plus multiples of distinct numbers, none of which is itself a sum. With no terms it is plain.</summary>
internal sealed class NumberSum : UncertainNumber
{
    private const int FewTerms = 8;
    private const double Cancellation = 1e-15;

    private NumberSum(double constant, ImmutableArray<WeightedNumber> terms)
    {
        (Constant, Terms) = (Require.Finite(constant), terms);
        Size = terms.IsEmpty ? 1 : 0;
        foreach (var (weight, number) in terms)
        {
            Require.Finite(weight);
            Kinds |= number.Kinds;
            Size += number.Size;
        }
    }

    public double Constant { get; }

    public ImmutableArray<WeightedNumber> Terms { get; }

    internal override NumberKinds Kinds { get; }

    internal override long Size { get; }

    internal override EndCuts ExpectedCuts => Total(number => number.ExpectedCuts);

    internal override IEnumerable<UncertainNumber> Parts => Terms.Select(term => term.Number);

    internal override bool HasStraightSides => Terms.All(term => term.Number.HasStraightSides);

    public static NumberSum Plain(double value) => new(value, []);

    /// <summary>Opens nested sums and adds up the weights of each number.</summary>
    public static NumberSum Of(double constant, ReadOnlySpan<WeightedNumber> terms)
    {
        var total = 0;
        foreach (var term in terms)
        {
            total += term.Number is NumberSum inner ? inner.Terms.Length : 1;
        }

        var opened = new WeightedNumber[total];
        var count = 0;
        foreach (var term in terms)
        {
            if (term.Number is not NumberSum inner)
            {
                opened[count++] = term;
                continue;
            }

            constant += term.Weight * inner.Constant;
            foreach (var (weight, number) in inner.Terms)
            {
                opened[count++] = new(term.Weight * weight, number);
            }
        }

        Array.Resize(ref opened, Merge(opened));
        return new(constant, ImmutableCollectionsMarshal.AsImmutableArray(opened));
    }

    /// <summary>Adds up the weights of each number in place, drops those that cancel, and returns how many are left.</summary>
    public static int Merge(Span<WeightedNumber> terms)
    {
        // A few numbers are found by looking, which spares most sums a dictionary.
        var places = terms.Length > FewTerms ? new Dictionary<UncertainNumber, int>() : null;
        var distinct = 0;
        foreach (var term in terms)
        {
            var place = places is null ? 0 : places.TryAdd(term.Number, distinct) ? distinct : places[term.Number];
            while (place < distinct && terms[place].Number != term.Number)
            {
                place++;
            }

            terms[place] = place == distinct ? term : term with { Weight = Added(terms[place].Weight, term.Weight) };
            distinct = Math.Max(distinct, place + 1);
        }

        var kept = 0;
        foreach (var term in terms[..distinct])
        {
            if (term.Weight != 0)
            {
                terms[kept++] = term;
            }
        }

        return kept;
    }

    /// <summary>The sum of two weights. What is left of 0.1 + 0.2 - 0.3 is rounding, and must not keep a term alive.</summary>
    public static double Added(double sum, double term) => Math.Abs(sum + term) < Cancellation * Math.Abs(term) ? 0 : sum + term;

    public override string ToString()
    {
        var text = new StringBuilder();
        foreach (var (weight, number) in Terms)
        {
            Notation.AppendTerm(text, weight, number.ToString());
        }

        if (Constant != 0 || Terms.IsEmpty)
        {
            Notation.AppendTerm(text, Constant, null);
        }

        return text.ToString();
    }

    internal override EndCuts CutsAt(double level, Func<RandomNumber, double>? outcome = null) =>
        Total(number => number.CutsAt(level, outcome));

    private EndCuts Total(Func<UncertainNumber, EndCuts> cutsOf)
    {
        var total = new EndCuts(Interval.Point(Constant));
        foreach (var (weight, number) in Terms)
        {
            total = total.Plus(cutsOf(number).Times(weight));
        }

        return total;
    }
}
