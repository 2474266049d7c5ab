using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Numerics.Parametric;

namespace BilevelActors.Solvers.Exact.ReactionCurves.Tracing;

/// <summary>The whole-number answers found so far, and the quotas at which none of them beats a given line. Ties beat nothing.</summary>
internal sealed class Envelope(ImmutableArray<CrispObjective> objectives)
{

    /// <summary>Where costs cross at a shallow angle, the margin grows until they differ by this many ties.</summary>
    private const double TiesInMargin = 20;

    private readonly double[] unitScales = [.. objectives.Select(objective => objective.Terms.UnitScale())];

    public List<PricedLine> Answers { get; } = [];

    public PricedLine Priced(SolutionLine line)
    {
        var (starts, slopes) = (new double[objectives.Length], new double[objectives.Length]);
        for (var cost = 0; cost < starts.Length; cost++)
        {
            var (sign, terms) = (objectives[cost].Sign, objectives[cost].Terms);
            (starts[cost], slopes[cost]) = (sign * terms.ValueAt(line.Start), sign * terms.ValueAt(line.Slope));
        }

        return new(line, starts, slopes);
    }

    /// <summary>The stretches of a line, in order, on which no answer is strictly better.</summary>
    public List<Stretch> Unbeaten(PricedLine line)
    {
        List<Stretch> left = [new(line.Line.From, line.Line.To)];
        foreach (var rival in Answers)
        {
            if (left.Count > 0 && !ReferenceEquals(rival, line) && Beaten(line, rival) is { } removed)
            {
                var remainder = new List<Stretch>(2);
                left.ForEach(stretch => stretch.AddRemainder(removed, remainder));
                left = remainder;
            }
        }

        return left;
    }

    private static double MarginAt(double quota) => Tolerances.JumpMargin * Math.Max(1, Math.Abs(quota));

    /// <summary>Where the rival is strictly better. An end has a margin when the rival is better at that very quota.</summary>
    private Stretch? Beaten(PricedLine line, PricedLine rival)
    {
        var (from, to) = (Math.Max(line.Line.From, rival.Line.From), Math.Min(line.Line.To, rival.Line.To));
        if (SolutionLine.Coincide(from, to))
        {
            return BeatenAt(from);
        }

        for (var cost = 0; from < to && cost < unitScales.Length; cost++)
        {
            var slope = line.Slopes[cost] - rival.Slopes[cost];
            var slopesDiffer =
                Math.Abs(slope) > Tolerances.Tie * Math.Max(Math.Abs(line.Slopes[cost]), Math.Abs(rival.Slopes[cost]))
                && Math.Abs(slope) > Tolerances.FlatSlope * unitScales[cost];
            var atFrom = Compare(line, rival, cost, from);
            var atTo =
                double.IsFinite(to) ? Compare(line, rival, cost, to)
                : slopesDiffer ? Math.Sign(slope)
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

            var crossing = from - ((line.CostAt(cost, from) - rival.CostAt(cost, from)) / slope);
            (from, to) = (atFrom < 0 ? crossing : from, atTo < 0 ? crossing : to);
            return new(
                from,
                to,
                atFrom > 0 ? MarginAt(from) : MarginIfBeaten(from),
                atTo > 0 ? MarginAt(to) : MarginIfBeaten(to)
            );

            double MarginIfBeaten(double quota) => BeatenAt(quota) is null ? 0 : MarginAtCrossing(quota);

            double MarginAtCrossing(double quota) =>
                Math.Max(MarginAt(quota), TiesInMargin * Tolerance(line, cost, quota) / Math.Abs(slope));
        }

        return null;

        Stretch? BeatenAt(double quota, double margin = 0)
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
    private int Compare(PricedLine line, PricedLine rival, int cost, double quota)
    {
        var difference = line.CostAt(cost, quota) - rival.CostAt(cost, quota);
        return Math.Abs(difference) <= Math.Max(Tolerance(line, cost, quota), Tolerance(rival, cost, quota))
            ? 0
            : Math.Sign(difference);
    }

    private double Tolerance(PricedLine line, int cost, double quota) =>
        Tolerances.Tie * Math.Max(unitScales[cost], Math.Abs(line.CostAt(cost, quota)));
}

/// <summary>A line with the follower's costs along it, one for each objective.</summary>
internal sealed record PricedLine(SolutionLine Line, double[] Starts, double[] Slopes)
{
    public double CostAt(int cost, double quota) => Starts[cost] + (Slopes[cost] * (quota - Line.From));
}
