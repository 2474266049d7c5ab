namespace BilevelActors.Modeling;

/// <summary>A model, table, script, plan or option that cannot be used as given.</summary>
/// <param name="problem">What is wrong, as a sentence.</param>
/// <param name="remedy">What to do about it, as a sentence.</param>
/// <param name="location">Where it is, when it came from a file.</param>
public sealed class InputException(string problem, string remedy, SourceLocation? location = null)
    : Exception(location is null ? $"{problem} {remedy}" : $"{location}: {problem} {remedy}")
{
    /// <summary>What is wrong.</summary>
    public string Problem { get; } = problem;

    /// <summary>What to do about it.</summary>
    public string Remedy { get; } = remedy;

    /// <summary>Where it is, when it came from a file.</summary>
    public SourceLocation? Location { get; } = location;
}
