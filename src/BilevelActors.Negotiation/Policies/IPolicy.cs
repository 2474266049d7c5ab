using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Negotiation.Policies;

/// <summary>
/// A rule of your own that plays a party. One object plays every seat that names it, from several threads at once, and may be
/// asked the same question again after a restart. So its answer must follow from the view alone.
/// </summary>
public interface IPolicy
{
    /// <summary>What seats call it: up to 64 letters, digits, <c>-</c> and <c>_</c>, and not a built-in policy's name.</summary>
    string Name { get; }

    /// <summary>
    /// Answers the round on the table, or makes an opening move before the first. It may block, for up to 30 seconds.
    /// </summary>
    /// <param name="view">All that the party may see.</param>
    /// <param name="cancellation">Fires when the answer is no longer wanted.</param>
    /// <returns>
    /// What the party states: it accepts, leaves, or asks for another round with any other position. Null says nothing. From the
    /// round of the seat's deadline on, a party that does not accept leaves.
    /// </returns>
    Position? Answer(PolicyView view, CancellationToken cancellation);
}
