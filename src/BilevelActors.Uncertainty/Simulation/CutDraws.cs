using System.Numerics.Tensors;
using MathNet.Numerics.Random;

namespace BilevelActors.Uncertainty.Simulation;

/// <summary>
/// Finds cuts by drawing: every fuzzy part of a number takes values from its own cut and keeps the least and the greatest.
/// Sums and products are then formed from what was kept, so the result grows towards the true cut from inside.
/// </summary>
/// <param name="shares">Room for the draws of one cut, whose length is their number.</param>
/// <param name="generator">The source of the draws.</param>
internal sealed class CutDraws(double[] shares, RandomSource generator)
{
    /// <summary>What <see cref="UncertainNumber.CutsAt"/> gives by formula.</summary>
    public EndCuts Of(UncertainNumber number, double level, Func<RandomNumber, double>? outcome) =>
        number switch
        {
            IntervalNumber interval => new(Of(interval.Low, level, outcome).LowEnd, Of(interval.High, level, outcome).HighEnd),
            NumberProduct product => Of(product.Left, level, outcome).Times(Of(product.Right, level, outcome)),
            NumberSum sum => Total(sum, level, outcome),
            _ => new(Within(number.CutsAt(level, outcome).LowEnd)),
        };

    private EndCuts Total(NumberSum sum, double level, Func<RandomNumber, double>? outcome) =>
        sum.Terms.Aggregate(
            new EndCuts(Interval.Point(sum.Constant)),
            (total, term) => total.Plus(Of(term.Number, level, outcome).Times(term.Weight))
        );

    private Interval Within(Interval cut)
    {
        if (cut.Low == cut.High)
        {
            return cut;
        }

        generator.NextDoubles(shares);
        return new(cut.At(TensorPrimitives.Min<double>(shares)), cut.At(TensorPrimitives.Max<double>(shares)));
    }
}
