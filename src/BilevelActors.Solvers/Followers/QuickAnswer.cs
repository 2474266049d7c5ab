using System.Runtime.CompilerServices;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Numerics.Branching;
using BilevelActors.Numerics.Simplex;

namespace BilevelActors.Solvers.Followers;

/// <summary>
/// A follower's best answer to one decision, by branching over the dense simplex method. A small follower takes microseconds
/// this way. Where floating point is in doubt, <see cref="ConfirmedAnswer"/> has the last word. A follower that is large or slow
/// to branch on goes to <see cref="LibraryAnswer"/>.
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
    private readonly bool isWide;
    private readonly Lazy<ConfirmedAnswer> confirmed;
    private readonly ImmutableArray<Term>[] seenTerms;
    private readonly ImmutableArray<Term>[] costs;

    private QuickAnswer(FollowerProblem problem)
    {
        (this.problem, confirmed) = (problem, new(() => new(problem)));
        var own = problem.Variables.Length;
        costs = [.. problem.Objectives.Select(objective => objective.AsCost().Terms)];
        template = new(problem.Variables, [.. problem.Rows.Select(row => row with { Terms = row.Terms.RemoveAll(IsSeen) })]);
        suits = DenseSimplex.Suits(template)
            && (problem.Rows.Length <= MostRowsWithoutBranching || problem.Variables.Any(variable => variable.IsInteger));
        isWide = NumberSpread.Of(problem.Variables, problem.Rows, problem.Objectives) > Tolerances.AuditedSpread;
        seenTerms =
        [
            .. problem.Rows.Select(row =>
                row.Terms.Where(IsSeen).Select(term => term with { Variable = term.Variable - own }).ToImmutableArray()),
        ];

        bool IsSeen(Term term) => term.Variable >= own;
    }

    /// <exception cref="OperationCanceledException">The question was abandoned.</exception>
    public static FollowerAnswer Of(
        FollowerProblem problem, double[] decision, ImmutableArray<Term> tieBreak, CancellationToken cancellation)
    {
        var prepared = Prepared.GetValue(problem, static follower => new(follower));
        var (quick, hadTrouble) = prepared.To(decision, tieBreak, isPrecise: true, cancellation);

        // A proved bound vouches for one objective. Holding it for the next takes a tolerance, which wide numbers can exploit.
        var isInDoubt = hadTrouble || (prepared.isWide && (quick?.Values is null || prepared.costs.Length > 1));
        var exact = isInDoubt ? prepared.confirmed.Value.To(decision, tieBreak, cancellation) : null;
        var answer = exact ?? quick;
        if (answer?.Status == SolveStatus.Infeasible && isInDoubt)
        {
            // A decision is rounded, and may lie a hair outside the region in which the follower has an answer.
            answer = prepared.To(decision, tieBreak, isPrecise: false, cancellation).Answer ?? answer;
        }

        return answer ?? LibraryAnswer.Of(problem, decision, tieBreak, cancellation);
    }

    private (FollowerAnswer? Answer, bool HadTrouble) To(
        double[] decision, ImmutableArray<Term> tieBreak, bool isPrecise, CancellationToken cancellation)
    {
        if (!suits)
        {
            return (null, false);
        }

        var region = RegionAt(decision);
        var nodes = MostWork / Math.Max(1000, (long)region.VariableCount * problem.Rows.Length);
        var levels = costs.Length + (tieBreak.IsDefaultOrEmpty ? 0 : 1);
        var (best, hadTrouble) = (default(double[]), false);
        for (var level = 0; level < levels; level++)
        {
            if (best is not null)
            {
                region.AddRow(costs[level - 1], double.NegativeInfinity, costs[level - 1].ValueAt(best));
            }

            var system = level == levels - 1 ? region : region.Copy();
            system.SetCost(level < costs.Length ? costs[level] : tieBreak);
            using var tree = new SearchTree(system, static _ => 0, cancellation) { IsPrecise = isPrecise };
            if (best is not null && !tree.Best.Offer(best, Tolerances.SolverFeasibility))
            {
                return (null, true);
            }

            var status = tree.Run(rule: null, nodes);
            cancellation.ThrowIfCancellationRequested();
            hadTrouble |= tree.HasUndecided || tree.Relaxation.HasNeededRationals;
            if (status != SolveStatus.Optimal)
            {
                return (status == SolveStatus.Infeasible ? new(SolveStatus.Infeasible, null) : null, hadTrouble);
            }

            best = tree.Best.Point;
        }

        return (new(SolveStatus.Optimal, best), hadTrouble);
    }

    private LinearSystem RegionAt(double[] decision)
    {
        var region = template.Copy();
        for (var row = 0; row < seenTerms.Length; row++)
        {
            if (!seenTerms[row].IsEmpty)
            {
                var (quantity, taken) = (region.VariableCount + row, seenTerms[row].ValueAt(decision));
                var error = region[quantity].Step > 0 ? RoundingOf(seenTerms[row], decision) : 0;
                region.SetBounds(quantity, problem.Rows[row].Lower - taken - error, problem.Rows[row].Upper - taken + error);
            }
        }

        return region;
    }

    /// <summary>What a decision's last digits may take from a row, which would otherwise lose a whole step by it.</summary>
    private static double RoundingOf(ImmutableArray<Term> seen, double[] decision)
    {
        double error = 0;
        foreach (var (variable, coefficient) in seen)
        {
            var share = double.IsInteger(decision[variable]) ? Tolerances.SumRounding : Tolerances.Roundoff;
            error += share * Math.Abs(coefficient * decision[variable]);
        }

        return error;
    }
}
