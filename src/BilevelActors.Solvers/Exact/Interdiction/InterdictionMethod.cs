using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Forms;
using BilevelActors.Numerics;
using BilevelActors.Numerics.Simplex;
using BilevelActors.Solvers.Exact.Branching;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Solvers.Exact.Interdiction;

/// <summary>
/// For a leader that switches off what its followers would use, in order to keep their profits low. The search runs on the
/// leader's variables alone, with one more for each follower's profit.
/// </summary>
internal sealed class InterdictionMethod : IExactMethod
{
    public string Name => "interdiction";

    public ModelForm Takes => ModelForm.MixedIntegerBilevel & ~ModelForm.CouplingRows;

    public string? UnmetNeed(CrispModel model) =>
        model.FollowerProblems.FirstOrDefault(follower => Target.Of(follower, model) is null) is { } other
            ? $"The leader does not only switch off variables of {other.Name}, or that can make an answer infeasible."
            : null;

    public StageOutcome? Optimize(Stage stage, SolveContext context)
    {
        var (model, cost) = (stage.Model, stage.Objective.AsCost().Terms);
        var targets = model.FollowerProblems.Select(follower => Target.Of(follower, model)!).ToList();
        var weights = targets.Select((target, index) => WeightOf(target, cost.Among(model.Followers[index].Variables))).ToList();
        if (!weights.TrueForAll(weight => weight > 0))
        {
            return null;
        }

        var book = new AnswerBook(model, [], context);
        var first = book.At(new double[model.Variables.Length], _ => true);
        if (Array.Exists(first, answer => answer?.Values is null))
        {
            // Switching off makes no answer feasible or infeasible, and bounds no profit that was unbounded.
            return Array.Exists(first, answer => answer?.Status is SolveStatus.Infeasible or SolveStatus.Unbounded)
                ? new(SolveStatus.Infeasible)
                : null;
        }

        List<Opponent> followers =
        [
            .. targets.Select((target, index) => new Opponent(
                target, new(target, first[index]!.Values!), ProfitStep(target, model.FollowerProblems[index]), weights[index])),
        ];
        var system = LeaderSystem(model, followers, cost.Among(model.Leader.Variables));
        using var tree = StageSearch.TreeFor(system, stage, context);
        var rule = new InterdictionRule(model, tree, book, followers);
        rule.AddFirstCuts();
        var outcome = StageSearch.Run(tree, rule, stage, context);
        return tree.HasUndecided && rule.BestPlan is null && !context.Stop.IsCancellationRequested
            ? null
            : outcome with { Values = rule.BestPlan };
    }

    /// <summary>
    /// The factor by which the leader's cost counts a follower's profit, or 0 if it counts anything else of it.
    /// </summary>
    private static double WeightOf(Target target, ImmutableArray<Term> cost)
    {
        var profits = ImmutableArray.CreateRange(cost, term => target.Profits[term.Variable]);
        if (cost.Length == 0 || profits.Contains(0) || cost.Length != target.Profits.Count(profit => profit != 0))
        {
            return 0;
        }

        var weight = cost[0].Coefficient / profits[0];
        var ratios = cost.Zip(profits, (term, profit) => term.Coefficient / profit);
        return ratios.All(ratio => Math.Abs(ratio - weight) <= Tolerances.Proportionality * weight) ? weight : 0;
    }

    private static double ProfitStep(Target target, FollowerProblem follower) =>
        Lattice.StepOf(
            target.Profits.Select((profit, variable) => new Term(variable, profit)).Merged(), new(follower.Variables, []));

    private static LinearSystem LeaderSystem(CrispModel model, List<Opponent> followers, ImmutableArray<Term> ownCost)
    {
        var variables = ImmutableArray.CreateRange(model.Leader.Variables, variable => model.Variables[variable]);
        var rows = model.Leader.Rows.Select(row => row with { Terms = row.Terms.Among(model.Leader.Variables) }).ToList();
        var order = Dominance.RowsFor(followers.ConvertAll(follower => follower.Target), variables, rows, ownCost);
        var profits = followers.Select(follower =>
            new CrispVariable("", double.NegativeInfinity, double.PositiveInfinity, IsInteger: follower.Step > 0));
        var profitCosts = followers.Select(
            (follower, index) => new Term(variables.Length + index, follower.Unit * follower.Weight));
        var system = new LinearSystem(variables.AddRange(profits), [.. rows, .. order]);
        system.SetCost(ownCost.AddRange(profitCosts));
        return system;
    }
}
