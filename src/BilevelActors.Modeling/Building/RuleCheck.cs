using BilevelActors.Uncertainty;

namespace BilevelActors.Modeling.Building;

/// <summary>Whether a rule suits the numbers and the statement that it stands in.</summary>
internal static class RuleCheck
{
    public static void ForObjective(string name, Rule rule, SourceLocation? location)
    {
        if (!rule.FitsObjectives)
        {
            throw new InputException(
                $"The rule 'at {rule}' is for constraints, but '{name}' is an objective.",
                "Use 'at expectation', 'at possibility P' or 'at necessity P'.",
                location);
        }
    }

    public static void ForNumber(string name, UncertainNumber number, Rule? rule, bool inObjective, SourceLocation? location)
    {
        var kinds = number.Kinds & ~NumberKinds.Interval;
        if (rule is null && kinds != NumberKinds.Plain)
        {
            throw new InputException(
                $"The constraint '{name}' holds {Describe(number)} but has no rule that says how to treat it.",
                $"End it with {RulesFor(kinds, inObjective)}.",
                location);
        }

        if (rule?.Fits(kinds) == false)
        {
            throw new InputException(
                $"The rule 'at {rule}' of '{name}' does not fit {Describe(number)}.",
                $"Use {RulesFor(kinds, inObjective)}.",
                location);
        }

        // A probability so small that its complement rounds to 1 is as bad as 0.
        if (rule is { HasProbability: true } && 1 - rule.RandomLevel is 0 or 1 && number.RandomParts().Any(IsUnbounded))
        {
            throw new InputException(
                $"In '{name}', {Describe(number)} has no finite value at probability {Notation.Of(rule.RandomLevel)}.",
                "Use a probability above 0 and below 1.",
                location);
        }
    }

    private static bool IsUnbounded(RandomNumber number) => number is NormalNumber { Deviation: > 0 };

    private static string Describe(UncertainNumber number) =>
        (number.Kinds & NumberKinds.RandomProduct) != 0 ? $"the product with a random factor {number}"
        : (number.Kinds & NumberKinds.FuzzyRandom) != 0 ? $"the fuzzy random number {number}"
        : (number.Kinds & NumberKinds.Random) != 0 ? $"the random number {number}"
        : $"the fuzzy number {number}";

    private static string RulesFor(NumberKinds kinds, bool inObjective) => kinds switch
    {
        NumberKinds.Fuzzy when inObjective => "'at possibility P', 'at necessity P' or 'at expectation'",
        NumberKinds.Fuzzy => "'at possibility P', 'at necessity P', 'at feasibility P' or 'at expectation'",
        NumberKinds.Random when !inObjective => "'at probability Q', 'at possibility P, probability Q' or 'at expectation'",
        NumberKinds.FuzzyRandom when !inObjective => "'at possibility P, probability Q' or 'at expectation'",
        _ => "'at expectation'",
    };
}
