using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics.Simplex;

namespace BilevelActors.Solvers.Exact.Branching;

/// <summary>Gives each expression that is branched on a quantity, which it shares with its multiples by -1.</summary>
internal sealed class Measures(LinearSystem system)
{
    private readonly Dictionary<Term[], int> rows = new(SequenceComparer<Term>.Instance);

    /// <param name="terms">At least one term, sorted by variable.</param>
    public Measure Of(ImmutableArray<Term> terms)
    {
        if (terms.Length == 1)
        {
            return new(system, terms[0].Variable, terms[0].Coefficient);
        }

        var sign = Math.Sign(terms[0].Coefficient);
        Term[] positive = [.. terms.Times(sign)];
        if (!rows.TryGetValue(positive, out var quantity))
        {
            rows[positive] = quantity = system.AddRow([.. positive], double.NegativeInfinity, double.PositiveInfinity);
        }

        return new(system, quantity, sign);
    }
}

/// <summary>Compares arrays by their contents.</summary>
internal sealed class SequenceComparer<T> : IEqualityComparer<T[]>
    where T : IEquatable<T>
{
    public static SequenceComparer<T> Instance { get; } = new();

    public bool Equals(T[]? x, T[]? y) => x.AsSpan().SequenceEqual(y);

    public int GetHashCode(T[] obj)
    {
        var hash = default(HashCode);
        foreach (var item in obj)
        {
            hash.Add(item);
        }

        return hash.ToHashCode();
    }
}
