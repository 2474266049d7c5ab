using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Solvers.Followers;
using BilevelActors.Solvers.Leader;
using BilevelActors.Solvers.Search.Annealing;
using BilevelActors.Solvers.Simulating;
using BilevelActors.Solvers.Verifying;

namespace BilevelActors.Solvers.Search;

/// <summary>How each follower answers during a search, and so what can be verified of a plan afterwards.</summary>
internal sealed class SearchCheck(CrispModel model, IReadOnlyList<(int Owner, ChanceRow Row)> chanceRows, SolveContext context)
{
    private readonly Dictionary<int, ImmutableArray<ChanceRow>> followerRows = chanceRows
        .Where(each => each.Owner != CrispModel.LeaderOwned)
        .GroupBy(each => each.Owner, each => each.Row.Renumbered(variable => LocalIndex(model, each.Owner, variable)))
        .ToDictionary(rows => rows.Key, rows => rows.ToImmutableArray());

    /// <summary>The <see cref="Trials.Questioner"/> of the search.</summary>
    public FollowerQuestion Question(int follower, double[][] decisions, ImmutableArray<Term> tieBreak) =>
        followerRows.TryGetValue(follower, out var rows) ? new ChanceQuestion(decisions, tieBreak, rows)
        : UsesArchive(follower) ? new ArchiveQuestion(decisions, context.Options.Seed)
        : new AnswerQuestion(decisions, tieBreak);

    /// <summary>
    /// A plan as a result, or null when it breaks a row or a follower that was to give its best answer would deviate.
    /// </summary>
    public SolveResult? ResultOf(double[] plan)
    {
        if (PlanVerifier.TryVerify(model, plan, context) is not { } verification)
        {
            return null;
        }

        var deviating = Enumerable.Range(0, model.Followers.Length)
            .Where(follower => verification.Followers[follower].Deviates).ToList();
        if (!verification.Broken.IsEmpty
            || !PlanVerifier.Breaches([], chanceRows.Select(each => each.Row.TangentAt(plan)), plan).IsEmpty
            || deviating.Exists(follower => !UsesArchive(follower) && !followerRows.ContainsKey(follower)))
        {
            return null;
        }

        // A follower that is content even without its rows of chance is content with them.
        var (unproved, compromising) =
            (deviating.FindAll(followerRows.ContainsKey), deviating.Except(followerRows.Keys).ToList());
        var notes = ImmutableArray.CreateBuilder<string>();
        if (compromising.Count > 0)
        {
            var regret = verification.Followers[compromising[0]];
            var gain = FormattableString.Invariant($"{regret.Gain:G6} in {regret.Objective}");
            notes.Add($"This is not a best response: {Listed(compromising)} took a compromise from an archive. "
                + $"Every constraint holds, but {regret.Follower} would gain {gain} by deviating.");
        }

        if (unproved.Count > 0)
        {
            notes.Add($"The answer of {Listed(unproved)} keeps constraints with random coefficients, "
                + "and is not proved to be a best response.");
        }

        return new(SolveStatus.Feasible, context.Options.Method)
        {
            Plan = verification.Plan,
            Verified = notes.Count == 0,
            Notes = notes.ToImmutable(),
        };
    }

    private static int LocalIndex(CrispModel model, int follower, int variable) => model.OwnerOf(variable) == follower
        ? model.Followers[follower].Variables.BinarySearch(variable)
        : model.Followers[follower].Variables.Length + model.FollowerProblems[follower].Seen.BinarySearch(variable);

    private bool UsesArchive(int follower) => context.Options.FollowerArchives && model.Followers[follower].Objectives.Length > 1;

    private string Listed(List<int> followers) =>
        model.Followers[followers[0]].Name + (followers.Count == 1 ? "" : $" and {followers.Count - 1} more");
}
