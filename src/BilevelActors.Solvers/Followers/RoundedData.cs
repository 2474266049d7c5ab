using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics.Rationals;

namespace BilevelActors.Solvers.Followers;

/// <summary>
/// Coefficients that are themselves rounded, such as discount factors, can hide a follower's ties from exact arithmetic.
/// </summary>
internal static class RoundedData
{
    /// <summary>Whether the last digits of its coefficients could break a tie that floating point still sees.</summary>
    public static bool MayHideTies(this FollowerProblem follower) =>
        follower.Rows.Select(row => row.Terms).Concat(follower.Objectives.Select(objective => objective.Terms))
            .Any(terms => terms.Any(term => IntendedValue.IsRounded(term.Coefficient)));

    /// <summary>Whether such a tie would be for a later objective of its own to break, and not for the leader.</summary>
    public static bool MayHideOwnTies(this FollowerProblem follower) => follower.Objectives.Length > 1 && follower.MayHideTies();
}
