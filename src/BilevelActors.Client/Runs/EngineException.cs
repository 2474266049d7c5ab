namespace BilevelActors.Client;

/// <summary>An engine refused a request or could not carry it out, for a reason other than a bad model or move.</summary>
/// <param name="error">The kind of reason.</param>
/// <param name="problem">What is wrong, as a sentence.</param>
/// <param name="remedy">What to do about it, as a sentence.</param>
/// <param name="cause">The exception behind it, if any.</param>
public sealed class EngineException(EngineError error, string problem, string remedy, Exception? cause = null)
    : Exception($"{problem} {remedy}", cause)
{
    /// <summary>The kind of reason.</summary>
    public EngineError Error { get; } = error;

    /// <summary>What is wrong.</summary>
    public string Problem { get; } = problem;

    /// <summary>What to do about it.</summary>
    public string Remedy { get; } = remedy;

    internal static EngineException NoSuchRun(string id) =>
        new(EngineError.NotFound, $"There is no run '{id}'.", "'bilevel runs list' shows the ones there are.");

    internal static EngineException Interrupted(string id) =>
        new(EngineError.Conflict, $"Run {id} was cut off at its work.", $"Continue it with 'bilevel runs resume {id}'.");
}

/// <summary>Why an engine did not do what it was asked.</summary>
public enum EngineError
{
    /// <summary>No run has that id.</summary>
    NotFound,

    /// <summary>The run's state does not allow it, or the key was used for something else.</summary>
    Conflict,

    /// <summary>The queue of runs is full. Nothing was stored, and the request may be sent again later.</summary>
    Busy,

    /// <summary>The cluster or its store cannot be reached just now. The request may be sent again with the same key.</summary>
    Unavailable,

    /// <summary>A fault of the product or of the machine.</summary>
    Fault,

    /// <summary>The server wants a token, or the one given does not allow this.</summary>
    Denied,
}
