using BilevelActors.Numerics;
using BilevelActors.Numerics.Parametric;
using BilevelActors.Numerics.Rationals;

namespace BilevelActors.Solvers.Exact.ReactionCurves.Tracing;

/// <summary>
/// Branch and bound over a follower's integers for a whole range of quotas at once. A node is dropped where its relaxation
/// is strictly beaten, so every pattern that wins or ties anywhere is found.
/// </summary>
internal sealed class PatternSearch<T>(ParametricProblem problem, bool quotaIsInteger, WorkBudget budget)
    where T : struct, IScalar<T>
{
    private const int NodeLimit = 20_000;
    private const int AnswerLimit = 2_000;
    private const int OperationsInAComparison = 10;

    private readonly int[] integers =
    [
        .. Enumerable.Range(0, problem.Variables.Length).Where(variable => problem.Variables[variable].IsInteger),
    ];
    private readonly Envelope<T> envelope = new(problem.Objectives);

    /// <summary>Each line of best answers with a stretch on which it is best.</summary>
    public IEnumerable<(SolutionLine<T> Line, Stretch<T> Stretch)> Run(ParametricTableau<T> root, T from, T to)
    {
        var open = new Stack<(ParametricTableau<T> Tableau, T From, T To)>([(root, from, to)]);
        for (var nodes = 0; open.TryPop(out var node); nodes++)
        {
            if (nodes >= NodeLimit || envelope.Answers.Count > AnswerLimit)
            {
                throw new IntricateCurveException();
            }

            if (Explore(node.Tableau, node.From, node.To) is var (branch, start, end))
            {
                var (lower, upper) = node.Tableau.BoundsOf(branch.Variable);
                var down = node.Tableau.Restricted(branch.Variable, lower, branch.Floor);
                var up = node.Tableau.Restricted(branch.Variable, branch.Floor + 1, upper);
                open.Push((branch.DownFirst ? up : down, start, end));
                open.Push((branch.DownFirst ? down : up, start, end));
            }
        }

        return envelope.Answers.SelectMany(answer => envelope.Unbeaten(answer).Select(stretch => (answer.Line, stretch)));
    }

    /// <summary>Records the node's settled lines, and returns a branch with the quotas that are still undecided.</summary>
    private (Branch Branch, T From, T To)? Explore(ParametricTableau<T> tableau, T from, T to)
    {
        (Branch Branch, T From, T To)? undecided = null;
        var settled = new List<PricedLine<T>>();
        foreach (var line in tableau.Sweep(from, to))
        {
            budget.Spend(envelope.Answers.Count * OperationsInAComparison, line.From.Words);
            var priced = envelope.Priced(line);
            if (envelope.Unbeaten(priced) is not [var first, ..] alive || Usable(first.From, alive[^1].To) is not { } live)
            {
                continue;
            }

            if (BranchOn(tableau, line, live) is { } branch)
            {
                undecided = (undecided?.Branch ?? branch, undecided?.From ?? live.From, live.To);
            }
            else
            {
                settled.Add(priced);
            }
        }

        // The branches will find again whatever lies among the undecided quotas.
        envelope.Answers.AddRange(
            settled.Where(each => undecided is not var (_, start, end) || each.Line.From < start || each.Line.To > end)
        );
        return undecided;
    }

    private Stretch<T>? Usable(T from, T to)
    {
        if (quotaIsInteger)
        {
            (from, to) = (WholeQuota.AtLeast(from), WholeQuota.AtMost(to));
        }

        return from <= to ? new(from, to) : null;
    }

    private Branch? BranchOn(ParametricTableau<T> tableau, SolutionLine<T> line, Stretch<T> live)
    {
        Branch? chosen = null;
        double strongest = 0;
        foreach (var variable in integers)
        {
            var (lower, upper) = tableau.BoundsOf(variable);
            if (lower >= upper)
            {
                continue;
            }

            // A whole value still needs a branch if it moves with the quota, or if another pattern might tie with it.
            var value = T.Min(T.Max(line.ValueAt(variable, live.Inside), lower), upper);
            var (fraction, allowance) = (T.Magnitude(value - value.Round()), T.Allowance(Tolerances.Integrality, 1));
            var moves = line.Slope[variable] != 0 && !line.IsPoint;
            var need =
                fraction > allowance ? 1 + fraction.ToDouble()
                : moves ? 1
                : Array.Exists(line.Ties, tie => tie[variable] != 0) ? 0.5
                : 0;
            if (need > strongest)
            {
                var floor = T.Min((value + allowance).Floor(), upper - 1);
                (chosen, strongest) = (new(variable, floor, 2 * (value - floor) < 1), need);
            }
        }

        return chosen;
    }

    private readonly record struct Branch(int Variable, T Floor, bool DownFirst);
}
