using BilevelActors.Modeling.Crisp;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Solvers.Exact.ReactionCurves.Decomposing;

/// <summary>Sets the followers that have no curve apart from the many that have one.</summary>
/// <param name="Groups">Those set apart. Followers that see the same decision are in one group, with a curve or not.</param>
internal sealed record Partition(List<List<int>> Groups)
{
    /// <summary>A group is solved by branching, many times over.</summary>
    private const int LargestGroup = 10;

    /// <summary>Prices say little about the groups unless this many followers keep their curves for each one set apart.</summary>
    private const int KeptForEach = 4;

    /// <summary>Null unless some followers lack a curve and many keep theirs.</summary>
    public static Partition? Of(CrispModel model, Func<int, bool> lacksCurve)
    {
        var followers = Enumerable.Range(0, model.Followers.Length);
        if (!model.HasManyFollowers() || !followers.Any(lacksCurve))
        {
            return null;
        }

        var watchers = followers
            .SelectMany(follower => model.FollowerProblems[follower].Seen, (follower, seen) => (follower, seen))
            .ToLookup(each => each.seen, each => each.follower);
        var (groups, apart) = (new List<List<int>>(), new HashSet<int>());
        foreach (var first in followers.Where(lacksCurve).Where(apart.Add))
        {
            List<int> group = [first];
            for (var next = 0; next < group.Count; next++)
            {
                group.AddRange(model.FollowerProblems[group[next]].Seen.SelectMany(seen => watchers[seen]).Where(apart.Add));
                if (group.Count > LargestGroup)
                {
                    return null;
                }
            }

            groups.Add(group);
        }

        return model.Followers.Length - apart.Count >= Math.Max(NodeBudget.ManyFollowers + 1, KeptForEach * apart.Count)
            ? new(groups)
            : null;
    }

    /// <summary>The model in which the groups' variables are the leader's, and their subproblems' rows are left out.</summary>
    public CrispModel Master(CrispModel model, Subproblem[] parts)
    {
        var apart = Groups.SelectMany(group => group).ToHashSet();
        var taken = apart.SelectMany(follower => model.Followers[follower].Variables);
        return new(
            model.Title,
            model.Variables,
            model.Leader with
            {
                Variables = [.. model.Leader.Variables.Concat(taken).Order()],
                Rows = model.Leader.Rows.RemoveAll(row => Array.Exists(parts, part => part.Covers(row))),
            },
            [.. model.Followers.Where((_, follower) => !apart.Contains(follower))]);
    }
}
