using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Exact.ReactionCurves;
using BilevelActors.Solvers.Exact.ReactionCurves.Choosing;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Solvers.Ranges;

/// <summary>
/// Proves that a corner of a follower's curve is part of some plan. It starts from a plan with slack in the coupling rows and
/// moves that follower alone; where a row then breaks, some others slide along their pieces to mend it.
/// </summary>
internal sealed class RoomMaking : IDisposable
{
    private const int MostHelpers = 100;

    /// <summary>The slack only has to be ample.</summary>
    private const double SlackGap = 0.01;

    private readonly PointLayout layout;
    private readonly Menu[] menus;
    private readonly LinearProblem own;

    /// <summary>Each follower's effects in the plan, and the rows' activities; null when no plan was found.</summary>
    private readonly (double[][] Effects, double[] Activities)? plan;

    /// <summary>For each helper, its variable in <see cref="sliding"/> and how far it can move either way.</summary>
    private readonly Dictionary<int, (int Variable, double Back, double Forth)> helpers = [];
    private readonly ILinearProgram? sliding;
    private readonly double[] ownActivities = [];

    private RoomMaking(CrispModel model, QuotaCurves curves, SolveContext context)
    {
        var problem = new ChoiceProblem(model, CrispObjective.None, [], curves);
        (layout, own, menus) = (problem.Layout, problem.Own, problem.Menus(upToJumps: false));
        if (WithSlack(model, context) is not { } values)
        {
            return;
        }

        var (picks, rest) = problem.PartsOf(values);
        double[][] effects = [.. picks.Select((pick, follower) => problem.FixedMenu(follower, pick).Options[0].Effects)];
        ownActivities = [.. own.Rows.Select(row => row.Terms.ValueAt(rest))];
        double[] activities = [.. ownActivities];
        foreach (var (menu, held) in menus.Zip(effects))
        {
            menu.AddTo(activities, held, 1);
        }

        plan = (effects, activities);
        sliding = own.Rows.Length <= RowPricing.MostRows ? Sliding(picks, rest) : null;
    }

    /// <summary>Null unless the model is solved by reaction curves.</summary>
    public static RoomMaking? Of(CrispModel model, SolveContext context) =>
        QuotaCurves.IfTraced(model, context) is { } curves ? new(model, curves, context) : null;

    /// <summary>
    /// The optimum over one follower's curve; null when the objective concerns others too, or the curve has no end.
    /// </summary>
    public Extreme? ExtremeOf(CrispObjective objective)
    {
        if (layout.Localised(objective.Terms) is not var (follower, terms) || !menus[follower].IsBounded)
        {
            return null;
        }

        var (option, corner, cost) = menus[follower].Least((objective with { Terms = terms }).AsCost());
        var isAttained = menus[follower].Admits(option.Shape.Corners[corner])
            && HasRoomFor(follower, new Anchor(option, corner).EffectsIn(menus[follower]));
        return new Extreme((objective.Sign * cost) + 0.0, isAttained);
    }

    public void Dispose() => sliding?.Dispose();

    /// <summary>A plan that keeps as large a share as it can from the limit of each coupling inequality.</summary>
    private double[]? WithSlack(CrispModel model, SolveContext context)
    {
        var slack = model.Variables.Length;
        IEnumerable<CrispRow> Tightened(CrispRow row)
        {
            if (row.Lower == row.Upper || layout.Localised(row.Terms) is not null)
            {
                return [row];
            }

            ImmutableArray<Term> With(double limit, int side) => row.Terms.Add(new(slack, side * Math.Max(1, Math.Abs(limit))));
            CrispRow[] sides =
                [CrispRow.AtLeast(row.Name, With(row.Lower, -1), row.Lower),
                    CrispRow.AtMost(row.Name, With(row.Upper, 1), row.Upper)];
            return sides.Where(side => double.IsFinite(side.Lower) || double.IsFinite(side.Upper));
        }

        var widened = model.WithLeaderVariables(new CrispVariable("slack", 0, 1))
            .WithLeader([.. model.Leader.Rows.SelectMany(Tightened)], model.Leader.Objectives);
        var stage = new Stage(widened, new("slack", Sense.Maximize, [new(slack, 1)]), SlackGap)
        {
            Nodes = NodeBudget.ForAFigure(model),
        };
        return context.Optimize(stage).Values?[..slack];
    }

    /// <summary>The coupling rows over the leader's remaining continuous variables and the helpers' steps.</summary>
    private ILinearProgram Sliding(Pick[] picks, double[] rest)
    {
        List<CrispVariable> variables =
            [.. own.Variables.Zip(rest, (variable, value) => variable.IsInteger ? new(variable.Name, value, value) : variable)];
        var terms = own.Rows.Select(row => row.Terms.ToList()).ToArray();
        foreach (var follower in Enumerable.Range(0, menus.Length).OrderBy(Menu.Scattered))
        {
            var menu = menus[follower];
            if (helpers.Count == MostHelpers || menu.QuotaIsInteger
                || SegmentThrough(menu, picks[follower].Point) is not var (option, along))
            {
                continue;
            }

            for (var effect = 1; effect < menu.Stride; effect++)
            {
                var (from, to) = (option.Effects[effect], option.Effects[menu.Stride + effect]);
                if (Math.Abs(to - from) > Tolerances.Feasibility * Math.Abs(from))
                {
                    terms[menu.Rows[effect - 1]].Add(new(variables.Count, to - from));
                }
            }

            helpers[follower] = (variables.Count, -along, 1 - along);
            variables.Add(new("step", -along, 1 - along));
        }

        return LinearSolver.Load(
            new([.. variables], [.. own.Rows.Zip(terms, (row, all) => row with { Terms = [.. all] })], CrispObjective.None));
    }

    private static (Option Option, double Along)? SegmentThrough(Menu menu, double[] point)
    {
        foreach (var option in menu.Options)
        {
            if (option.Shape is { Corners: [var from, var to], Rays: [] } && from[^1] != to[^1]
                && Math.Clamp((point[^1] - from[^1]) / (to[^1] - from[^1]), 0, 1) is var along
                && PieceClipping.Between(from, to, along).Zip(point)
                    .All(entry => Math.Abs(entry.First - entry.Second)
                        <= Tolerances.Feasibility * Math.Max(1, Math.Abs(entry.Second))))
            {
                return (option, along);
            }
        }

        return null;
    }

    private bool HasRoomFor(int follower, ReadOnlySpan<double> effects)
    {
        if (plan is not var (held, before))
        {
            return false;
        }

        double[] activities = [.. before];
        menus[follower].AddTo(activities, held[follower], -1);
        menus[follower].AddTo(activities, effects, 1);
        return Array.TrueForAll(menus[follower].Rows, row =>
            Math.Max(own.Rows[row].Lower - activities[row], activities[row] - own.Rows[row].Upper)
                <= Tolerances.Feasibility * Math.Abs(activities[row]))
            || CanBeMended(follower, activities);
    }

    private bool CanBeMended(int follower, double[] activities)
    {
        if (sliding is null)
        {
            return false;
        }

        foreach (var (index, row) in own.Rows.Index())
        {
            var fixedPart = activities[index] - ownActivities[index];
            sliding.SetRowBounds(index, row.Lower - fixedPart, row.Upper - fixedPart);
        }

        var isHelper = helpers.TryGetValue(follower, out var step);
        try
        {
            if (isHelper)
            {
                sliding.SetBounds(step.Variable, 0, 0);
            }

            return sliding.Solve().Status == SolveStatus.Optimal;
        }
        catch (NumericalTroubleException)
        {
            return false;
        }
        finally
        {
            if (isHelper)
            {
                sliding.SetBounds(step.Variable, step.Back, step.Forth);
            }
        }
    }
}
