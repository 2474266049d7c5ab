using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Solvers.Ranges;

/// <summary>The optimum of one objective over all plans.</summary>
/// <param name="Value">Null when it has no limit, or nothing is known of it.</param>
/// <param name="IsAttained">False when the value only bounds the optimum from outside.</param>
internal readonly record struct Extreme(double? Value, bool IsAttained);

/// <summary>
/// Finds the optima of many objectives that each concern one party. A follower's curve bounds its own from outside, and a plan
/// in which the others make room proves that end. The rest are solved exactly, for as long as a budget lasts.
/// </summary>
internal static class AttainableRanges
{
    /// <summary>An exact solve costs about as much for each follower, so the budget is solves times followers.</summary>
    private const int Budget = 8_000;
    private const int FewestSolves = 4;

    /// <param name="model">A model that has a plan.</param>
    /// <param name="objectives">The objectives, each with the sense in which it is wanted.</param>
    /// <param name="context">The way to the followers.</param>
    public static Extreme[] Of(CrispModel model, IReadOnlyList<CrispObjective> objectives, SolveContext context)
    {
        var room = objectives.Count == 0 ? null : RoomMaking.Of(model, context);
        var solves = Math.Max(FewestSolves, Budget / Math.Max(1, model.Followers.Length));
        var extremes = new Extreme[objectives.Count];
        using var owned = room;
        foreach (var (index, objective) in objectives.Index())
        {
            context.Report(new SolveProgress("ranges") { Done = index, Total = objectives.Count });
            var outer = room?.ExtremeOf(objective);
            extremes[index] = outer is { IsAttained: true } reached ? reached
                : (solves-- > 0 ? Solved(model, objective, outer?.Value, context) : null)
                    ?? new(outer?.Value ?? OverOwnRows(model, objective, context.Stop), IsAttained: false);
        }

        return extremes;
    }

    private static Extreme? Solved(CrispModel model, CrispObjective objective, double? outer, SolveContext context)
    {
        // The gap is relative, so a large constant would let it cover the whole range.
        var varying = objective with { Constant = 0 };
        var outcome = context.Optimize(new(model, varying, context.Options.Gap) { Nodes = NodeBudget.ForAFigure(model) });
        if (outcome is { Values: { } plan, Bound: { } bound }
            && RelativeGap.IsClosed(varying.ValueAt(plan), bound, Math.Max(Tolerances.JumpGap, context.Options.Gap)))
        {
            return new(objective.ValueAt(plan) + 0.0, IsAttained: true);
        }

        return outcome.Status == SolveStatus.Unbounded ? new(null, IsAttained: false)
            : outcome.Bound + objective.Constant is { } proved
                ? new Extreme(objective.Sign * Math.Max(objective.Sign * proved, objective.Sign * (outer ?? proved)), false)
                : null;
    }

    /// <summary>The optimum over the rows of the followers concerned, whatever they want and the leader's rows allow.</summary>
    private static double? OverOwnRows(CrispModel model, CrispObjective objective, CancellationToken stop)
    {
        var rows = objective.Terms.Select(term => model.OwnerOf(term.Variable)).Where(owner => owner != CrispModel.LeaderOwned)
            .Distinct().SelectMany(owner => model.Followers[owner].Rows).ToList();
        ImmutableArray<int> used =
            [.. rows.SelectMany(row => row.Terms).Concat(objective.Terms).Select(term => term.Variable).Distinct().Order()];
        ImmutableArray<Term> Local(ImmutableArray<Term> terms) =>
            ImmutableArray.CreateRange(terms, term => term with { Variable = used.BinarySearch(term.Variable) });

        var region = new LinearProblem(
            ImmutableArray.CreateRange(used, variable => model.Variables[variable]),
            [.. rows.Select(row => row with { Terms = Local(row.Terms) })],
            objective with { Terms = Local(objective.Terms) });
        return LinearSolver.Solve(region.WithoutIntegers(), 0, stop) is { Status: SolveStatus.Optimal } best ? best.Value : null;
    }
}
