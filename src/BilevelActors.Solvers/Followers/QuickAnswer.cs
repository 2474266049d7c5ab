using System.Runtime.CompilerServices;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Numerics.Branching;
using BilevelActors.Numerics.Simplex;

namespace BilevelActors.Solvers.Followers;

/// <summary>
/// A follower's best answer to one decision, by branching over the dense simplex method. A small follower takes microseconds
/// this way. One that is large, unbounded or slow to branch on goes to <see cref="LibraryAnswer"/>.
/// </summary>
internal sealed class QuickAnswer
{
    /// <summary>Nodes times tableau entries after which SCIP's cuts and presolve are the better bet.</summary>
    private const long MostWork = 200_000_000;

    /// <summary>A dense tableau pays for a larger size only when many nodes reuse it.</summary>
    private const int MostRowsWithoutBranching = 300;

    private static readonly ConditionalWeakTable<FollowerProblem, QuickAnswer> Prepared = [];

    private readonly FollowerProblem problem;
    private readonly LinearSystem template;
    private readonly bool suits;
    private readonly ImmutableArray<Term>[] seenTerms;
    private readonly ImmutableArray<Term>[] costs;

    private QuickAnswer(FollowerProblem problem)
    {
        this.problem = problem;
        var own = problem.Variables.Length;
        costs = [.. problem.Objectives.Select(objective => objective.AsCost().Terms)];
        template = new(problem.Variables, [.. problem.Rows.Select(row => row with { Terms = row.Terms.RemoveAll(IsSeen) })]);
        suits = DenseSimplex.Suits(template)
            && (problem.Rows.Length <= MostRowsWithoutBranching || problem.Variables.Any(variable => variable.IsInteger));
        seenTerms =
        [
            .. problem.Rows.Select(row =>
                row.Terms.Where(IsSeen).Select(term => term with { Variable = term.Variable - own }).ToImmutableArray()),
        ];

        bool IsSeen(Term term) => term.Variable >= own;
    }

    /// <exception cref="OperationCanceledException">The question was abandoned.</exception>
    public static FollowerAnswer Of(
        FollowerProblem problem, double[] decision, ImmutableArray<Term> tieBreak, CancellationToken cancellation) =>
        Prepared.GetValue(problem, static follower => new(follower)).To(decision, tieBreak, cancellation)
        ?? LibraryAnswer.Of(problem, decision, tieBreak, cancellation);

    private FollowerAnswer? To(double[] decision, ImmutableArray<Term> tieBreak, CancellationToken cancellation)
    {
        if (!suits)
        {
            return null;
        }

        var region = RegionAt(decision);
        var nodes = MostWork / Math.Max(1000, (long)region.VariableCount * problem.Rows.Length);
        var levels = costs.Length + (tieBreak.IsDefaultOrEmpty ? 0 : 1);
        double[]? best = null;
        for (var level = 0; level < levels; level++)
        {
            if (best is not null)
            {
                region.AddRow(costs[level - 1], double.NegativeInfinity, costs[level - 1].ValueAt(best));
            }

            var system = level == levels - 1 ? region : region.Copy();
            system.SetCost(level < costs.Length ? costs[level] : tieBreak);
            using var tree = new SearchTree(system, static _ => 0, cancellation);
            if (best is not null && !tree.Best.Offer(best, Tolerances.SolverFeasibility))
            {
                return null;
            }

            var status = tree.Run(rule: null, nodes);
            cancellation.ThrowIfCancellationRequested();
            if (status != SolveStatus.Optimal)
            {
                return status == SolveStatus.Infeasible ? new(SolveStatus.Infeasible, null) : null;
            }

            best = tree.Best.Point;
        }

        return new(SolveStatus.Optimal, best);
    }

    private LinearSystem RegionAt(double[] decision)
    {
        var region = template.Copy();
        for (var row = 0; row < seenTerms.Length; row++)
        {
            if (!seenTerms[row].IsEmpty)
            {
                var taken = seenTerms[row].ValueAt(decision);
                region.SetBounds(region.VariableCount + row, problem.Rows[row].Lower - taken, problem.Rows[row].Upper - taken);
            }
        }

        return region;
    }
}
