namespace BilevelActors.Uncertainty;

/// <summary>The ways of treating uncertain numbers.</summary>
internal enum RuleKind
{
    Expectation,
    Possibility,
    Necessity,
    Feasibility,
    Probability,
    PossibilityAndProbability,
}
