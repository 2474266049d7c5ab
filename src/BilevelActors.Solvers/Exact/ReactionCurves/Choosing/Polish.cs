using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;

namespace BilevelActors.Solvers.Exact.ReactionCurves.Choosing;

/// <summary>Improves a plan without proof: each follower in turn moves to its cheapest corner that keeps every row.</summary>
internal static class Polish
{
    public static Choice Of(ChoiceProblem problem, double[] plan, double gap, CancellationToken stop)
    {
        var (picks, values) = problem.PartsOf(plan);
        var rows = problem.Own.Rows;
        var held = picks.Select((pick, follower) => problem.FixedMenu(follower, pick)).ToArray();
        var activities = rows.Select(row => row.Terms.ValueAt(values)).ToArray();
        Array.ForEach(held, menu => Shift(activities, menu, 1));

        bool Keeps(Menu menu, ReadOnlySpan<double> now, ReadOnlySpan<double> next)
        {
            for (var effect = 1; effect < menu.Stride; effect++)
            {
                var (row, change) = (menu.Rows[effect - 1], next[effect] - now[effect]);
                if (
                    Math.Abs(change) > Tolerances.Negligible * Math.Abs(now[effect])
                    && (change > 0 ? activities[row] + change > rows[row].Upper : activities[row] + change < rows[row].Lower)
                )
                {
                    return false;
                }
            }

            return true;
        }

        for (var follower = 0; follower < picks.Length && !stop.IsCancellationRequested; follower++)
        {
            var menu = problem.MenuOf(follower, upToJumps: false);
            foreach (var option in menu.Options)
            {
                for (var corner = 0; corner < option.Shape.Corners.Length; corner++)
                {
                    var now = held[follower].Options[0].Effects;
                    var next = option.Effects.AsSpan(corner * menu.Stride, menu.Stride);
                    if (
                        now[0] - next[0] > Tolerances.Negligible * Math.Abs(now[0])
                        && menu.Admits(option.Shape.Corners[corner])
                        && Keeps(menu, now, next)
                    )
                    {
                        Shift(activities, held[follower], -1);
                        picks[follower] = new(option.Piece, option.Shape.Corners[corner]);
                        held[follower] = menu.FixedAt(picks[follower]);
                        Shift(activities, held[follower], 1);
                    }
                }
            }
        }

        var rest = problem.Own.Objective.Terms.IsEmpty ? null : ChoiceMilp.Solve(problem.Own, held, gap, default, stop);
        return new(SolveStatus.Feasible) { Picks = picks, Own = rest?.Picks is null ? values : rest.Own };
    }

    private static void Shift(double[] activities, Menu held, double sign) =>
        held.AddTo(activities, held.Options[0].Effects, sign);
}
