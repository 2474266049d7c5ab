using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Negotiation.Proposals;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Leader;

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

    /// <summary>Floors can shrink the region to one point, which rounding then hides unless they give a little.</summary>
    private static readonly double[] Slacks = [0, 1e-9, 1e-8, 1e-7];

    public LinearProblem Region { get; } = region;

    public ImmutableArray<Stake> Stakes { get; } = stakes;

    /// <summary>The index of the first variable that a method adds.</summary>
    public int Added => Region.Variables.Length;

    public CrispObjective TotalLevel => Levels.Sum([.. Stakes.Select(stake => stake.Level)]);

    public LinearProblem Extended(IEnumerable<CrispVariable> variables, IEnumerable<CrispRow> rows, CrispObjective objective) =>
        new(Region.Variables.AddRange(variables), Region.Rows.AddRange(rows), objective);

    public LinearSolution Solve(LinearProblem problem) => LinearSolver.Solve(problem, context.Options.Gap, context.Stop);

    public void Report(SolveProgress state) => context.Report(state);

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
        return Improved(plan, Stakes.Select(stake => stake.Level.NoWorseThan(least)), TotalLevel);
    }

    /// <summary>The Pareto test: the greatest total satisfaction among the plans that are no worse in any objective.</summary>
    public JointPlan ParetoOptimal(JointPlan plan) => plan.Values is { } values
        ? Improved(plan, Stakes.Select(stake => stake.Level.NoWorseThan(stake.Level.ValueAt(values))), TotalLevel)
        : plan;

    /// <summary>
    /// Optimises under floors on the levels that the plan in hand meets exactly, and moves only for a real gain.
    /// </summary>
    public JointPlan Improved(JointPlan plan, IEnumerable<CrispRow> floors, CrispObjective level)
    {
        // Without its constant, and with no gap, the solver cannot mistake a real improvement for a small one.
        level = level with { Constant = 0 };
        foreach (var slack in Slacks)
        {
            var region = Extended([], floors.Select(floor => floor with { Lower = floor.Lower - slack }), level);
            var better = LinearSolver.Solve(region, gap: 0, context.Stop);
            if (better.Status is SolveStatus.Infeasible or SolveStatus.Stopped)
            {
                continue;
            }

            var isGain = better.Value > level.ValueAt(plan.Values) + Math.Max(LeastImprovement, 100 * slack);
            plan = isGain && better.Values is { } values ? plan with { Values = values } : plan;
            return better.Status switch
            {
                SolveStatus.Optimal => plan,
                SolveStatus.Unbounded => Unproved(plan, "An objective improves without limit at no cost to the others."),
                _ => Unproved(plan, "The time limit came before the plan was proved Pareto optimal."),
            };
        }

        return Unproved(plan, "Rounding kept the plan from being proved Pareto optimal.");
    }

    private static JointPlan Unproved(JointPlan plan, string note) =>
        plan with { Status = SolveStatus.Feasible, Notes = plan.Notes.Contains(note) ? plan.Notes : plan.Notes.Add(note) };
}
