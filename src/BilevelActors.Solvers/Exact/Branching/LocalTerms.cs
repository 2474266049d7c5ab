using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Solvers.Exact.Branching;

/// <summary>Carries terms over to a smaller problem on some of the model's variables.</summary>
internal static class LocalTerms
{
    /// <summary>The terms on the given variables, each numbered by its position among them.</summary>
    /// <param name="terms">Terms with the model's indices.</param>
    /// <param name="variables">The model's indices, ascending.</param>
    public static ImmutableArray<Term> Among(this ImmutableArray<Term> terms, ImmutableArray<int> variables)
    {
        var local = ImmutableArray.CreateBuilder<Term>();
        foreach (var (variable, coefficient) in terms)
        {
            if (variables.BinarySearch(variable) is var position and >= 0)
            {
                local.Add(new(position, coefficient));
            }
        }

        return local.ToImmutable();
    }
}
