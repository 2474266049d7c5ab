using System.Numerics.Tensors;
using MathNet.Numerics.Random;

namespace BilevelActors.Uncertainty.Simulation;

/// <summary>
/// Finds cuts by drawing: every fuzzy part of a number takes a value from its own cut, the number's arithmetic is done on those
/// values, and the least and greatest results are kept. Many cuts are drawn side by side, one in each lane of a vector.
/// </summary>
/// <param name="levels">The level of each lane.</param>
/// <param name="outcomesOf">The value that a random number takes in each lane.</param>
/// <param name="generator">The source of the draws.</param>
internal sealed class CutDraws(double[] levels, Func<RandomNumber, double[]> outcomesOf, RandomSource generator)
{
    private readonly List<Action> steps = [];

    /// <summary>Each lane's cuts after this many draws. They grow towards the true ones from inside.</summary>
    public EndCuts[] Of(UncertainNumber number, int draws)
    {
        steps.Clear();
        var value = Planned(number);
        var ofLow = new Ends(Filled(double.PositiveInfinity), Filled(double.NegativeInfinity));
        var ofHigh = value.IsPoint ? ofLow : new Ends(Filled(double.PositiveInfinity), Filled(double.NegativeInfinity));
        for (var draw = 0; draw < draws; draw++)
        {
            steps.ForEach(step => step());
            ofLow.Include(value.Low);
            if (!value.IsPoint)
            {
                ofHigh.Include(value.High);
            }
        }

        var cuts = new EndCuts[levels.Length];
        for (var lane = 0; lane < cuts.Length; lane++)
        {
            cuts[lane] = new(new(ofLow.Low[lane], ofLow.High[lane]), new(ofHigh.Low[lane], ofHigh.High[lane]));
        }

        return cuts;
    }

    /// <summary>Adds the steps of one draw, and returns the vectors that they fill.</summary>
    private Ends Planned(UncertainNumber number) => number switch
    {
        RandomNumber random => Ends.Point(outcomesOf(random)),
        IntervalNumber interval => new(Planned(interval.Low).Low, Planned(interval.High).High),
        NumberSum sum => Sum(sum),
        NumberProduct product => Product(Planned(product.Left), Planned(product.Right)),
        _ => FromCut(number),
    };

    private Ends FromCut(UncertainNumber number)
    {
        var (from, width, drawn) = (Filled(0), Filled(0), Filled(0));
        var peaks = number is FuzzyRandomNumber random ? outcomesOf(random.Peak) : null;
        var lane = 0;
        Func<RandomNumber, double>? peak = peaks is null ? null : _ => peaks[lane];
        for (; lane < levels.Length; lane++)
        {
            var cut = number.CutsAt(levels[lane], peak).LowEnd;
            (from[lane], width[lane]) = (cut.Low, cut.High - cut.Low);
        }

        // A fused multiply-add would round differently on processors that lack it.
        steps.Add(() =>
        {
            generator.NextDoubles(drawn);
            TensorPrimitives.Multiply(drawn, width, drawn);
            TensorPrimitives.Add(drawn, from, drawn);
        });
        return Ends.Point(drawn);
    }

    private Ends Sum(NumberSum sum)
    {
        var terms = sum.Terms.Select(term => (term.Weight, Value: Planned(term.Number))).ToList();
        double[] Total(bool isLow)
        {
            var (total, scaled) = (Filled(0), Filled(0));
            steps.Add(() =>
            {
                Array.Fill(total, sum.Constant);
                foreach (var (weight, value) in terms)
                {
                    TensorPrimitives.Multiply(weight < 0 == isLow ? value.High : value.Low, weight, scaled);
                    TensorPrimitives.Add(total, scaled, total);
                }
            });
            return total;
        }

        return terms.TrueForAll(term => term.Value.IsPoint) ? Ends.Point(Total(isLow: true)) : new(Total(isLow: true), Total(isLow: false));
    }

    private Ends Product(Ends left, Ends right)
    {
        var corner = Filled(0);
        if (left.IsPoint && right.IsPoint)
        {
            steps.Add(() => TensorPrimitives.Multiply(left.Low, right.Low, corner));
            return Ends.Point(corner);
        }

        var product = new Ends(Filled(0), Filled(0));
        (double[], double[])[] pairs = [(left.Low, right.Low), (left.Low, right.High), (left.High, right.Low), (left.High, right.High)];
        steps.Add(() =>
        {
            Array.Fill(product.Low, double.PositiveInfinity);
            Array.Fill(product.High, double.NegativeInfinity);
            foreach (var (one, other) in pairs)
            {
                TensorPrimitives.Multiply(one, other, corner);
                product.Include(corner);
            }
        });
        return product;
    }

    private double[] Filled(double value)
    {
        var lanes = new double[levels.Length];
        Array.Fill(lanes, value);
        return lanes;
    }

    /// <summary>A low and a high value in each lane.</summary>
    private sealed record Ends(double[] Low, double[] High)
    {
        public bool IsPoint => Low == High;

        public static Ends Point(double[] values) => new(values, values);

        public void Include(double[] values)
        {
            TensorPrimitives.Min(Low, values, Low);
            TensorPrimitives.Max(High, values, High);
        }
    }
}
