using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Intervals;
using BilevelActors.Modeling.Reductions;
using BilevelActors.Uncertainty;

namespace BilevelActors.Solvers.Intervals;

/// <summary>A single-level interval programme with one objective, in which every coefficient has a sign.</summary>
/// <param name="Model">The model with its fuzzy ends settled.</param>
/// <param name="Objective">The objective to optimise.</param>
internal sealed record IntervalProblem(IntervalModel Model, IntervalObjective Objective)
{
    /// <summary>Plain rows that both ends of the plan must meet.</summary>
    public ImmutableArray<CrispRow> ExtraRows { get; init; } = [];

    /// <summary>Limits that both ends of the objective must keep, each a row whose terms are filled in by the step.</summary>
    public ImmutableArray<CrispRow> ObjectiveLimits { get; init; } = [];

    /// <summary>Whether any coefficient or limit has two different ends.</summary>
    public bool HasWidth => IsWide(Objective.Constant) || Objective.Terms.Any(term => IsWide(term.Coefficient))
        || Model.Leader.Rows.Any(row => IsWide(row.Limit) || row.Terms.Any(term => IsWide(term.Coefficient)));

    /// <exception cref="InputException">The two-step methods cannot take the model.</exception>
    public static IntervalProblem Of(BilevelModel model, string? objective)
    {
        if (!model.Followers.IsEmpty)
        {
            throw new InputException(
                $"Interval plans are for a single decision maker, and this model has the follower {model.Followers[0].Name}.",
                "Move everything into the leader, or replace each interval by a plain or fuzzy number and use the two levels.",
                model.Followers[0].Objectives[0].Location);
        }

        var reduced = IntervalReduction.Reduce(model);
        var objectives = reduced.Leader.Objectives;
        var chosen = objectives.FirstOrDefault(each => each.Name == objective || (objective is null && objectives.Length == 1))
            ?? throw new InputException(
                objective is null
                    ? $"An interval plan serves one objective, and {model.LeaderName} has {objectives.Length}."
                    : $"{model.LeaderName} has no objective named '{objective}'.",
                $"Choose one with --objective: {string.Join(", ", objectives.Take(20).Select(each => each.Name))}.");

        RequireSigns(model, chosen.Name, chosen.Terms);
        foreach (var row in reduced.Leader.Rows)
        {
            RequireSigns(model, row.Name, row.Terms);
        }

        return new(reduced, chosen);
    }

    private static bool IsWide(Interval interval) => interval.Low < interval.High;

    private static void RequireSigns(BilevelModel model, string name, ImmutableArray<IntervalTerm> terms)
    {
        foreach (var term in terms.Where(term => term.Coefficient is { Low: < 0, High: > 0 }))
        {
            throw new InputException(
                $"In '{name}', the coefficient of {model.Variables[term.Variable].Name} may be negative or positive, "
                + "so the two-step method cannot tell which of its ends is cautious.",
                "Narrow the interval to one side of zero, or solve its two halves separately.",
                model.Leader.Rows.Where(row => row.Name == name).Select(row => row.Location).FirstOrDefault()
                ?? model.Leader.Objectives.Where(each => each.Name == name).Select(each => each.Location).FirstOrDefault());
        }
    }
}
