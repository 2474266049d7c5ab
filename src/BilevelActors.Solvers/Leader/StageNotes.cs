using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Solvers.Leader;

/// <summary>The sentences that more than one method puts in a result.</summary>
internal static class StageNotes
{
    public const string Rescale = "Bound the variables, or rescale the model so that its numbers are closer in size.";

    public const string Undecided =
        $"Part of the search could not be decided, in floating point or within the budget for exact arithmetic. {Rescale}";

    public static string NotAttained(CrispObjective objective) =>
        $"The best value of {objective.Name} is a limit that is not attained: at the limit itself, a follower would switch to " +
        "another answer. The plan stays less than a millionth short of that jump.";

    public static string EndlessTieBreak(CrispObjective first, CrispObjective later) =>
        $"Among the plans that are best for {first.Name}, {later.Name} improves without limit.";
}
