using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Numerics.Parametric;

namespace BilevelActors.Solvers.Exact.ReactionCurves.Tracing;

/// <summary>
/// Branch and bound over a follower's integers for a whole range of quotas at once. A node is dropped where its relaxation
/// is strictly beaten, so every pattern that wins or ties anywhere is found.
/// </summary>
internal sealed class PatternSearch(FollowerProblem problem, bool quotaIsInteger)
{
    private const int NodeLimit = 20_000;
    private const int AnswerLimit = 2_000;

    private readonly int[] integers =
    [
        .. Enumerable.Range(0, problem.Variables.Length).Where(variable => problem.Variables[variable].IsInteger),
    ];
    private readonly Envelope envelope = new(problem.Objectives);

    /// <summary>Each line of best answers with a stretch on which it is best.</summary>
    public IEnumerable<(SolutionLine Line, Stretch Stretch)> Run(
        ParametricTableau root,
        double from,
        double to,
        CancellationToken cancellation
    )
    {
        var open = new Stack<(ParametricTableau Tableau, double From, double To)>([(root, from, to)]);
        for (var nodes = 0; open.TryPop(out var node); nodes++)
        {
            if (nodes >= NodeLimit || envelope.Answers.Count > AnswerLimit)
            {
                throw new IntricateCurveException();
            }

            if (Explore(node.Tableau, node.From, node.To, cancellation) is var (branch, start, end))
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
    private (Branch Branch, double From, double To)? Explore(
        ParametricTableau tableau,
        double from,
        double to,
        CancellationToken cancellation
    )
    {
        (Branch Branch, double From, double To)? undecided = null;
        var settled = new List<PricedLine>();
        foreach (var line in tableau.Sweep(from, to, cancellation))
        {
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

    private Stretch? Usable(double from, double to)
    {
        if (quotaIsInteger)
        {
            (from, to) = (WholeQuota.AtLeast(from), WholeQuota.AtMost(to));
        }

        return from <= to ? new(from, to) : null;
    }

    private Branch? BranchOn(ParametricTableau tableau, SolutionLine line, Stretch live)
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
            var value = Math.Clamp(line.ValueAt(variable, live.Inside), lower, upper);
            var fraction = Math.Abs(value - Math.Round(value));
            var moves = line.Slope[variable] != 0 && !line.IsPoint;
            var need =
                fraction > Tolerances.Integrality ? 1 + fraction
                : moves ? 1
                : Array.Exists(line.Ties, tie => tie[variable] != 0) ? 0.5
                : 0;
            if (need > strongest)
            {
                var floor = Math.Min(Math.Floor(value + Tolerances.Integrality), upper - 1);
                (chosen, strongest) = (new(variable, floor, value - floor < 0.5), need);
            }
        }

        return chosen;
    }

    private readonly record struct Branch(int Variable, double Floor, bool DownFirst);
}
