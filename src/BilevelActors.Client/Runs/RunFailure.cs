using BilevelActors.Modeling;

namespace BilevelActors.Client;

/// <summary>An error as plain data, which is how it is stored and how it crosses to a client.</summary>
/// <param name="Problem">What went wrong, as a sentence.</param>
/// <param name="Remedy">What to do about it, as a sentence.</param>
/// <param name="Error">The kind of <see cref="EngineException"/>, or null for an <see cref="InputException"/>.</param>
/// <param name="Location">Where the bad input is, when it came from a file.</param>
public sealed record RunFailure(string Problem, string Remedy, EngineError? Error = null, SourceLocation? Location = null)
{
    /// <summary>The exception that this stands for.</summary>
    public Exception ToException() =>
        Error is { } error ? new EngineException(error, Problem, Remedy) : new InputException(Problem, Remedy, Location);

    internal static RunFailure Of(Exception exception) => exception switch
    {
        InputException input => new(input.Problem, input.Remedy, Location: input.Location),
        EngineException engine => new(engine.Problem, engine.Remedy, engine.Error),
        OutOfMemoryException =>
            new("The engine ran out of memory.", "Give it more, or make the model smaller.", EngineError.Fault),
        _ => new(exception.Message, "This is a fault of the product: please report it with the model.", EngineError.Fault),
    };
}
