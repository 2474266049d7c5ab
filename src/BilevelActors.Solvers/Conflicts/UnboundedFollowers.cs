using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;

namespace BilevelActors.Solvers.Conflicts;

/// <summary>A follower's improving directions do not depend on the leader's decision, so one test covers every decision.</summary>
internal static class UnboundedFollowers
{
    /// <summary>The first follower that can improve an objective without limit wherever it has a feasible answer.</summary>
    public static (string Follower, string Objective)? First(CrispModel model, CancellationToken stop)
    {
        static double Closed(double limit) => double.IsFinite(limit) ? 0 : limit;

        foreach (var follower in model.FollowerProblems)
        {
            var own = follower.Variables.Length;
            var directions = new LinearProblem(
                [
                    .. follower.Variables.Select(variable => new CrispVariable(
                        variable.Name,
                        Closed(variable.Lower),
                        Closed(variable.Upper)
                    )),
                ],
                [
                    .. follower.Rows.Select(row => new CrispRow(
                        row.Name,
                        row.Terms.RemoveAll(term => term.Variable >= own),
                        Closed(row.Lower),
                        Closed(row.Upper)
                    )),
                ],
                CrispObjective.None
            );
            foreach (
                var (best, objective) in LinearSolver.SolveInTurn(directions, follower.Objectives, stop).Zip(follower.Objectives)
            )
            {
                if (best.Status == SolveStatus.Unbounded)
                {
                    return (follower.Name, objective.Name);
                }
            }
        }

        return null;
    }
}
