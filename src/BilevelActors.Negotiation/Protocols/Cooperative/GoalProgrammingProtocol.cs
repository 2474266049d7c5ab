using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Proposals;

namespace BilevelActors.Negotiation.Protocols.Cooperative;

/// <summary>
/// Pramanik and Dey (2011): within the parties' preference bounds, minimise the sum of (1 - satisfaction) / |worst - best|.
/// Those weights depend on the objectives' units, so max-min is offered too.
/// </summary>
internal sealed class GoalProgrammingProtocol(
    CrispModel model, ImmutableArray<CrispObjective> unfavourable, string method, ImmutableArray<string> compared)
    : CooperativeProtocol(model, unfavourable, method, compared)
{
    public static ImmutableArray<string> Methods { get; } = ["weighted-goals", "max-min"];

    protected override Round Propose(string method, JointProblem problem, Agenda agenda)
    {
        var found = method == Methods[0] ? problem.ParetoOptimal(LeastShortfall(problem)) : problem.MaxMinThenTotal(ceiling: 1);
        var result = ResultOf(found, method, problem, agenda);
        if (result.Plan is not { } plan)
        {
            return new(agenda.Number, result);
        }

        var (squares, withoutRatio) = (0.0, new List<string>());
        foreach (var (range, value) in agenda.Ranges.Zip(plan.Objectives.Select(objective => objective.Value)))
        {
            // Goals come and go, so distances are taken from the best and worst values, which keeps rounds comparable.
            var scale = Scale.Of(range) ?? Scale.Of(range, agenda.GoalFor(range))!.Value;
            if (!scale.IsFlat)
            {
                var ratio = Ratio(range.Sense, scale, value);
                withoutRatio.AddRange(ratio is null ? [range.Objective] : []);
                squares += Math.Pow((1 - (ratio ?? scale.LevelAt(value))) / scale.Width, 2);
            }
        }

        var notes = withoutRatio.Select(name =>
            $"For {name}, the distance uses the satisfaction: its value and its best value have no meaningful ratio.");
        return new(agenda.Number, result with { Notes = result.Notes.AddRange(notes) }) { Distance = Math.Sqrt(squares) };
    }

    /// <summary>The closeness of a value to the best one, unless either is zero or their signs differ.</summary>
    private static double? Ratio(Sense sense, Scale scale, double value) =>
        Math.Sign(value) != Math.Sign(scale.Full) || Math.Min(Math.Abs(value), Math.Abs(scale.Full)) <= 1e-9 * scale.Width
            ? null
            : sense == Sense.Minimize ? scale.Full / value : value / scale.Full;

    private static JointPlan LeastShortfall(JointProblem problem)
    {
        // Dividing by the largest weight keeps the costs above the solver's tolerance whatever the units.
        var narrowest = problem.Stakes.Select(stake => stake.Scale.Width).DefaultIfEmpty(1).Min();
        return problem.PlanOf(problem.Solve(problem.Extended(
            problem.Stakes.Select(stake => new CrispVariable($"shortfall of {stake.Name}", 0, double.PositiveInfinity)),
            problem.Stakes.Select((stake, index) => stake.Level.Plus(problem.Added + index, 1, atLeast: 1)),
            new("weighted shortfall", Sense.Minimize,
                [.. problem.Stakes.Select((stake, index) => new Term(problem.Added + index, narrowest / stake.Scale.Width))]))));
    }
}
