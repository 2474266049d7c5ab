using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Solvers.Conflicts;

/// <summary>Why a model has no plan.</summary>
/// <param name="Conflict">The constraints or bounds that cannot hold together.</param>
/// <param name="Sentence">The same in plain words.</param>
internal sealed record Infeasibility(ImmutableArray<string> Conflict, string Sentence)
{
    /// <summary>Beyond this many rows a conflict is sought among the leader's rows only, with the followers taken as they are.</summary>
    private const int RowsSearchedOneByOne = 2000;

    /// <summary>Looks for the simplest cause first: one follower alone, then all rows together, then the followers' own interest.</summary>
    public static Infeasibility Of(CrispModel model, SolveContext context) =>
        context.Clock.Time(
            PhaseClock.Conflict,
            () =>
            {
                context.Report(new SolveProgress(PhaseClock.Conflict));
                var search = new RegionConflict(context.Stop);
                var found = InOneFollower(model, search) ?? InAllRows(model, search) ?? InLeaderRows(model, search, context);
                return context.Stop.IsCancellationRequested || search.IsCutShort
                    ? found with
                    {
                        Sentence = $"{found.Sentence} The search for the cause was cut short, so a smaller conflict may exist.",
                    }
                    : found;
            }
        );

    private static Infeasibility? InOneFollower(CrispModel model, RegionConflict search)
    {
        foreach (var follower in model.FollowerProblems)
        {
            var variables = follower.Variables.AddRange(follower.Seen.Select(seen => model.Variables[seen]));
            if (search.In(new(variables, follower.Rows, CrispObjective.None)) is { } conflict)
            {
                return new(
                    conflict,
                    $"{follower.Name} has no feasible answer, whatever {model.Leader.Name} decides: {CannotHold(conflict)}."
                );
            }
        }

        return null;
    }

    private static Infeasibility? InAllRows(CrispModel model, RegionConflict search)
    {
        var region = model.JointRegion(CrispObjective.None);
        return
            (model.Followers.IsEmpty || region.Rows.Length <= RowsSearchedOneByOne)
            && search.In(region) is { } conflict
            ? new(conflict, $"No plan exists: {CannotHold(conflict)}.")
            : null;
    }

    private static Infeasibility InLeaderRows(CrispModel model, RegionConflict search, SolveContext context)
    {
        var needed = MinimalConflict.Among(
            [.. model.Leader.Rows.GroupBy(row => row.Name)],
            subset =>
            {
                var trial = model.WithLeader([.. subset.SelectMany(rows => rows)], model.Leader.Objectives);
                return search.Refutes(context.Optimize(new Stage(trial, CrispObjective.None, context.Options.Gap)).Status);
            }
        );

        ImmutableArray<string> conflict = [.. needed.Select(rows => rows.Key)];
        return conflict.IsEmpty
            ? InFollowerAnswers(model, search, context)
            : new(conflict, $"No plan exists: {CannotHold(conflict)} once the followers answer in their own interest.");
    }

    private static Infeasibility InFollowerAnswers(CrispModel model, RegionConflict search, SolveContext context)
    {
        if (UnboundedFollowers.First(model, context.Stop) is var (follower, objective))
        {
            return new([objective], $"{follower} has no best answer to any decision: it can improve {objective} without limit.");
        }

        var followersAlone = model.WithLeader([], model.Leader.Objectives).JointRegion(CrispObjective.None);
        return search.In(followersAlone) is { } conflict
            ? new(conflict, $"No plan exists: {CannotHold(conflict)}.")
            : new([], $"No decision within the bounds of {model.Leader.Name} leaves every follower a best answer.");
    }

    private static string CannotHold(ImmutableArray<string> names)
    {
        // Many members of one indexed constraint read better as a count.
        List<string> parts =
        [
            .. names
                .GroupBy(name => name.EndsWith(']') ? name[..Math.Max(0, name.IndexOf('[', StringComparison.Ordinal))] : name)
                .SelectMany(family =>
                    family.Count() > 3 && family.Key.Length > 0 ? [$"{family.Count()} rows of {family.Key}"] : family.ToArray()
                ),
        ];
        if (parts.Count > 8)
        {
            parts = [.. parts[..7], $"{parts.Count - 7} more"];
        }

        var listed = parts.Count == 1 ? parts[0] : $"{string.Join(", ", parts[..^1])} and {parts[^1]}";
        return names.Length == 1 ? $"{listed} cannot hold" : $"{listed} cannot hold together";
    }
}
