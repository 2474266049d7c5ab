using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Numerics.Parametric;

namespace BilevelActors.Solvers.Exact.ReactionCurves.Tracing;

/// <summary>
/// The whole-number answers found so far, and the quotas at which none of them beats a given line. Ties beat nothing.
/// </summary>
internal sealed class Envelope<T>(ImmutableArray<CrispObjective> objectives)
    where T : struct, IScalar<T>
{
    /// <summary>Where costs cross at a shallow angle, the margin grows until they differ by this many ties.</summary>
    private const double TiesInMargin = 20;

    private readonly T[] unitScales = [.. objectives.Select(objective => T.From(objective.Terms.UnitScale()))];

    private readonly (int Variable, T Coefficient)[][] costs =
    [
        .. objectives.Select(objective =>
            objective.Terms.Select(term => (term.Variable, T.From(objective.Sign * term.Coefficient))).ToArray()),
    ];

    public List<PricedLine<T>> Answers { get; } = [];

    public PricedLine<T> Priced(SolutionLine<T> line)
    {
        var (starts, slopes) = (new T[costs.Length], new T[costs.Length]);
        for (var cost = 0; cost < starts.Length; cost++)
        {
            foreach (var (variable, coefficient) in costs[cost])
            {
                starts[cost] += coefficient * line.Start[variable];
                slopes[cost] += coefficient * line.Slope[variable];
            }
        }

        return new(line, starts, slopes);
    }

    /// <summary>The stretches of a line, in order, on which no answer is strictly better.</summary>
    public List<Stretch<T>> Unbeaten(PricedLine<T> line)
    {
        List<Stretch<T>> left = [new(line.Line.From, line.Line.To)];
        foreach (var rival in Answers)
        {
            if (left.Count > 0 && !ReferenceEquals(rival, line) && Beaten(line, rival) is { } removed)
            {
                var remainder = new List<Stretch<T>>(2);
                left.ForEach(stretch => stretch.AddRemainder(removed, remainder));
                left = remainder;
            }
        }

        return left;
    }

    private static double MarginAt(T quota) => Tolerances.JumpMargin * Math.Max(1, Math.Abs(quota.ToDouble()));

    /// <summary>Where the rival is strictly better. An end has a margin when the rival is better at that very quota.</summary>
    private Stretch<T>? Beaten(PricedLine<T> line, PricedLine<T> rival)
    {
        var (from, to) = (T.Max(line.Line.From, rival.Line.From), T.Min(line.Line.To, rival.Line.To));
        if (Breakpoint.Coincide(from, to))
        {
            return BeatenAt(from);
        }

        for (var cost = 0; from < to && cost < unitScales.Length; cost++)
        {
            var slope = line.Slopes[cost] - rival.Slopes[cost];
            var slopesDiffer =
                T.Magnitude(slope) > T.Max(SlopeTolerance(line, cost), SlopeTolerance(rival, cost))
                && T.Magnitude(slope) > T.Allowance(Tolerances.FlatSlope, unitScales[cost]);
            var atFrom = Compare(line, rival, cost, from);
            var atTo =
                to.IsFinite ? Compare(line, rival, cost, to)
                : slopesDiffer ? slope.Sign
                : atFrom;
            if (atFrom == 0 && atTo == 0)
            {
                continue;
            }

            if (atFrom <= 0 && atTo <= 0)
            {
                return atFrom == 0 ? BeatenAt(from, MarginAtCrossing(from))
                    : atTo == 0 ? BeatenAt(to, MarginAtCrossing(to))
                    : null;
            }

            var crossing = atFrom >= 0 && atTo >= 0
                ? from
                : from - ((line.CostAt(cost, from) - rival.CostAt(cost, from)) / slope);
            (from, to) = (atFrom < 0 ? crossing : from, atTo < 0 ? crossing : to);
            return new(
                from,
                to,
                atFrom > 0 ? MarginAt(from) : MarginIfBeaten(from),
                atTo > 0 ? MarginAt(to) : MarginIfBeaten(to)
            );

            double MarginIfBeaten(T quota) => BeatenAt(quota) is null ? 0 : MarginAtCrossing(quota);

            double MarginAtCrossing(T quota) =>
                Math.Max(MarginAt(quota), TiesInMargin * Tolerance(line, cost, quota).ToDouble() / Math.Abs(slope.ToDouble()));
        }

        return null;

        Stretch<T>? BeatenAt(T quota, double margin = 0)
        {
            var order = 0;
            for (var cost = 0; order == 0 && cost < unitScales.Length; cost++)
            {
                order = Compare(line, rival, cost, quota);
            }

            margin = Math.Max(margin, MarginAt(quota));
            return order > 0 ? new(quota, quota, margin, margin) : null;
        }
    }

    /// <summary>1 when the rival costs less at this quota, -1 when it costs more, 0 for a tie.</summary>
    private int Compare(PricedLine<T> line, PricedLine<T> rival, int cost, T quota)
    {
        var difference = line.CostAt(cost, quota) - rival.CostAt(cost, quota);
        return T.Magnitude(difference) <= T.Max(Tolerance(line, cost, quota), Tolerance(rival, cost, quota))
            ? 0
            : difference.Sign;
    }

    private T Tolerance(PricedLine<T> line, int cost, T quota) =>
        T.Allowance(Tolerances.Tie, T.Max(unitScales[cost], T.Magnitude(line.CostAt(cost, quota))));

    private static T SlopeTolerance(PricedLine<T> line, int cost) => T.Allowance(Tolerances.Tie, T.Magnitude(line.Slopes[cost]));
}

/// <summary>A line with the follower's costs along it, one for each objective.</summary>
internal sealed record PricedLine<T>(SolutionLine<T> Line, T[] Starts, T[] Slopes)
    where T : struct, IScalar<T>
{
    public T CostAt(int cost, T quota) => Starts[cost] + (Slopes[cost] * (quota - Line.From));
}
