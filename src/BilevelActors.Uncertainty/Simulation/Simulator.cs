using MathNet.Numerics.Random;
using MathNet.Numerics.Statistics;

namespace BilevelActors.Uncertainty.Simulation;

/// <summary>
/// Fuzzy simulation (Yao, Xu and Guo 2012) and fuzzy random simulation (Xu and Wei 2012), of one number at a time. The papers
/// draw a whole row at once. A row is linear, so its least value is the sum of its terms' least values: both ways have the
/// same limit, but this one does not need more draws for each further term.
/// </summary>
/// <param name="samples">The draws of a fuzzy number, and the outcomes of a random one.</param>
/// <param name="seed">With the order in which numbers are first met, it fixes every draw.</param>
/// <param name="cancellation">Abandons the work with an <see cref="OperationCanceledException"/>.</param>
internal sealed class Simulator(int samples, int seed, CancellationToken cancellation = default)
{
    public const int MostSamples = 1_000_000;

    private readonly Dictionary<UncertainNumber, int> identities = [];
    private readonly Dictionary<(UncertainNumber, double), EndCuts> cuts = [];
    private readonly Dictionary<UncertainNumber, EndCuts> expectedCuts = [];
    private double[]? shares;

    private enum Purpose
    {
        Outcomes,
        Levels,
        Draws,
    }

    public int Samples => samples;

    /// <summary>
    /// How many draws a cut gets when it is one of many: the error from too few then shrinks like that of the many.
    /// </summary>
    private int InnerDraws => (int)Math.Ceiling(Math.Sqrt(samples));

    /// <summary>The least of the values that at least this share of them do not exceed. It reorders them.</summary>
    public static double Quantile(double[] values, double probability) =>
        ArrayStatistics.OrderStatisticInplace(
            values, Math.Clamp((int)Math.Ceiling((probability * values.Length) - 1e-9), 1, values.Length));

    /// <summary>What <see cref="Rule.Settle"/> gives by formula.</summary>
    public Interval Settle(Rule rule, double weight, UncertainNumber number)
    {
        if (rule.Kind is RuleKind.Expectation or RuleKind.Feasibility)
        {
            var expected = ExpectedCuts(number).Times(weight);
            var share = rule.Kind == RuleKind.Expectation ? 0.5 : rule.FuzzyLevel;
            return Interval.Between(expected.LowEnd.At(share), expected.HighEnd.At(share));
        }

        if ((number.Kinds & NumberKinds.AnyRandom) != 0)
        {
            return Interval.Point(Quantile(Scenarios(rule, weight, number), rule.RandomLevel));
        }

        var isCautious = rule.Kind == RuleKind.Necessity;
        var (low, high) = CutsAt(number, isCautious ? 1 - rule.FuzzyLevel : rule.FuzzyLevel).Times(weight);
        return isCautious ? Interval.Between(low.High, high.High) : Interval.Between(low.Low, high.Low);
    }

    /// <summary>
    /// For each outcome of the random numbers, the least value of <c>weight * number</c> that has the rule's possibility.
    /// A random number has the same outcomes in every call.
    /// </summary>
    public double[] Scenarios(Rule rule, double weight, UncertainNumber number) =>
        [.. Drawn(number, samples, _ => rule.FuzzyLevel).Select(each => each.Times(weight).LowEnd.Low)];

    /// <summary>The critical values of the stone paper's Procedure 1, on both sides.</summary>
    private EndCuts CutsAt(UncertainNumber number, double level)
    {
        if (!cuts.TryGetValue((number, level), out var found))
        {
            var draws = new CutDraws(shares ??= new double[samples], StreamOf(number, Purpose.Draws));
            cancellation.ThrowIfCancellationRequested();
            cuts[(number, level)] = found = draws.Of(number, level, null);
        }

        return found;
    }

    /// <summary>
    /// The mean cut over levels and outcomes. Its middle is the integral of credibility that the papers simulate.
    /// </summary>
    private EndCuts ExpectedCuts(UncertainNumber number)
    {
        if (!expectedCuts.TryGetValue(number, out var found))
        {
            var count = (number.Kinds & NumberKinds.AnyRandom) != 0 ? samples : InnerDraws;
            var within = StreamOf(number, Purpose.Levels);
            var drawn = Drawn(number, count, index => (index + within.NextDouble()) / count);
            expectedCuts[number] = found = drawn.Aggregate((total, each) => total.Plus(each)).Times(1.0 / count);
        }

        return found;
    }

    /// <summary>A cut for each outcome of the number's random parts.</summary>
    private IEnumerable<EndCuts> Drawn(UncertainNumber number, int count, Func<int, double> levelOf)
    {
        var draws = new CutDraws(new double[InnerDraws], StreamOf(number, Purpose.Draws));
        var streams = number.RandomParts().Distinct().Select(part => (part, StreamOf(part, Purpose.Outcomes))).ToList();
        var outcomes = new Dictionary<RandomNumber, double>();
        Func<RandomNumber, double> outcomeOf = part => outcomes[part];
        for (var index = 0; index < count; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var (part, stream) in streams)
            {
                // A probability of exactly 0 would give a normal number an infinite outcome.
                outcomes[part] = part.Quantile(Math.Max(stream.NextDouble(), 1e-17));
            }

            yield return draws.Of(number, levelOf(index), outcomeOf);
        }
    }

    private Xoshiro256StarStar StreamOf(UncertainNumber number, Purpose purpose)
    {
        identities.TryAdd(number, identities.Count);
        return Streams.Of(seed, identities[number], (long)purpose);
    }
}
