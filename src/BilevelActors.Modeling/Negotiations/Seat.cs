namespace BilevelActors.Modeling.Negotiations;

/// <summary>Who plays a party. A seat under the party's own name beats one for its family, which beats <c>*</c>.</summary>
/// <param name="Party">A party's name, a family such as <c>plant[*]</c>, or <c>*</c> for all.</param>
/// <param name="Policy">The policy that plays it, or null for a person or a script.</param>
public sealed record Seat(string Party, Policy? Policy = null)
{
    /// <summary>The name of the seat that covers every party.</summary>
    public const string Everyone = "*";

    /// <summary>For a seat without a policy: whether the next round waits until this party has moved.</summary>
    public bool IsAwaited { get; init; }

    /// <summary>Where the seat was written, for error messages.</summary>
    public SourceLocation? Place { get; init; }

    /// <summary>The names under which a party can be addressed, the most specific first.</summary>
    internal static string[] NamesFor(string party) => party.IndexOf('[', StringComparison.Ordinal) is var bracket and > 0
        ? [party, $"{party[..bracket]}[*]", Everyone]
        : [party, Everyone];
}
