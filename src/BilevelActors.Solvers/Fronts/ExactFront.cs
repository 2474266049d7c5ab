using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Solvers.Fronts;

/// <summary>
/// The front by augmented epsilon-constraints (Mavrotas 2009). One objective is optimised while each other must reach a floor
/// of satisfaction. A small reward for the others makes the optimum efficient even where later stages only polish, and a
/// last stage takes whatever the gap left.
/// </summary>
internal sealed class ExactFront
{
    public const string Phase = "points";

    /// <summary>A front with fewer points than were asked for is given up on after this many solves for each.</summary>
    private const int SolvesForEachPoint = 6;

    private readonly CrispModel model;
    private readonly PayoffTable table;
    private readonly SolveContext context;
    private readonly int main;
    private readonly ImmutableArray<ObjectiveSatisfaction> ranges;
    private readonly ParetoArchive<FrontPoint> archive;

    /// <summary>The floors of each solve so far, and the satisfaction that its plan gave if it had one.</summary>
    private readonly List<(double[] Floors, double[]? Reached)> solved = [];

    /// <summary>Each objective's least satisfaction so far. With three or more, it can fall below the table's worst.</summary>
    private double[] lowest;

    private ExactFront(CrispModel model, PayoffTable table, int main, SolveContext context)
    {
        (this.model, this.table, this.main, this.context) = (model, table, main, context);
        ranges = table.SatisfactionAt(table.Plans.First());
        archive = FrontPoints.ArchiveFor(table);
        lowest = new double[ranges.Length];
    }

    private ImmutableArray<CrispObjective> Objectives => table.Objectives;

    public static Front Of(CrispModel model, int points, SolveContext context)
    {
        var main = ExactSolve.FirstObjective(model, context.Options) is { } first ? model.Leader.Objectives.IndexOf(first) : 0;
        var table = PayoffTable.Of(model, context);
        if (table.IsComplete)
        {
            return new ExactFront(model, table, main, context).Trace(points);
        }

        var cause = ExactSolve.Report(
            model, table.Optima[^1] with { Bound = null }, table.Objectives[table.Optima.Length - 1], context);
        return FrontPoints.None(model, cause.Status != SolveStatus.Stopped || !cause.Notes.IsEmpty
            ? cause
            : cause with { Notes = ["The solve was stopped before every objective had a best plan."] });
    }

    private Front Trace(int points)
    {
        Add(Compromise.Optimize(model, table, context) with { Bound = null }, Objectives[main]);
        foreach (var (optimum, objective) in table.Optima.Zip(Objectives))
        {
            Add(optimum, objective);
        }

        using var floors = FloorSequence.Of(Objectives.Length - 1, points).GetEnumerator();
        bool WantsMore() => archive.Members.Count < points && solved.Count < SolvesForEachPoint * points;
        while (WantsMore() && !context.Stop.IsCancellationRequested && floors.MoveNext())
        {
            double[] shares = [.. floors.Current[..main], double.NegativeInfinity, .. floors.Current[main..]];
            var all = shares.Zip(lowest, (share, least) => least + (share * (1 - least))).ToArray();
            if (!IsSettled(all))
            {
                context.Report(new SolveProgress(Phase) { Done = archive.Members.Count, Total = points });
                SolveAbove(all);
            }
        }

        var isCut = context.Stop.IsCancellationRequested;
        var front = FrontPoints.Of(model, table, archive.Members, table.Optima[main].Method);
        var caution = "The solve was stopped, so the front may lack points.";
        return isCut && !front.Points.IsEmpty
            ? front with { Status = SolveStatus.Feasible, Notes = front.Notes.Add(caution) }
            : front;
    }

    /// <summary>A solve with lower floors settles these too, if it had no plan or its plan reaches them.</summary>
    private bool IsSettled(double[] floors) => solved.Exists(earlier => Enumerable.Range(0, floors.Length).All(k =>
        earlier.Floors[k] <= floors[k] && (earlier.Reached is null || floors[k] <= earlier.Reached[k])));

    private void SolveAbove(double[] floors)
    {
        var rows = Objectives.Select(
            (objective, k) => double.IsFinite(floors[k]) ? objective.NoWorseThan(ValueAt(k, floors[k])) : null);
        var limited = model.WithLeader(model.Leader.Rows.AddRange(rows.OfType<CrispRow>()), Objectives);

        // The goal keeps the main objective's units, so that the gap means what it does in a solve.
        var cost = Objectives[main].AsCost();
        var goal = cost with
        {
            Terms = cost.Terms.AddRange(Shortfall(except: main).Times(Tolerances.FrontAugmentation * WidthOf(main))).Merged(),
        };
        var start = archive.Members.Select(point => point.Plan)
            .Where(plan => LevelsAt(plan).Zip(floors).All(each => each.First >= each.Second))
            .MinBy(plan => goal.ValueAt(plan));
        var outcome = context.Optimize(new Stage(limited, goal, context.Options.Gap) { Start = start });
        Add(outcome, goal);
        solved.Add(
            (floors, outcome.Values is { } found ? LevelsAt(found) : outcome.Status == SolveStatus.Infeasible ? null : floors));
    }

    /// <summary>Offers a plan after the Pareto test: the most total satisfaction that costs no objective anything.</summary>
    private void Add(StageOutcome outcome, CrispObjective goal)
    {
        if (outcome.Values is not { } plan)
        {
            return;
        }

        var noWorse = model.Leader.Rows.AddRange(Objectives.Select(objective => objective.NoWorseThan(objective.ValueAt(plan))));
        var total = new CrispObjective("total shortfall", Sense.Minimize, Shortfall(except: -1).Times(WidthOf(main)));
        var test = context.Optimize(
            new Stage(model.WithLeader(noWorse, Objectives), total, context.Options.Gap) { Start = plan, IsTieBreak = true });
        var best = outcome with { Values = test.Values ?? plan };
        best = test.Status != SolveStatus.Optimal && context.Stop.IsCancellationRequested
            ? best with { Status = SolveStatus.Feasible }
            : best;

        lowest = [.. lowest.Zip(LevelsAt(best.Values!), Math.Min)];

        // A bound under floors says nothing of the model, so a point has only its gap.
        archive.Offer(new(best.Values!, () => ExactSolve.Report(model, best, goal, context) is { Plan: not null } result
            ? result with { Goal = null, Bound = null, Phases = [] }
            : null));
    }

    /// <summary>The sum of the objectives' costs, each in units of its range.</summary>
    private ImmutableArray<Term> Shortfall(int except) =>
        Objectives.SelectMany((objective, k) => k == except ? [] : objective.Terms.Times(objective.Sign / WidthOf(k))).Merged();

    /// <summary>An objective with one value throughout the table may still vary along the front, so it gets some width.</summary>
    private double WidthOf(int k) =>
        ranges[k].Best == ranges[k].Worst ? Math.Max(1, Math.Abs(ranges[k].Best)) : Math.Abs(ranges[k].Best - ranges[k].Worst);

    private double ValueAt(int k, double level) => ranges[k].Best + (Objectives[k].Sign * (1 - level) * WidthOf(k));

    private double[] LevelsAt(double[] plan) =>
        [.. Objectives.Select((objective, k) => 1 - (objective.Sign * (objective.ValueAt(plan) - ranges[k].Best) / WidthOf(k)))];
}
