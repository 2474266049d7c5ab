using System.Text;

namespace BilevelActors.Uncertainty;

/// <summary>A multiple of an uncertain number.</summary>
internal readonly record struct WeightedNumber(double Weight, UncertainNumber Number);

/// <summary>A constant plus multiples of distinct numbers, none of which is itself a sum. With no terms it is plain.</summary>
internal sealed class NumberSum : UncertainNumber
{
    private const int FewTerms = 8;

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
        var merged = new List<WeightedNumber>(terms.Length);
        Dictionary<UncertainNumber, int>? places = null;
        foreach (var (weight, number) in terms)
        {
            if (number is NumberSum inner)
            {
                constant += weight * inner.Constant;
                foreach (var term in inner.Terms)
                {
                    Add(weight * term.Weight, term.Number);
                }
            }
            else
            {
                Add(weight, number);
            }
        }

        merged.RemoveAll(term => term.Weight == 0);
        return new(constant, [.. merged]);

        void Add(double weight, UncertainNumber number)
        {
            // The first few numbers are found by looking, which spares most sums a dictionary.
            var place = 0;
            while (place < Math.Min(merged.Count, FewTerms) && merged[place].Number != number)
            {
                place++;
            }

            if (place == FewTerms)
            {
                place = (places ??= []).TryAdd(number, merged.Count) ? merged.Count : places[number];
            }

            if (place == merged.Count)
            {
                merged.Add(new(weight, number));
            }
            else
            {
                merged[place] = new(merged[place].Weight + weight, number);
            }
        }
    }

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
