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

    /// <summary>Cuts or single cases that follow each other for longer only creep, and the node is set aside.</summary>
    private const int MostRounds = 100_000;

    private readonly LinearSystem system;
    private readonly CancellationToken stop;
    private readonly Propagator? propagator;
    private readonly PseudocostBranching choice;
    private readonly OpenNodes open = new();
    private readonly NodePath path;
    private readonly NodePoint point;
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
        (choice, path, point) = (new(system, Relaxation), new(Domain), new(system));
        propagator = point.Integers.Length > 0 ? new(Domain) : null;
        open.Add(new(null, [], double.NegativeInfinity));
    }

    public LocalDomain Domain { get; }

    public Relaxation Relaxation { get; }

    public Incumbent Best { get; }

    /// <summary>Whether solutions must be right to their last digits, because cuts are made from them.</summary>
    public bool IsPrecise { get; init; }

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

    /// <summary>What a whole point may break its node's rows by before it is worked out more carefully.</summary>
    private double Accuracy => IsPrecise ? Tolerances.Roundoff : Tolerances.Feasibility;

    private void Search(SearchNode node, IBranchingRule? rule)
    {
        if (IsSettled(node, node.Bound))
        {
            return;
        }

        Nodes++;
        var (unpropagated, isFirst) = (path.MoveTo(node), true);
        for (var round = 0; ; round++)
        {
            stop.ThrowIfCancellationRequested();
            var before = node.Bound;
            var status = Propagate(unpropagated) ? Solve(node) : RelaxationStatus.Empty;
            if (isFirst && node.Push > 0 && (status == RelaxationStatus.Optimal ? node.Bound : Best.Cutoff) - before is var rise
                && double.IsFinite(rise))
            {
                choice.Learn(node.Changes[0], Math.Max(0, rise) / node.Push);
            }

            (unpropagated, isFirst) = (Domain.Length, false);
            var verdict = round < MostRounds ? Decide(node, rule, status) : Verdict.Undecided;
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

    private bool Propagate(int from)
    {
        using var narrowing = Domain.WithMargins(0);
        return propagator?.Run(from) != false;
    }

    /// <summary>Solves the relaxation and raises the node's bound, which has to hold inside the margins too.</summary>
    private RelaxationStatus Solve(SearchNode node)
    {
        HasMetMargins |= Domain.HasMargins;
        RelaxationStatus status;
        using (Domain.WithMargins(0))
        {
            status = Relaxation.Solve(Best.Cutoff);
        }

        if (status == RelaxationStatus.Optimal)
        {
            node.Bound = Math.Max(node.Bound, Relaxation.Value);
        }

        return Domain.HasMargins && status != RelaxationStatus.Empty
            ? InsideMargins(Relaxation.Solve(double.PositiveInfinity))
            : status;
    }

    /// <summary>A node that only its margins make empty is not decided.</summary>
    private RelaxationStatus InsideMargins(RelaxationStatus status) =>
        status == RelaxationStatus.Empty && Domain.HasMargins
        && !Relaxation.IsStillEmpty(() => Domain.WithMargins(Tolerances.ThinShare))
            ? RelaxationStatus.Failed
            : status;

    /// <summary>Judges the relaxation's point, and has it worked out more carefully for as long as it is in doubt.</summary>
    private Verdict Decide(SearchNode node, IBranchingRule? rule, RelaxationStatus status)
    {
        for (var attempt = 0; status == RelaxationStatus.Optimal; attempt++)
        {
            if (IsSettled(node, Relaxation.Value))
            {
                return Verdict.Empty;
            }

            if (IsSound(isRefined: attempt > 0) && Judge(node, rule) is { Kind: not VerdictKind.Undecided } verdict)
            {
                return verdict;
            }

            if (Relaxation.Refine() is not { } refined)
            {
                return JudgeAsItIs(node, rule);
            }

            status = InsideMargins(refined);
            if (status == RelaxationStatus.Optimal && !Domain.HasMargins)
            {
                node.Bound = Math.Max(node.Bound, Relaxation.Value);
            }
        }

        return status switch
        {
            RelaxationStatus.Empty => Verdict.Empty,
            RelaxationStatus.Unbounded when rule is not null => Asked(rule, isEndless: true),
            _ => Verdict.Undecided,
        };
    }

    /// <summary>
    /// Reads the point. False when it is whole and, with its integers rounded, breaks the node or costs more than the bound.
    /// </summary>
    private bool IsSound(bool isRefined)
    {
        point.Read(Relaxation.Point, Tolerances.Integrality);
        if (IsPrecise && point.IsWhole && point.Integers.Length < system.VariableCount && Relaxation.TryPolish())
        {
            return IsSound(isRefined: true);
        }

        var cost = Relaxation.Value;
        if (!point.IsWhole || (system.FirstBroken(point.Values, Accuracy, system.VariableCount) < 0
            && system.CostAt(point.Values) - cost <= Tolerances.RelaxedTie * Math.Max(system.CostScale, Math.Abs(cost))))
        {
            return true;
        }

        // A large coefficient can make even a tiny fraction matter.
        point.Read(Relaxation.Point, isRefined ? 0 : Tolerances.Integrality);
        return !point.IsWhole;
    }

    /// <summary>For a point that cannot be improved. If it stays in doubt, fixing an integer narrows what is undecided.</summary>
    private Verdict JudgeAsItIs(SearchNode node, IBranchingRule? rule)
    {
        var verdict = !point.IsWhole || Best.Holds(point.Values, Tolerances.SolverFeasibility)
            ? Judge(node, rule)
            : Verdict.Undecided;
        if (verdict.Kind != VerdictKind.Undecided)
        {
            return verdict;
        }

        point.Read(Relaxation.Point, 0);
        var cases = point.IsWhole ? point.SplitOnLeak(Accuracy) : choice.Split(point.Values, point.Fractional, rule);
        return cases is null ? verdict : Verdict.Split(cases);
    }

    private Verdict Judge(SearchNode node, IBranchingRule? rule)
    {
        var cost = Relaxation.Value;
        var verdict = rule is null ? Verdict.NoObjection : Asked(rule, isEndless: false);
        verdict = verdict.Kind == VerdictKind.Undecided && !point.IsWhole ? Verdict.NoObjection : verdict;
        var isSolution = verdict.Kind == VerdictKind.NoObjection && point.IsWhole;
        if (isSolution && !Best.Offer(point.Values, Tolerances.SolverFeasibility))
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

        if (verdict.Kind == VerdictKind.NoObjection)
        {
            verdict = new(verdict.Kind, choice.Split(point.Values, point.Fractional, rule));
        }

        if (verdict.Kind != VerdictKind.Undecided)
        {
            FixByReducedCost(Best.Cutoff - cost);
        }

        return verdict;
    }

    /// <summary>The rule's verdict, unless a case of its split would be the node over again.</summary>
    private Verdict Asked(IBranchingRule rule, bool isEndless)
    {
        Verdict verdict;
        try
        {
            verdict = isEndless ? rule.ExamineUnbounded() : rule.Examine(point.Values, point.IsWhole);
        }
        catch (NumericalTroubleException)
        {
            return Verdict.Undecided;
        }

        for (var k = 0; k < verdict.Cases.Count; k++)
        {
            if (Domain.IsIdle(verdict.Cases[k].Taken))
            {
                return Verdict.Undecided;
            }
        }

        return verdict;
    }

    private bool IsSettled(SearchNode node, double cost)
    {
        var isSettled = Best.Settles(cost);
        settled = isSettled ? Math.Min(settled, node.Bound) : settled;
        return isSettled;
    }

    private void FixByReducedCost(double room)
    {
        foreach (var j in double.IsFinite(room) && !Domain.HasMargins ? point.Integers : [])
        {
            var rate = Relaxation.ReducedCost(j);
            if (Math.Abs(rate) * (system.Upper[j] - system.Lower[j]) > room
                && point.Values[j] == (rate > 0 ? system.Lower[j] : system.Upper[j])
                && Math.Floor((room / Math.Abs(rate)) + Tolerances.DerivedIntegrality) is var reach and < 1e6)
            {
                Domain.Apply(new(j, IsUpper: rate > 0, point.Values[j] + (Math.Sign(rate) * reach)));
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
                Push = onVariable ? (float)Math.Abs(taken.Value - point.Values[taken.Quantity]) : 0,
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
