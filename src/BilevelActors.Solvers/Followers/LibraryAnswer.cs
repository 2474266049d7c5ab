using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;

namespace BilevelActors.Solvers.Followers;

/// <summary>A follower's best answer to one decision, from OR-Tools. It takes followers of any size.</summary>
internal static class LibraryAnswer
{
    /// <exception cref="NumericalTroubleException">No answer could be proved best.</exception>
    public static FollowerAnswer Of(
        FollowerProblem problem,
        double[] decision,
        ImmutableArray<Term> tieBreak,
        CancellationToken cancellation
    )
    {
        var objectives = tieBreak.IsDefaultOrEmpty
            ? problem.Objectives
            : problem.Objectives.Add(new("tie-break", Sense.Minimize, tieBreak));
        var solutions = LinearSolver.SolveInTurn(RegionAt(problem, decision), objectives, cancellation).ToList();
        cancellation.ThrowIfCancellationRequested();
        var onlyTieBreakIsUnbounded = solutions.Count > problem.Objectives.Length && solutions[^1].Values is null;
        var last = onlyTieBreakIsUnbounded ? solutions[^2] : solutions[^1];
        return last.IsDecided ? new(last.Status, last.Values) : throw new NumericalTroubleException();
    }

    /// <summary>What the follower may choose from once the leader has decided.</summary>
    public static LinearProblem RegionAt(FollowerProblem problem, double[] decision)
    {
        var own = problem.Variables.Length;
        CrispRow Settled(CrispRow row)
        {
            var (taken, seesLeader) = (0.0, false);
            foreach (var term in row.Terms)
            {
                if (term.Variable >= own)
                {
                    (taken, seesLeader) = (taken + (term.Coefficient * decision[term.Variable - own]), true);
                }
            }

            return seesLeader
                ? new(row.Name, row.Terms.RemoveAll(term => term.Variable >= own), row.Lower - taken, row.Upper - taken)
                : row;
        }

        return new(problem.Variables, ImmutableArray.CreateRange(problem.Rows, Settled), CrispObjective.None);
    }
}
