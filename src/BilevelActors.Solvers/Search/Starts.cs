using BilevelActors.Solvers.Search.Space;
using BilevelActors.Solvers.Search.Trials;

namespace BilevelActors.Solvers.Search;

/// <summary>
/// The population that a search starts from: random decisions, of which those that do not hold are drawn towards one that does.
/// </summary>
internal static class Starts
{
    private const int Corners = 6;
    private const int Retreats = 4;

    /// <summary>
    /// Beyond this many variables a corner is dear, and is sought only when followers are left without answers.
    /// </summary>
    private const int MostForCheapCorners = 2000;

    public static List<Trial> Of(SearchRun run, int count)
    {
        var (moves, earlier) = (run.Moves, run.Archive.Members.Order(run.Aim).Take(count / 4).ToList());

        // The plans of earlier legs are answered anew, since the followers now break their ties another way.
        var trials = run.Try(
        [
            .. earlier.Select(trial => new Proposal(trial.Decision)),
            .. Enumerable.Range(0, count - earlier.Count).Select(_ => new Proposal(moves.Anywhere())),
        ]);
        var isSmall = run.Model.Variables.Length <= MostForCheapCorners;
        if (!run.Best!.Holds && (isSmall || !run.Best.IsAnswered))
        {
            trials = [.. trials.Concat(InJointRegion(run, isSmall ? Corners : 2)).Order(run.Aim).Take(count)];
        }

        for (var retreat = 0; retreat < Retreats; retreat++)
        {
            var havens = trials.FindAll(trial => trial.Holds) is { Count: > 0 } holding ? holding : [run.Best];
            var astray = trials.FindAll(trial => !havens.Contains(trial));
            var drawnIn = run.Try(astray.ConvertAll(trial =>
                new Proposal(moves.Between(trial.Decision, havens[run.Random.Next(havens.Count)].Decision, 0.5), trial)));
            var better = astray.Zip(drawnIn, (before, after) => run.Aim.Prefers(before, after) ? before : after);
            trials = [.. trials.Except(astray), .. better];
        }

        run.Record();
        return trials;
    }

    /// <summary>Corners of the region that all rows allow, and the points between them.</summary>
    private static List<Trial> InJointRegion(SearchRun run, int count)
    {
        var corners = Enumerable.Range(0, count).Select(_ => JointRegion.RandomCorner(run.Model, run.Box, run.Random, run.Stop))
            .TakeWhile(corner => corner is not null).OfType<double[]>().ToList();
        var middles = corners.SelectMany((one, index) => corners.Take(index).Select(other => run.Moves.Between(one, other, 0.5)));
        return run.Try([.. corners.Concat(middles).Select(decision => new Proposal(decision))]);
    }
}
