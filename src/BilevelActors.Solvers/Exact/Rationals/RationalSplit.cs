using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics.Rationals;
using BilevelActors.Solvers.Followers;

namespace BilevelActors.Solvers.Exact.Rationals;

/// <summary>
/// Splits a node whose point a follower would leave. With its integers and its basis kept, the better answer is a linear
/// function of the decision. Either that function breaks a row or bound, or the follower does at least as well as it.
/// There are finitely many such functions, and none is split on twice on one path.
/// </summary>
internal sealed class RationalSplit(CrispModel model, int follower, WorkBudget budget)
{
    private readonly ImmutableArray<int> own = model.Followers[follower].Variables;
    private readonly ImmutableArray<int> seen = model.FollowerProblems[follower].Seen;
    private readonly RationalAnswer answers =
        new(RationalAnswer.ProblemOf(model.FollowerProblems[follower]), model.Followers[follower].Variables.Length, budget);
    private (DeltaRational[] Decision, SolveStatus Status, RationalSimplex? Best)? latest;

    /// <summary>Whether it has shown that it can improve without limit. It then can at every decision.</summary>
    public bool IsUnbounded => latest?.Status == SolveStatus.Unbounded;

    /// <summary>The first objective in which the follower beats a whole, feasible point; null if there is none.</summary>
    public int? Deviation(IReadOnlyList<DeltaRational> point)
    {
        DeltaRational[] decision = [.. seen.Select(variable => point[variable])];
        if (latest?.Decision.AsSpan().SequenceEqual(decision) != true)
        {
            var (status, found) = answers.To(decision);
            latest = (decision, status, found);
        }

        DeltaRational[] answer = [.. own.Select(variable => point[variable])];
        var level = Array.FindIndex(answers.Costs, cost => latest.Value.Best is not { } best
            || RationalProblem.ValueOf(cost, answer) != RationalProblem.ValueOf(cost, best.Values));
        return level < 0 ? null : level;
    }

    /// <summary>Disjoint cases for the node that <see cref="Deviation"/> has just found this level for.</summary>
    public IEnumerable<RationalSimplex> Cases(RationalSimplex node, int level)
    {
        if (latest is not (var decision, _, { } best))
        {
            yield break;
        }

        var (answer, inside) = (answers.WithIntegersFixed(decision, best), node.Copy());
        for (var variable = 0; variable < answer.Values.Count; variable++)
        {
            var (lower, upper) = answer.BoundsOf(variable);
            if ((variable >= own.Length && variable < answer.Columns)
                || Along(answer, [new(variable, 1)], decision) is not ({ Length: > 0 } terms, var offset))
            {
                continue;
            }

            foreach (var (side, limit) in new[] { (terms, upper - offset), (Negated(terms), offset - lower) })
            {
                if (limit.IsFinite && Greatest(inside, side) > limit)
                {
                    yield return Below(inside.Copy(), Negated(side), -1 * limit, strictly: true);
                    Below(inside, side, limit, strictly: false);
                }
            }
        }

        // Doing better in an earlier objective frees the follower from the later ones.
        foreach (var (index, cost) in answers.Costs[..(level + 1)].Index())
        {
            var (slopes, offset) = Along(answer, cost, decision);
            RationalTerm[] excess = [.. cost.Select(term => term with { Variable = own[term.Variable] }), .. Negated(slopes)];
            yield return Below(inside.Copy(), excess, offset, strictly: index < level);
            inside.AddRow(new(excess, offset, offset));
        }
    }

    private static RationalTerm[] Negated(RationalTerm[] terms) =>
        Array.ConvertAll(terms, term => term with { Coefficient = -term.Coefficient });

    private static DeltaRational Greatest(RationalSimplex node, RationalTerm[] terms)
    {
        DeltaRational sum = default;
        foreach (var (variable, coefficient) in terms)
        {
            sum += coefficient * (coefficient.Sign > 0 ? node.BoundsOf(variable).Upper : node.BoundsOf(variable).Lower);
        }

        return sum;
    }

    /// <summary>An expression of the answer's tableau as a linear function of the leader's variables.</summary>
    private (RationalTerm[] Terms, DeltaRational Offset) Along(
        RationalSimplex answer, RationalTerm[] terms, DeltaRational[] decision)
    {
        var (slopes, offset) = (new List<RationalTerm>(), RationalProblem.ValueOf(terms, answer.Values));
        foreach (var (index, value) in decision.Index())
        {
            var slope = answer.Slope(terms, own.Length + index);
            slopes.AddRange(slope.IsZero ? [] : [new RationalTerm(seen[index], slope)]);
            offset -= slope * value;
        }

        return ([.. slopes], offset);
    }

    /// <summary>
    /// Adds a limit to a node. A strict one is tighter by δ times its size, so that one δ suits rows of any scale.
    /// </summary>
    private RationalSimplex Below(RationalSimplex node, RationalTerm[] terms, DeltaRational limit, bool strictly)
    {
        if (strictly)
        {
            var whole = Array.FindAll(terms, term => model.Variables[term.Variable].IsInteger);
            var size = terms.Except(whole).Select(term => term.Coefficient.Abs()).DefaultIfEmpty(1)
                .Append((limit - RationalProblem.ValueOf(whole, node.Values)).Real.Abs()).Max();
            limit -= new DeltaRational(0, 0, size);
        }

        if (terms is not [var (variable, coefficient)])
        {
            node.AddRow(new(terms, Rational.NegativeInfinity, limit));
            return node;
        }

        // The limit on the variable, or on its negative.
        var (lower, upper) = node.BoundsOf(variable);
        var most = 1 / coefficient.Abs() * limit;
        most = model.Variables[variable].IsInteger && most.Omega.IsZero ? most.Floor() : most;
        node.SetBounds(
            variable,
            coefficient.Sign < 0 && -1 * most > lower ? -1 * most : lower,
            coefficient.Sign > 0 && most < upper ? most : upper);
        return node;
    }
}
