using System.Numerics;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;

namespace BilevelActors.Solvers.Exact.ReactionCurves.Tracing;

/// <summary>
/// Lists the corners and rays of all answers that tie with a line, by Motzkin's T description method. A generator holds
/// the follower's variables, the quota, and a weight that is 1 for a corner and 0 for a ray.
/// </summary>
internal sealed class TiedFace<T>
    where T : struct, IScalar<T>
{
    private const int GeneratorLimit = 400;

    private readonly int weight;
    private List<(T[] Vector, BigInteger Tight)> generators = [];
    private int facets;

    private TiedFace(List<T[]> spanning)
    {
        (weight, facets) = (spanning[0].Length - 1, spanning.Count);
        var all = (BigInteger.One << facets) - 1;
        generators.AddRange(spanning.Select((vector, index) => (vector, all - (BigInteger.One << index))));
    }

    /// <summary>The corners and rays, each listing the follower's variables and then the quota.</summary>
    /// <param name="problem">The follower.</param>
    /// <param name="start">A best answer at one end of the piece.</param>
    /// <param name="along">The direction in which the piece runs from there.</param>
    /// <param name="length">How far it runs.</param>
    /// <param name="ties">The directions that cost the follower nothing.</param>
    public static (T[][] Corners, T[][] Rays) Of(
        FollowerProblem problem,
        T[] start,
        T[] along,
        T length,
        T[][] ties
    )
    {
        var quota = problem.Variables.Length;
        var face = new TiedFace<T>([
            [.. start, 1],
            [.. along, 0],
            .. ties.Select(tie => (T[])[.. tie, 0, 0]),
        ]);
        face.Keep([new(quota, along[quota].ToDouble())], T.From(double.NegativeInfinity), (along[quota] * start[quota]) + length);
        for (var index = 0; index < quota; index++)
        {
            var variable = problem.Variables[index];
            face.Keep(
                [new(index, 1)],
                variable.IsInteger ? start[index] : T.From(variable.Lower),
                variable.IsInteger ? start[index] : T.From(variable.Upper)
            );
        }

        foreach (var row in problem.Rows)
        {
            face.Keep(row.Terms, T.From(row.Lower), T.From(row.Upper));
        }

        var vectors = face.generators.ConvertAll(generator => generator.Vector);
        return (
            [.. vectors.Where(vector => vector[^1] > 0).Select(vector => vector[..^1])],
            [
                .. vectors
                    .Where(vector => vector[^1] == 0 && Array.Exists(vector, entry => entry != 0))
                    .Select(vector => vector[..^1]),
            ]
        );
    }

    private void Keep(ImmutableArray<Term> terms, T lower, T upper)
    {
        if (lower.IsFinite)
        {
            KeepNonNegative([.. terms.Select(term => (term.Variable, T.From(term.Coefficient))), (weight, -lower)]);
        }

        if (upper.IsFinite)
        {
            KeepNonNegative([.. terms.Select(term => (term.Variable, T.From(-term.Coefficient))), (weight, upper)]);
        }
    }

    private void KeepNonNegative((int Variable, T Coefficient)[] terms)
    {
        var slacks = generators.ConvertAll(generator => Slack(terms, generator.Vector));
        if (!slacks.Exists(slack => slack < 0))
        {
            return;
        }

        var facet = BigInteger.One << facets++;
        var kept = new List<(T[] Vector, BigInteger Tight)>();
        for (var inside = 0; inside < slacks.Count; inside++)
        {
            var (vector, tight) = generators[inside];
            kept.AddRange(slacks[inside] >= 0 ? [(vector, slacks[inside] == 0 ? tight | facet : tight)] : []);
            for (var outside = 0; slacks[inside] > 0 && outside < slacks.Count; outside++)
            {
                // Two generators share an edge when no third lies on every facet that they share.
                if (
                    slacks[outside] < 0
                    && (tight & generators[outside].Tight) is var shared
                    && generators.Count(other => (other.Tight & shared) == shared) == 2
                )
                {
                    kept.Add((Crossing(vector, -slacks[outside], generators[outside].Vector, slacks[inside]), shared | facet));
                }
            }

            if (kept.Count > GeneratorLimit)
            {
                throw new IntricateCurveException();
            }
        }

        generators = kept;
    }

    private static T Slack((int Variable, T Coefficient)[] terms, T[] vector)
    {
        var (slack, size) = (default(T), default(T));
        foreach (var (variable, coefficient) in terms)
        {
            slack += coefficient * vector[variable];
            size += T.Magnitude(coefficient)
                * T.Max(T.Magnitude(vector[variable]), variable == vector.Length - 1 ? 0 : vector[^1]);
        }

        return T.Magnitude(slack) <= T.Allowance(Tolerances.Cancellation, size) ? 0 : slack;
    }

    private static T[] Crossing(T[] first, T firstShare, T[] second, T secondShare)
    {
        var sum = new T[first.Length];
        for (var entry = 0; entry < sum.Length; entry++)
        {
            sum[entry] = (firstShare * first[entry]) + (secondShare * second[entry]);
            var noise = T.Allowance(Tolerances.Cancellation, T.Magnitude(firstShare * first[entry]));
            sum[entry] = T.Magnitude(sum[entry]) <= noise ? 0 : sum[entry];
        }

        var size = sum[^1] > 0 ? sum[^1] : sum.Select(T.Magnitude).Aggregate(T.Max);
        return size > 0 ? Array.ConvertAll(sum, entry => entry / size) : sum;
    }
}
