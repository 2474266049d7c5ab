using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Solvers.Conflicts;
using BilevelActors.Solvers.Verifying;

namespace BilevelActors.Solvers.Leader;

/// <summary>The whole exact chain: optimise, then verify the plan or explain why there is none.</summary>
internal static class ExactSolve
{
    /// <param name="model">The model.</param>
    /// <param name="context">Its options say which objective comes first.</param>
    /// <param name="explain">Whether to search for the conflict of an infeasible model.</param>
    public static SolveResult Run(CrispModel model, SolveContext context, bool explain = true)
    {
        SolveResult Attempt() => FirstObjective(model, context.Options) is { } first
            ? Report(model, Lexicographic.Favouring(model, first, context), first, context, explain)
            : Balance(model, PayoffTable.Of(model, context), context, explain);

        // Verification calls for exact arithmetic when it withholds a plan.
        var (wasExact, result) = (context.Rationals.IsCalledFor, Attempt());
        return !wasExact && context.Rationals.IsCalledFor && context.Rationals.Takes(model)
            && !context.Stop.IsCancellationRequested
            ? Attempt()
            : result;
    }

    /// <summary>The verified compromise among the leader's objectives.</summary>
    public static SolveResult Balance(CrispModel model, PayoffTable table, SolveContext context, bool explain)
    {
        var outcome = Compromise.Optimize(model, table, context);
        var satisfaction = table.IsComplete && outcome.Values is { } plan ? table.SatisfactionAt(plan) : [];
        var result = Report(
            model,
            outcome,
            Compromise.Goal,
            _ => (Sense.Maximize, satisfaction.Min(each => each.Level)),
            context,
            explain
        );
        return result.Plan is null ? result : result with { Satisfaction = satisfaction };
    }

    /// <summary>The objective that comes first, or null when several are to be balanced.</summary>
    /// <exception cref="InputException">The options name an objective that the leader does not have.</exception>
    public static CrispObjective? FirstObjective(CrispModel model, SolveOptions options)
    {
        var objectives = model.Leader.Objectives;
        if (options.Objective is not { } name)
        {
            return objectives.Length == 1 ? objectives[0] : null;
        }

        return objectives.FirstOrDefault(objective => objective.Name == name)
            ?? throw new InputException(
                $"{model.Leader.Name} has no objective named '{name}'.",
                $"Choose one of: {string.Join(", ", objectives.Take(20).Select(objective => objective.Name))}."
            );
    }

    /// <summary>Turns the outcome for one objective into a verified result.</summary>
    public static SolveResult Report(
        CrispModel model,
        StageOutcome outcome,
        CrispObjective goal,
        SolveContext context,
        bool explain = true
    ) => Report(model, outcome, goal.Name, goal.ValueOf, context, explain);

    /// <summary>The same for a goal that is not linear.</summary>
    public static SolveResult Report(
        CrispModel model,
        StageOutcome outcome,
        string goal,
        Func<double[], (Sense, double)> valueOf,
        SolveContext context,
        bool explain
    )
    {
        var result = new SolveResult(outcome.Status, outcome.Method) { Goal = goal, Notes = outcome.Notes };
        result = outcome switch
        {
            { Status: SolveStatus.Infeasible } when explain => Explained(result, Infeasibility.Of(model, context)),
            { Status: SolveStatus.Unbounded, Notes.IsEmpty: true } => result with { Notes = [$"{goal} improves without limit."] },
            { Status: SolveStatus.Optimal or SolveStatus.Feasible, Values: { } values } => Verified(
                result,
                model,
                values,
                context
            ),
            _ => result,
        };

        if (outcome.Bound is { } bound && double.IsFinite(bound))
        {
            if (result.Plan is not null)
            {
                // Rounding may leave the plan a hair beyond its own bound.
                var (sense, value) = valueOf(outcome.Values!);
                bound = (sense == Sense.Minimize ? Math.Min(bound, value) : Math.Max(bound, value)) + 0.0;
                var status = RelativeGap.IsClosed(value, bound, context.Options.Gap) ? result.Status : SolveStatus.Feasible;
                result = result with { Status = status, Bound = bound, Gap = RelativeGap.Between(value, bound) };
            }
            else if (outcome.Status == SolveStatus.Stopped)
            {
                result = result with { Bound = bound };
            }
        }

        return result with
        {
            Phases = context.Clock.Phases,
        };
    }

    private static (Sense Sense, double Value) ValueOf(this CrispObjective objective, double[] plan) =>
        (objective.Sense, objective.ValueAt(plan));

    private static SolveResult Explained(SolveResult result, Infeasibility cause) =>
        result with
        {
            Conflict = cause.Conflict,
            Notes = [cause.Sentence, .. result.Notes.Where(note => note != cause.Sentence)],
        };

    private static SolveResult Verified(SolveResult result, CrispModel model, double[] values, SolveContext context)
    {
        var verification = PlanVerifier.TryVerify(model, values, context);
        if (verification is null)
        {
            return Withheld(result, "a follower's best answer to it could not be decided");
        }

        if (verification.Holds)
        {
            return result with { Plan = verification.Plan, Verified = true };
        }

        context.Rationals.IsCalledFor = true;
        return Withheld(result, verification.Broken.IsEmpty
            ? $"{verification.Followers.First(regret => regret.Deviates).Follower} would deviate from it"
            : $"it breaks {verification.Broken[0].Name}");
    }

    private static SolveResult Withheld(SolveResult result, string cause) => result with
    {
        Status = SolveStatus.Stopped,
        Notes = [$"The plan that was found is withheld, because {cause}. {StageNotes.Rescale}"],
    };
}
