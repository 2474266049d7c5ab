namespace BilevelActors.Modeling;

/// <summary>Something in a model that is allowed but may spoil its answer.</summary>
/// <param name="Message">What was noticed and what to do about it.</param>
/// <param name="Location">Where it is, when the model came from a file.</param>
public sealed record ModelWarning(string Message, SourceLocation? Location = null)
{
    /// <summary>The place, if any, and the message.</summary>
    public override string ToString() => Location is null ? Message : $"{Location}: {Message}";
}
