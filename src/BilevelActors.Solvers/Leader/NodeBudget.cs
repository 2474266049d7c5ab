using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Solvers.Leader;

/// <summary>
/// The budgets of searches that owe no proof. They are counted in nodes, so that no result depends on timing. Among many
/// followers, prices leave a small gap that further branching hardly narrows.
/// </summary>
internal static class NodeBudget
{
    /// <summary>With more followers than this, the leader's rows are priced and ties are only polished.</summary>
    public const int ManyFollowers = 40;

    /// <summary>A node of the project's own trees is about this much cheaper than one of SCIP's.</summary>
    public const int OwnNodesForEach = 20;

    /// <summary>With more followers than this, branching alone is not expected to end.</summary>
    public const int MostFollowersOfAProof = 200;

    private const int AmongMany = 100;

    public static bool HasManyFollowers(this CrispModel model) => model.Followers.Length > ManyFollowers;

    /// <summary>
    /// Whether there are many followers, each with a quota of its own. A shared quota binds their answers together, so prices
    /// say little and no follower can move while the others stay.
    /// </summary>
    public static bool HasManySeparateFollowers(this CrispModel model)
    {
        var seen = new HashSet<int>();
        return model.HasManyFollowers() && model.FollowerProblems.All(follower => follower.Seen switch
        {
            [] => true,
            [var quota] => seen.Add(quota),
            _ => false,
        });
    }

    /// <summary>Whether branching alone could take hours to show that no plan exists, where prices cannot.</summary>
    public static bool IsBeyondProof(this CrispModel model) =>
        model.Followers.Length > MostFollowersOfAProof && model.HasManySeparateFollowers();

    /// <summary>For a plan that parties may agree on.</summary>
    public static int ForAPlan(CrispModel model) =>
        model.HasManySeparateFollowers() ? AmongMany : model.HasManyFollowers() ? 2_000 : 20_000;

    /// <summary>For one of many searches that describe a model or explain a round.</summary>
    public static int ForAFigure(CrispModel model) => model.HasManyFollowers() ? AmongMany : 2_000;
}
