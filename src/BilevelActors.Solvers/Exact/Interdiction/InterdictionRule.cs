using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Numerics.Branching;
using BilevelActors.Solvers.Exact.Branching;

namespace BilevelActors.Solvers.Exact.Interdiction;

/// <summary>
/// Cuts off points that understate a follower's profit. A point lists the leader's variables, then each follower's profit.
/// </summary>
internal sealed class InterdictionRule(CrispModel model, SearchTree tree, AnswerBook book, IReadOnlyList<Opponent> followers)
    : IBranchingRule
{
    private const int RoundsAtRoot = 50;
    private const int RoundsBelow = 2;
    private const int CutsForEachVariable = 2;
    private const double LeastShareCut = 0.01;

    private readonly int decisions = model.Leader.Variables.Length;
    private readonly Queue<int> cuts = [];
    private (long Node, int Rounds) progress;
    private (long Node, double[] Point) lastCut;

    /// <summary>The tree's best point, with the followers' answers in place of their profits.</summary>
    public double[]? BestPlan { get; private set; }

    public bool ComesFirst(int variable) => variable < decisions;

    public Verdict Examine(double[] point, bool isWhole)
    {
        var system = tree.Domain.System;
        var isDecided = true;
        for (var variable = 0; variable < decisions; variable++)
        {
            isDecided &= system[variable].Step == 0 || point[variable] == Math.Round(point[variable]);
        }

        progress = (tree.Nodes, progress.Node == tree.Nodes ? progress.Rounds + 1 : 0);
        if (!isDecided)
        {
            var goesOn = progress.Rounds < (tree.Depth == 0 ? RoundsAtRoot : RoundsBelow) && Cut(point, null, LeastShareCut);
            return goesOn ? Verdict.Cut : Verdict.NoObjection;
        }

        if (AnswersAt(point) is not { } answers)
        {
            return Verdict.Undecided;
        }

        var before = tree.Best.Cost;
        var holds = tree.Best.Offer(WithProfits(point, answers), Tolerances.SolverFeasibility);
        BestPlan = tree.Best.Cost < before ? PlanOf(point, answers) : BestPlan;

        // With no profit understated, the plan just offered is as good as any in the node.
        return !holds ? Verdict.Undecided
            : !Cut(point, answers, 0) ? Verdict.Empty
            : IsStuck(point) ? Verdict.Undecided
            : Verdict.Cut;
    }

    public Verdict ExamineUnbounded() => Verdict.Undecided;

    /// <summary>Gives each profit a first lower limit, without which the relaxation has none.</summary>
    public void AddFirstCuts()
    {
        for (var index = 0; index < followers.Count; index++)
        {
            Add(CutAt(new double[decisions], index, null));
        }
    }

    /// <summary>Whether the last cuts in this node have left the point where it was.</summary>
    private bool IsStuck(double[] point)
    {
        var isStuck = lastCut.Node == tree.Nodes && point.AsSpan().SequenceEqual(lastCut.Point);
        lastCut = (tree.Nodes, [.. point]);
        return isStuck;
    }

    /// <summary>Adds the cuts that the point breaks by more than a share of the profit. False when there was none.</summary>
    private bool Cut(double[] point, double[][]? answers, double share)
    {
        var added = false;
        for (var index = 0; index < followers.Count; index++)
        {
            var (cut, unit) = (CutAt(point, index, answers?[index]), followers[index].Unit);
            var profit = Math.Abs(unit * point[decisions + index]);
            var noise = (Tolerances.CutViolation * Math.Max(Math.Min(1, unit), profit))
                + (Tolerances.CutRounding * Math.Abs(cut.Lower));
            if (cut.Lower - cut.Terms.ValueAt(point) > noise + (share * profit))
            {
                Add(cut);
                added = true;
            }
        }

        return added;
    }

    private CrispRow CutAt(double[] point, int follower, double[]? answer)
    {
        var (constant, slopes) = followers[follower].Cuts.At(point, answer);
        var terms = ImmutableArray.CreateBuilder<Term>();
        for (var variable = 0; variable < decisions; variable++)
        {
            if (slopes[variable] != 0)
            {
                terms.Add(new(variable, -slopes[variable]));
            }
        }

        terms.Add(new(decisions + follower, followers[follower].Unit));
        return CrispRow.AtLeast("", terms.ToImmutable(), constant);
    }

    /// <summary>Every variable of the model: the point's decision and the followers' answers to it.</summary>
    private double[] PlanOf(double[] point, double[][] answers)
    {
        var plan = new double[model.Variables.Length];
        foreach (var (party, values) in model.Parties.Zip(answers.Prepend(point)))
        {
            for (var k = 0; k < party.Variables.Length; k++)
            {
                plan[party.Variables[k]] = values[k];
            }
        }

        return plan;
    }

    private double[][]? AnswersAt(double[] point)
    {
        var answers = book.At(PlanOf(point, []), _ => true);
        return Array.TrueForAll(answers, answer => answer?.Values is not null)
            ? Array.ConvertAll(answers, answer => answer!.Values!)
            : null;
    }

    private double[] WithProfits(double[] point, double[][] answers) =>
    [
        .. point.AsSpan(0, decisions),
        .. followers.Select((follower, index) => follower.Target.ProfitOf(answers[index]) / follower.Unit),
    ];

    /// <summary>A cut is cheaper to find again than to check at every node, so old ones give way to new.</summary>
    private void Add(CrispRow cut)
    {
        var system = tree.Domain.System;
        for (var tries = cuts.Count > CutsForEachVariable * system.VariableCount ? cuts.Count : 0; tries > 0; tries--)
        {
            var old = cuts.Dequeue();
            cuts.Enqueue(old);
            if (tree.Relaxation.HasForgotten(old))
            {
                system.SetRow(old, cut.Terms, cut.Lower, cut.Upper, isLazy: true);
                return;
            }
        }

        cuts.Enqueue(system.AddRow(cut.Terms, cut.Lower, cut.Upper, isLazy: true));
    }
}

/// <summary>A follower whose profit the leader wants low.</summary>
/// <param name="Target">Its structure.</param>
/// <param name="Cuts">The lower limits on its profit.</param>
/// <param name="Step">Its profit is always a multiple of this; 0 when there is no such number.</param>
/// <param name="Weight">What a profit of 1 costs the leader.</param>
internal sealed record Opponent(Target Target, ProfitCuts Cuts, double Step, double Weight)
{
    /// <summary>The unit of its profit in a point.</summary>
    public double Unit => Step > 0 ? Step : 1;
}
