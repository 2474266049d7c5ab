using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Negotiation.Proposals;

/// <summary>Rows and objectives made of satisfaction levels, each a linear function of the plan.</summary>
internal static class Levels
{
    public const string Least = "least satisfaction";

    /// <summary><c>level + factor * variable &gt;= limit</c>.</summary>
    public static CrispRow Plus(this CrispObjective level, int variable, double factor, double atLeast) =>
        CrispRow.AtLeast(level.Name, level.Terms.Add(new(variable, factor)), atLeast - level.Constant);

    /// <summary><c>1 - level</c>.</summary>
    public static CrispObjective Loss(CrispObjective level) => level.AsCost() with { Constant = 1 - level.Constant };

    /// <summary>
    /// Opposed objectives cancel to rounding errors, which a solver would take for costs, so those are dropped.
    /// </summary>
    public static CrispObjective Sum(IReadOnlyCollection<CrispObjective> levels)
    {
        var terms = levels.SelectMany(level => level.Terms).ToList();
        var sizes = terms
            .AggregateBy(term => term.Variable, 0.0, (size, term) => size + Math.Abs(term.Coefficient))
            .ToDictionary();
        var sum = terms.Merged().RemoveAll(term => Math.Abs(term.Coefficient) <= 1e-12 * sizes[term.Variable]);
        return new("total satisfaction", Sense.Maximize, sum, levels.Sum(level => level.Constant));
    }

    /// <summary>What a plan, whose objectives are in the order of the ranges, gives each objective that has a scale.</summary>
    public static ImmutableArray<ObjectiveSatisfaction> Rate(Plan plan, Agenda agenda) =>
        [
            .. agenda.Ranges
                .Zip(
                    plan.Objectives, (range, value) => Scale.Of(range, agenda.GoalFor(range))?.Rate(value.Name, value.Value))
                .OfType<ObjectiveSatisfaction>(),
        ];

    /// <summary>
    /// Closes the open ends of a range with the objective's values in plans that are best for other objectives.
    /// </summary>
    public static ObjectiveRange Closed(ObjectiveRange range, IReadOnlyCollection<double> values)
    {
        if (range is { Best: not null, Worst: not null } || values.Count == 0)
        {
            return range;
        }

        var worse = range.Sense == Sense.Minimize ? 1 : -1;
        var best = range.Best ?? values.MinBy(value => worse * value);
        var worst = range.Worst ?? values.MaxBy(value => worse * value);
        if (Scale.IsRounding(worse * (worst - best), best))
        {
            (best, worst) = range.Worst is null
                ? (best, best + (worse * Scale.StandIn(best)))
                : (worst - (worse * Scale.StandIn(worst)), worst);
        }

        return range with { Best = best, Worst = worst, IsEstimated = true };
    }
}
