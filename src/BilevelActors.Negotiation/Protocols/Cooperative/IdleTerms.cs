using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Negotiation.Protocols.Cooperative;

/// <summary>
/// Notes on what a party may state under <c>satisficing</c> to no effect. They name no objective, so every party is shown them.
/// </summary>
internal static class IdleTerms
{
    /// <summary>Satisfactions that are nearer than this differ by the iteration's rounding.</summary>
    private const double Tolerance = 1e-6;

    /// <summary>What the method itself takes no account of.</summary>
    public static IEnumerable<string> NotesOn(string method, ImmutableArray<Stake> stakes, Weights weights)
    {
        var isWeighted = method == ComparisonMethods.WeightedSumName;
        var mains = stakes.RemoveAll(stake => !stake.IsMain);
        if (!isWeighted && weights.AreStated)
        {
            yield return $"Weights change nothing under {method}. They count under the method weighted-sum.";
        }

        if (isWeighted && !stakes.IsEmpty && stakes.All(stake => weights.Of(stake) == 0))
        {
            yield return "Every weight is zero, so this is just one of the Pareto optimal plans. Give some objective a weight.";
        }

        if (isWeighted && mains.Any(weights.IsStatedFor))
        {
            yield return "A main objective with a stated weight counts by that weight, and not twice.";
        }

        if (!isWeighted && !mains.IsEmpty && method is not (ReferenceLevels.Name or ComparisonMethods.LexicographicName))
        {
            yield return $"A main objective changes nothing under {method}. "
                + "It counts under the methods reference-levels, weighted-sum and lexicographic.";
        }
    }

    /// <summary>Whether the reference levels lead to one plan whichever objective is the main one.</summary>
    /// <param name="round">The proposal.</param>
    /// <param name="others">The rounds for the other main objectives, which are worked out only as far as needed.</param>
    /// <param name="stakes">The objectives with a trade-off.</param>
    public static IEnumerable<string> NotesOnMain(Round round, IEnumerable<Round> others, ImmutableArray<Stake> stakes)
    {
        if (stakes.Length > 1 && LevelsIn(round, stakes) is { } levels
            && (FallShortAlike(round, levels) || others.All(other => AreNear(levels, LevelsIn(other, stakes)))))
        {
            yield return "The main objective changes nothing here: whichever is named, this is the plan. "
                + "To favour an objective, bound it, or give the others goals that are easier to meet.";
        }
    }

    /// <summary>
    /// A Pareto optimal plan that misses every first reference level by the same amount solves the first iteration for any main
    /// objective. All levels then fall alike, so it solves every later one too.
    /// </summary>
    private static bool FallShortAlike(Round round, double[] levels)
    {
        var shortfalls = round.Reference.Zip(levels, (reference, level) => reference.First - level).ToList();
        return shortfalls.Min() > Tolerance && shortfalls.Max() - shortfalls.Min() <= 1e-9;
    }

    private static bool AreNear(double[] one, double[]? other) =>
        other is not null && one.Zip(other).All(pair => Math.Abs(pair.First - pair.Second) <= Tolerance);

    private static double[]? LevelsIn(Round round, ImmutableArray<Stake> stakes)
    {
        if (round.Result is not { Status: SolveStatus.Optimal, Plan: { } plan })
        {
            return null;
        }

        double[] values = [.. plan.Variables.Select(variable => variable.Value)];
        return [.. stakes.Select(stake => stake.Level.ValueAt(values))];
    }
}
