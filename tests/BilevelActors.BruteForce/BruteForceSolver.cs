using BilevelActors.BruteForce.Solving;

namespace BilevelActors.BruteForce;

/// <summary>
/// Solves a small optimistic bilevel model in rationals, for the leader's first objective. It lists all answers of every
/// follower, and splits the joint region until its best point is whole and no listed answer beats it.
/// </summary>
/// <exception cref="NotSupportedException">A follower's answers cannot be listed.</exception>
public sealed class BruteForceSolver(ExactModel model)
{
    private const int MostSplits = 200_000;
    private const int MostDigits = 100;

    private readonly AnswerList[] followers = AnswerList.Of(model);

    /// <summary>The judge of this model's plans.</summary>
    public PlanJudge Judge => new(model, followers);

    /// <param name="margin">Leaves out the plans that are nearer to a jump than this share of their size.</param>
    /// <exception cref="NotSupportedException">The model is too large, or an integer variable has no limit.</exception>
    public Truth Solve(Rational margin = default)
    {
        var open = new PriorityQueue<Polyhedron, Extended>(Extended.Order);
        void Open(Polyhedron whole, IEnumerable<Inequality> limits)
        {
            if (whole.Where(limits) is { } part)
            {
                open.Enqueue(part, part.Cost);
            }
        }

        Open(
            Polyhedron.Everything(model.Leader.Objectives[0].Cost),
            model.Parties.SelectMany(model.LimitsOf).Select(limit => new Inequality(limit)));
        for (var splits = 0; open.TryDequeue(out var best, out var cost); splits++)
        {
            if (splits == MostSplits)
            {
                throw new NotSupportedException($"The model needs more than {MostSplits} splits.");
            }

            if (CasesExcluding(best.Vertex) is not { } cases)
            {
                return TruthAt(best.Vertex, cost);
            }

            foreach (var limits in cases)
            {
                Open(best, margin.IsZero ? limits : limits.Select(limit => DrawnIn(limit, margin, best.Vertex)));
            }
        }

        return new(TruthKind.Infeasible, 0, []);
    }

    /// <summary>Cases that keep every plan and lose this point of the joint region. Null if the point is a plan.</summary>
    private IEnumerable<Inequality[]>? CasesExcluding(Extended[] point)
    {
        for (var index = 0; index < point.Length; index++)
        {
            if (model.Variables[index].IsInteger && point[index].Floor() is var floor && point[index] != floor)
            {
                var variable = Affine.Variable(point.Length, index);
                return [[new(variable - floor)], [new(-(variable - (floor + 1)))]];
            }
        }

        foreach (var answers in followers)
        {
            // The point is feasible for the follower, so having no best answer means ever better ones, at any decision.
            if (answers.BestAt(point) is not { } best)
            {
                return [];
            }

            if (answers.Beats(best, point))
            {
                return best.CasesUnbeaten(answers.Follower);
            }
        }

        return null;
    }

    private Inequality DrawnIn(Inequality limit, Rational margin, Extended[] point)
    {
        // The point may lie at an idle bound and the constant may hold a big-M, so the smaller one gives the size.
        var term = limit.Excess.LargestTerm(model.Continuous, Array.ConvertAll(point, value => value.Finite));
        var unit = limit.Excess.LargestCoefficient(model.Continuous);
        var size = Rational.Max(unit, Rational.Min(term, limit.Excess.Constant.Abs()));
        return limit.IsStrict && !size.IsZero ? new(limit.Excess - (-margin * size)) : limit;
    }

    private Truth TruthAt(Extended[] point, Extended cost)
    {
        var plan = Enumerable.Range(0, MostDigits)
            .Select(digits => Array.ConvertAll(point, value => value.At(Rational.PowerOfTen(digits))))
            .First(IsPlan);
        var kind = !cost.Infinite.IsZero ? TruthKind.Unbounded : cost.IsPlain ? TruthKind.Attained : TruthKind.Approached;
        var value = kind == TruthKind.Unbounded ? 0 : model.Leader.Objectives[0].Sign * cost.Finite;
        return new(kind, value, [.. plan], IsNearJump: point.Any(each => !each.Infinitesimal.IsZero));
    }

    private bool IsPlan(Rational[] point) =>
        model.Parties.SelectMany(model.LimitsOf).All(limit => limit.At(point).Sign <= 0)
        && CasesExcluding(Array.ConvertAll(point, value => (Extended)value)) is null;
}
