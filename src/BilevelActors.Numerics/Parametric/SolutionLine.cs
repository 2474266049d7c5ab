namespace BilevelActors.Numerics.Parametric;

/// <summary>
/// An optimal solution of a relaxation that moves along a straight line while the parameter runs from one value to another.
/// </summary>
/// <param name="From">The least parameter, which is finite.</param>
/// <param name="To">The greatest parameter.</param>
/// <param name="Start">The variables at <paramref name="From"/>.</param>
/// <param name="Slope">Their change for each unit of the parameter.</param>
/// <param name="Ties">Directions that cost nothing; when there are none, the solution is its only best one.</param>
internal sealed record SolutionLine<T>(T From, T To, T[] Start, T[] Slope, T[][] Ties)
    where T : struct, IScalar<T>
{
    public bool IsPoint => Breakpoint.Coincide(From, To);

    public T ValueAt(int variable, T parameter) => Start[variable] + (Slope[variable] * (parameter - From));
}
