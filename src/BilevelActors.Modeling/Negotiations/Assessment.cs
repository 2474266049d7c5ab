namespace BilevelActors.Modeling.Negotiations;

/// <summary>What the operator is told when talks in which policies played are over. It is never shown to a party.</summary>
/// <param name="HasZoneOfAgreement">
/// Whether some plan meets every policy's reservation value and the other parties' standing demands; null when undecided.
/// </param>
/// <param name="IsParetoEfficient">
/// Whether no plan gives some party a greater share than the agreement and none a smaller; null without an agreement, or when
/// undecided.
/// </param>
public sealed record Assessment(bool? HasZoneOfAgreement, bool? IsParetoEfficient);
