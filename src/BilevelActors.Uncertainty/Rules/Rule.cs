namespace BilevelActors.Uncertainty;

/// <summary>
/// How an objective or a constraint treats its uncertain numbers. A level outside 0 to 1 throws <see cref="ArgumentException"/>.
/// </summary>
public sealed record Rule
{
    internal Rule(RuleKind kind, double fuzzyLevel = 0, double randomLevel = 0) =>
        (Kind, FuzzyLevel, RandomLevel) = (kind, Require.Level(fuzzyLevel), Require.Level(randomLevel));

    /// <summary>Every number at its expected value. The default in an objective.</summary>
    public static Rule Expectation { get; } = new(RuleKind.Expectation);

    internal RuleKind Kind { get; }

    /// <summary>The possibility, necessity or feasibility.</summary>
    internal double FuzzyLevel { get; }

    /// <summary>The probability.</summary>
    internal double RandomLevel { get; }

    internal bool HasProbability => Kind is RuleKind.Probability or RuleKind.PossibilityAndProbability;

    internal bool FitsObjectives => Kind is RuleKind.Expectation or RuleKind.Possibility or RuleKind.Necessity;

    /// <summary>Fuzzy numbers at the favourable end of their cut at <paramref name="level"/>.</summary>
    public static Rule Possibility(double level) => new(RuleKind.Possibility, level);

    /// <summary>Fuzzy numbers at the unfavourable end of their cut at 1 minus <paramref name="level"/>.</summary>
    public static Rule Necessity(double level) => new(RuleKind.Necessity, level);

    /// <summary>Fuzzy numbers in a constraint, a share of the way to the safe end of their expected intervals.</summary>
    public static Rule Feasibility(double degree) => new(RuleKind.Feasibility, degree);

    /// <summary>A constraint with random numbers holds with the probability <paramref name="level"/>.</summary>
    public static Rule Probability(double level) => new(RuleKind.Probability, randomLevel: level);

    /// <summary>A constraint with fuzzy random numbers reaches a possibility with a probability.</summary>
    public static Rule PossibilityAndProbability(double possibility, double probability) =>
        new(RuleKind.PossibilityAndProbability, possibility, probability);

    /// <summary>The rule as the model language writes it after <c>at</c>.</summary>
    public override string ToString() => Kind switch
    {
        RuleKind.Expectation => "expectation",
        RuleKind.Possibility => $"possibility {Notation.Of(FuzzyLevel)}",
        RuleKind.Necessity => $"necessity {Notation.Of(FuzzyLevel)}",
        RuleKind.Feasibility => $"feasibility {Notation.Of(FuzzyLevel)}",
        RuleKind.Probability => $"probability {Notation.Of(RandomLevel)}",
        _ => $"possibility {Notation.Of(FuzzyLevel)}, probability {Notation.Of(RandomLevel)}",
    };

    /// <summary>Whether this rule has a formula for a number of these kinds.</summary>
    internal bool Fits(NumberKinds kinds) => (kinds & ~NumberKinds.Interval & ~(Kind switch
    {
        RuleKind.Expectation => NumberKinds.Fuzzy | NumberKinds.AnyRandom,
        RuleKind.Probability => NumberKinds.Random,
        RuleKind.PossibilityAndProbability => NumberKinds.Fuzzy | NumberKinds.Random | NumberKinds.FuzzyRandom,
        _ => NumberKinds.Fuzzy,
    })) == 0;

    /// <summary>
    /// The value of <c>weight * number</c> on the left of <c>&lt;= 0</c> or in a cost, where lower is favourable.
    /// The result is a single point unless the number holds an interval. The number must fit the rule, and not be a sum.
    /// </summary>
    internal Interval Settle(double weight, UncertainNumber number)
    {
        if (Kind is RuleKind.Expectation or RuleKind.Feasibility)
        {
            var expected = number.ExpectedCuts.Times(weight);
            var share = Kind == RuleKind.Expectation ? 0.5 : FuzzyLevel;
            return Interval.Between(expected.LowEnd.At(share), expected.HighEnd.At(share));
        }

        if (Kind == RuleKind.Necessity)
        {
            var cautious = number.CutsAt(1 - FuzzyLevel).Times(weight);
            return Interval.Between(cautious.LowEnd.High, cautious.HighEnd.High);
        }

        var hopeful = number.CutsAt(FuzzyLevel, HasProbability ? QuantileFor(weight) : null).Times(weight);
        return Interval.Between(hopeful.LowEnd.Low, hopeful.HighEnd.Low);
    }

    /// <summary>Each random number at the value that puts <c>weight</c> times it at this rule's quantile.</summary>
    internal Func<RandomNumber, double> QuantileFor(double weight) =>
        random => random.Quantile(weight < 0 ? 1 - RandomLevel : RandomLevel);
}
