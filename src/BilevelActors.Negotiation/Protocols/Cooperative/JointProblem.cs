using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Negotiation.Proposals;
using BilevelActors.Solvers.Leader;
using BilevelActors.Solvers.Linear;

namespace BilevelActors.Negotiation.Protocols.Cooperative;

/// <summary>An objective that has a trade-off to make, with its scale in this round.</summary>
internal sealed record Stake(CrispObjective Objective, Scale Scale, bool IsMain)
{
    public string Name => Objective.Name;

    public CrispObjective Level { get; } = Scale.LevelOf(Objective);
}

/// <summary>What a cooperative method found.</summary>
/// <param name="Status">Optimal only if every programme on the way was solved to the end.</param>
/// <param name="Values">The model's variables, when there is a plan.</param>
internal sealed record JointPlan(SolveStatus Status, double[]? Values)
{
    public ImmutableArray<string> Notes { get; init; } = [];
}

/// <summary>One round's region, of all parties' constraints and demands, with the stakes in it.</summary>
internal sealed class JointProblem(LinearProblem region, ImmutableArray<Stake> stakes, SolveContext context)
{
    /// <summary>A gain in total satisfaction below this is rounding.</summary>
    private const double LeastImprovement = 1e-9;

    public LinearProblem Region { get; } = region;

    public ImmutableArray<Stake> Stakes { get; } = stakes;

    /// <summary>The index of the first variable that a method adds.</summary>
    public int Added => Region.Variables.Length;

    public CrispObjective TotalLevel => Levels.Sum([.. Stakes.Select(stake => stake.Level)]);

    public LinearProblem Extended(IEnumerable<CrispVariable> variables, IEnumerable<CrispRow> rows, CrispObjective objective) =>
        new(Region.Variables.AddRange(variables), Region.Rows.AddRange(rows), objective);

    public LinearSolution Solve(LinearProblem problem) => LinearSolver.Solve(problem, context.Options.Gap, context.Stop);

    public JointPlan PlanOf(LinearSolution solution) => new(solution.Status, solution.Values?[..Added]);

    /// <summary>Maximises the least satisfaction, which counts up to <paramref name="ceiling"/>. Its rows come last.</summary>
    public LinearProblem MaxMin(double ceiling) => Extended(
        [new(Levels.Least, double.NegativeInfinity, Stakes.IsEmpty ? 1 : ceiling)],
        Stakes.Select(stake => stake.Level.Plus(Added, -1, atLeast: 0)),
        new(Levels.Least, Sense.Maximize, [new(Added, 1)]));

    /// <summary>The greatest least satisfaction, then the greatest total that keeps it.</summary>
    public JointPlan MaxMinThenTotal(double ceiling)
    {
        var plan = PlanOf(Solve(MaxMin(ceiling)));
        if (plan.Values is not { } values)
        {
            return plan;
        }

        var least = Stakes.Select(stake => stake.Level.ValueAt(values)).Append(ceiling).Min();
        return Improved(plan, Stakes.Select(stake => stake.Level.NoWorseThan(least)));
    }

    /// <summary>The Pareto test: the greatest total satisfaction among the plans that are no worse in any objective.</summary>
    public JointPlan ParetoOptimal(JointPlan plan) => plan.Values is { } values
        ? Improved(plan, Stakes.Select(stake => stake.Level.NoWorseThan(stake.Level.ValueAt(values))))
        : plan;

    private JointPlan Improved(JointPlan plan, IEnumerable<CrispRow> kept)
    {
        if (Stakes.IsEmpty)
        {
            return plan;
        }

        // Without its constant, and with no gap, the solver cannot mistake a real improvement for a small one.
        var total = TotalLevel with { Constant = 0 };
        var better = LinearSolver.Solve(Extended([], kept, total), gap: 0, context.Stop);
        if (better.Values is { } values && better.Value > total.ValueAt(plan.Values) + LeastImprovement)
        {
            plan = plan with { Values = values };
        }

        return better.Status switch
        {
            // A claim of infeasibility means that the region has shrunk to the plan in hand.
            SolveStatus.Optimal or SolveStatus.Infeasible => plan,
            SolveStatus.Unbounded => Unproved(plan, "No plan is Pareto optimal: an objective improves without limit at no cost to the others."),
            _ => Unproved(plan, "The time limit came before the plan was proved Pareto optimal."),
        };
    }

    private static JointPlan Unproved(JointPlan plan, string note) => plan with { Status = SolveStatus.Feasible, Notes = plan.Notes.Add(note) };
}
