namespace BilevelActors.Modeling.Crisp;

/// <summary>A coefficient times a variable. A list of terms names each variable once and holds no zero.</summary>
internal readonly record struct Term(int Variable, double Coefficient);

/// <summary>Arithmetic on lists of terms.</summary>
internal static class TermLists
{
    public static double ValueAt(this ImmutableArray<Term> terms, ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (var term in terms)
        {
            sum += term.Coefficient * values[term.Variable];
        }

        return sum;
    }

    public static ImmutableArray<Term> Times(this ImmutableArray<Term> terms, double factor) =>
        factor == 0 ? [] : ImmutableArray.CreateRange(terms, term => term with { Coefficient = term.Coefficient * factor });

    /// <summary>Adds up the terms of each variable, drops zeros and sorts by variable.</summary>
    public static ImmutableArray<Term> Merged(this IEnumerable<Term> terms)
    {
        var merged = new List<Term>();
        foreach (var term in terms.OrderBy(term => term.Variable))
        {
            if (merged.Count > 0 && merged[^1].Variable == term.Variable)
            {
                merged[^1] = term with { Coefficient = merged[^1].Coefficient + term.Coefficient };
            }
            else
            {
                merged.Add(term);
            }
        }

        merged.RemoveAll(term => term.Coefficient == 0);
        return [.. merged];
    }
}
