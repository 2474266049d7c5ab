using BilevelActors.Negotiation.Proposals;
using BilevelActors.Uncertainty;
using MathNet.Numerics;

namespace BilevelActors.Negotiation.Protocols.Intervals;

/// <summary>
/// Yager's index K of a fuzzy value f against a goal g: the integral of the product of their memberships, divided by the integral
/// of f's. The area under f is the stack of its cuts, so both integrals run over the level and need nothing of f but its cuts.
/// </summary>
internal static class FuzzyGoal
{
    private const int Nodes = 128;

    public static double Satisfaction(FuzzyNumber value, Scale goal)
    {
        var support = value.Cut(0);
        if (goal.IsFlat || support.High - support.Low <= 1e-7 * goal.Width)
        {
            return goal.LevelAt(support.Middle);
        }

        // In units of the goal's scale, where its membership is t clipped to 0..1.
        double OverCuts(Func<double, double> antiderivative) => Integrate.GaussLegendre(
            level =>
            {
                var (low, high) = value.Cut(level);
                return antiderivative((high - goal.None) / (goal.Full - goal.None))
                    - antiderivative((low - goal.None) / (goal.Full - goal.None));
            },
            0,
            1,
            Nodes);

        return Math.Clamp(OverCuts(t => t <= 0 ? 0 : t <= 1 ? t * t / 2 : t - 0.5) / OverCuts(t => t), 0, 1) + 0.0;
    }
}
