using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Numerics;

/// <summary>Bounds that some rows imply for their variables. They are rounded outwards, so no point is lost.</summary>
internal sealed class ImpliedBounds(ImmutableArray<CrispVariable> variables)
{
    private const int MostPasses = 8;

    private readonly (double Lower, double Upper)[] bounds = [.. variables.Select(each => (each.Lower, each.Upper))];

    public (double Lower, double Upper) this[int variable] => bounds[variable];

    /// <summary>Narrows the bounds of the chosen variables by rows that hold wherever the bounds are to be used.</summary>
    public void Narrow(IReadOnlyList<CrispRow> rows, Predicate<int> isChosen)
    {
        var hasNarrowed = true;
        for (var pass = 0; pass < MostPasses && hasNarrowed; pass++)
        {
            hasNarrowed = false;
            foreach (var row in rows)
            {
                hasNarrowed |= Narrow(row.Terms, 1, row.Upper, isChosen) | Narrow(row.Terms, -1, -row.Lower, isChosen);
            }
        }
    }

    /// <summary>The least value of a term within the bounds.</summary>
    public double Least(int variable, double coefficient) =>
        coefficient * (coefficient > 0 ? bounds[variable].Lower : bounds[variable].Upper);

    private bool Narrow(ImmutableArray<Term> terms, int sign, double limit, Predicate<int> isChosen)
    {
        if (double.IsInfinity(limit))
        {
            return false;
        }

        // The lowest term is kept out of the sum: it may be endless, or so large that it would swallow the others.
        var lowest = terms.IsEmpty ? -1 : terms.MinBy(term => Least(term.Variable, sign * term.Coefficient)).Variable;
        double room = limit, size = Math.Abs(limit), apart = 0;
        foreach (var (variable, coefficient) in terms)
        {
            var least = Least(variable, sign * coefficient);
            (room, size, apart) = variable == lowest ? (room, size, least) : (room - least, size + Math.Abs(least), apart);
        }

        var hasNarrowed = false;
        foreach (var (variable, coefficient) in terms)
        {
            var most = variable == lowest
                ? room + (Tolerances.Roundoff * size)
                : room - apart + Least(variable, sign * coefficient) + (Tolerances.Roundoff * (size + Math.Abs(apart)));
            var (bound, (lower, upper)) = (most / (sign * coefficient), bounds[variable]);
            if (bound > lower && bound < upper && isChosen(variable))
            {
                bounds[variable] = sign * coefficient > 0 ? (lower, bound) : (bound, upper);
                hasNarrowed = true;
            }
        }

        return hasNarrowed;
    }
}
