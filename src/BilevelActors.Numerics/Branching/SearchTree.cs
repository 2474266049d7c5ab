using BilevelActors.Modeling;
using BilevelActors.Numerics.Simplex;

namespace BilevelActors.Numerics.Branching;

/// <summary>
/// Branch and bound on a <see cref="LinearSystem"/>, which it changes. The same input always gives the same search.
/// </summary>
internal sealed class SearchTree : IDisposable
{
    /// <summary>
    /// Once no bound can be proved, the search goes on only this long for a better solution, since it may never end.
    /// </summary>
    private const int NodesBeyondProof = 2000;

    private readonly LinearSystem system;
    private readonly CancellationToken stop;
    private readonly Propagator? propagator;
    private readonly PseudocostBranching choice;
    private readonly OpenNodes open = new();
    private readonly NodePath path;
    private readonly int[] integers;
    private readonly List<int> fractional = [];
    private readonly double[] point;
    private SearchNode? current;
    private double settled = double.PositiveInfinity;
    private bool isUnbounded;
    private long lastNode = long.MaxValue;

    /// <param name="system">The rows, integers and cost.</param>
    /// <param name="allowance">By how much a cost may exceed the least possible one and still count as proved.</param>
    /// <param name="stop">Ends the search, which keeps its best solution and its bound.</param>
    public SearchTree(LinearSystem system, Func<double, double> allowance, CancellationToken stop)
    {
        (this.system, this.stop) = (system, stop);
        (Domain, Relaxation, Best) = (new(system), new(system, stop), new(system.Copy(), allowance));
        integers = [.. Enumerable.Range(0, system.VariableCount).Where(variable => system[variable].Step > 0)];
        propagator = integers.Length > 0 ? new(Domain) : null;
        (choice, path, point) = (new(system, Relaxation), new(Domain), new double[system.VariableCount]);
        open.Add(new(null, [], double.NegativeInfinity));
    }

    public LocalDomain Domain { get; }

    public Relaxation Relaxation { get; }

    public Incumbent Best { get; }

    public long Nodes { get; private set; }

    /// <summary>The depth of the node in hand.</summary>
    public int Depth => current?.Depth ?? 0;

    /// <summary>Whether some node was set aside because neither the relaxation nor the rule could decide it.</summary>
    public bool HasUndecided { get; private set; }

    /// <summary>Whether some node had a strict inequality, so that the bound may be a limit that no solution reaches.</summary>
    public bool HasMetMargins { get; private set; }

    /// <summary>No solution costs less.</summary>
    public double Bound =>
        Math.Min(Best.Cost, Best.Rounded(Math.Min(Math.Min(settled, open.LeastBound), current?.Bound ?? settled)));

    /// <summary>Searches up to <paramref name="nodes"/> more nodes. Null when the search can go on.</summary>
    public SolveStatus? Run(IBranchingRule? rule, long nodes)
    {
        try
        {
            for (; nodes > 0 && !isUnbounded && Nodes < lastNode && (current = open.Take(Best.Cutoff)) is not null; nodes--)
            {
                Search(current, rule);
                current = null;
            }
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            return Unproved;
        }

        return isUnbounded ? SolveStatus.Unbounded
            : nodes == 0 ? null
            : HasUndecided && !Best.Settles(Bound) ? Unproved
            : Best.Point is null ? SolveStatus.Infeasible : SolveStatus.Optimal;
    }

    public void Dispose() => Relaxation.Dispose();

    private SolveStatus Unproved => Best.Point is null ? SolveStatus.Stopped : SolveStatus.Feasible;

    private void Search(SearchNode node, IBranchingRule? rule)
    {
        if (IsSettled(node, node.Bound))
        {
            return;
        }

        Nodes++;
        var (unpropagated, isFirst) = (path.MoveTo(node), true);
        while (true)
        {
            stop.ThrowIfCancellationRequested();
            var before = node.Bound;
            var status = propagator?.Run(unpropagated) == false ? RelaxationStatus.Empty : Solve(node);
            if (isFirst && node.Push > 0 && (status == RelaxationStatus.Optimal ? node.Bound : Best.Cutoff) - before is var rise
                && double.IsFinite(rise))
            {
                choice.Learn(node.Changes[0], Math.Max(0, rise) / node.Push);
            }

            (unpropagated, isFirst) = (Domain.Length, false);
            var verdict = status switch
            {
                RelaxationStatus.Empty => Verdict.Empty,
                RelaxationStatus.Optimal => Judge(node, rule),
                RelaxationStatus.Unbounded => rule?.ExamineUnbounded() ?? Verdict.Undecided,
                _ => Verdict.Undecided,
            };

            if (verdict.Cases.Count == 1)
            {
                Domain.Apply(verdict.Cases[0].Taken);
            }
            else if (verdict.Kind != VerdictKind.Cut)
            {
                Conclude(node, verdict);
                return;
            }
        }
    }

    /// <summary>Solves the relaxation and raises the node's bound, which has to hold inside the margins too.</summary>
    private RelaxationStatus Solve(SearchNode node)
    {
        HasMetMargins |= Domain.HasMargins;
        var status = Domain.HasMargins
            ? Domain.WithoutMargins(() => Relaxation.Solve(Best.Cutoff))
            : Relaxation.Solve(Best.Cutoff);
        if (status == RelaxationStatus.Optimal)
        {
            node.Bound = Math.Max(node.Bound, Relaxation.Value);
        }

        return Domain.HasMargins && status != RelaxationStatus.Empty ? Relaxation.Solve(double.PositiveInfinity) : status;
    }

    private Verdict Judge(SearchNode node, IBranchingRule? rule)
    {
        var cost = Relaxation.Value;
        if (IsSettled(node, cost))
        {
            return Verdict.Empty;
        }

        ReadPoint(Tolerances.Integrality);
        if (fractional.Count == 0 && !Best.Holds(point, Tolerances.Feasibility))
        {
            // A large coefficient can make even a tiny fraction matter.
            ReadPoint(0);
        }

        var verdict = rule?.Examine(point, fractional.Count == 0) ?? Verdict.NoObjection;
        var isSolution = verdict.Kind == VerdictKind.NoObjection && fractional.Count == 0;
        if (isSolution && !Best.Offer(point, Tolerances.SolverFeasibility))
        {
            return Verdict.Undecided;
        }

        if (Domain.HasMargins)
        {
            Best.NoteLimit(cost, node.Bound);
        }

        if (IsSettled(node, isSolution ? double.PositiveInfinity : cost))
        {
            return Verdict.Empty;
        }

        verdict = verdict.Kind == VerdictKind.NoObjection ? new(verdict.Kind, choice.Split(point, fractional, rule)) : verdict;
        FixByReducedCost(Best.Cutoff - cost);
        return verdict;
    }

    private bool IsSettled(SearchNode node, double cost)
    {
        var isSettled = Best.Settles(cost);
        settled = isSettled ? Math.Min(settled, node.Bound) : settled;
        return isSettled;
    }

    private void ReadPoint(double tolerance)
    {
        var values = Relaxation.Point;
        for (var j = 0; j < point.Length; j++)
        {
            point[j] = values[j] < system.Lower[j] ? system.Lower[j] : values[j] > system.Upper[j] ? system.Upper[j] : values[j];
        }

        fractional.Clear();
        foreach (var j in integers)
        {
            var nearest = Math.Round(point[j]);
            if (Math.Abs(point[j] - nearest) > tolerance)
            {
                fractional.Add(j);
            }
            else
            {
                point[j] = nearest + 0.0;
            }
        }
    }

    private void FixByReducedCost(double room)
    {
        foreach (var j in double.IsFinite(room) && !Domain.HasMargins ? integers : [])
        {
            var rate = Relaxation.ReducedCost(j);
            if (Math.Abs(rate) * (system.Upper[j] - system.Lower[j]) > room
                && point[j] == (rate > 0 ? system.Lower[j] : system.Upper[j])
                && Math.Floor((room / Math.Abs(rate)) + Tolerances.DerivedIntegrality) is var reach and < 1e6)
            {
                Domain.Apply(new(j, IsUpper: rate > 0, point[j] + (Math.Sign(rate) * reach)));
            }
        }
    }

    private void Conclude(SearchNode node, Verdict verdict)
    {
        isUnbounded = verdict.Kind == VerdictKind.Unbounded;
        if (verdict.Kind == VerdictKind.Undecided)
        {
            (HasUndecided, settled) = (true, Math.Min(settled, node.Bound));
            lastNode = double.IsNegativeInfinity(settled) ? Math.Min(lastNode, Nodes + NodesBeyondProof) : lastNode;
        }

        if (verdict.Cases.Count == 0)
        {
            return;
        }

        path.Seal(node);
        var (children, parent, onVariable) = (new SearchNode[verdict.Cases.Count], node, verdict.Kind == VerdictKind.NoObjection);
        for (var k = 0; k < children.Length; k++)
        {
            var (taken, refused, estimate) = verdict.Cases[k];
            children[k] = new(parent, [taken], node.Bound)
            {
                Estimate = node.Bound + Math.Min(estimate, 1e100),
                Push = onVariable ? (float)Math.Abs(taken.Value - point[taken.Quantity]) : 0,
            };
            parent = onVariable || k == children.Length - 1 ? parent : new(parent, [refused], node.Bound);
        }

        // The most promising child goes in last, to be taken first. An insertion sort is stable, and the lists are short.
        for (var k = 1; k < children.Length; k++)
        {
            for (var at = k; at > 0 && children[at].Estimate >= children[at - 1].Estimate; at--)
            {
                (children[at], children[at - 1]) = (children[at - 1], children[at]);
            }
        }

        Array.ForEach(children, open.Add);
    }
}
