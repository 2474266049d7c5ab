using BilevelActors.Modeling.Models;
using BilevelActors.Uncertainty;
using BilevelActors.Uncertainty.Simulation;

namespace BilevelActors.Solvers.Simulating;

/// <summary>Applies a simulator to the uncertain part of a row or objective. A sign of -1 mirrors the part first.</summary>
internal static class SimulatedRules
{
    private const int Bisections = 10;

    /// <summary>
    /// The value of each term, as a <see cref="Modeling.Reductions.Settler"/> gives it. Random terms under a probability count
    /// only through <see cref="RandomTerms"/>, and are zero here.
    /// </summary>
    public static Interval[] SettledApartFromChance(this Simulator simulator, UncertainPart part, double sign) =>
        [.. part.Terms.Select(
            term => IsLeftToChance(part, term) ? default : simulator.Settle(part.Rule, sign * term.Weight, term.Number))];

    /// <summary>The <see cref="Modeling.Reductions.Settler"/> of a part that <see cref="IsLinear"/>.</summary>
    public static Interval[] Settled(this Simulator simulator, UncertainPart part, double sign)
    {
        var values = simulator.SettledApartFromChance(part, sign);
        if (simulator.RandomTerms(part, sign) is { IsEmpty: false } random)
        {
            var totals = ChanceRow.TotalsAt([.. random.Select(term => term with { Variable = UncertainTerm.NoVariable })], []);
            var first = part.Terms.TakeWhile(term => !IsLeftToChance(part, term)).Count();
            values[first] = Interval.Point(Simulator.Quantile(totals, part.Rule.RandomLevel));
        }

        return values;
    }

    /// <summary>A quantile is linear when all that is random is constant, or multiplies the same variable.</summary>
    public static bool IsLinear(UncertainPart part) =>
        part.Terms.Where(term => IsLeftToChance(part, term)).DistinctBy(term => term.Variable).Count() <= 1;

    public static ImmutableArray<RandomTerm> RandomTerms(this Simulator simulator, UncertainPart part, double sign) =>
    [
        .. part.Terms.Where(term => IsLeftToChance(part, term))
            .Select(term => new RandomTerm(term.Variable, simulator.Scenarios(part.Rule, sign * term.Weight, term.Number))),
    ];

    /// <summary>What the part comes to under a plan.</summary>
    public static double ValueAt(this Simulator simulator, UncertainPart part, double sign, double[] plan) =>
        Total(part, simulator.SettledApartFromChance(part, sign), plan)
        + (simulator.RandomTerms(part, sign) is { IsEmpty: false } random
            ? Simulator.Quantile(ChanceRow.TotalsAt(random, plan), part.Rule.RandomLevel)
            : 0);

    /// <summary>The sum of settled terms under a plan, with any interval at its middle.</summary>
    public static double Total(UncertainPart part, Interval[] settled, double[] plan) =>
        part.Terms.Zip(settled, (term, value) => value.Middle * (term.IsConstant ? 1 : plan[term.Variable])).Sum();

    /// <summary>
    /// The probability, possibility or necessity that the part stays within a limit under a plan. A possibility is the highest
    /// level that all numbers can have together, so the least of their memberships counts and not, as the stone paper's
    /// Procedure 2 has it, the greatest.
    /// </summary>
    public static double? ChanceOfHolding(this Simulator simulator, UncertainPart part, double sign, double[] plan, double limit)
    {
        if (simulator.RandomTerms(part, sign) is { IsEmpty: false } random)
        {
            var room = limit - Total(part, simulator.SettledApartFromChance(part, sign), plan);
            return (double)ChanceRow.TotalsAt(random, plan).Count(total => total <= room) / simulator.Samples;
        }

        if (part.Rule.Kind is not (RuleKind.Possibility or RuleKind.Necessity))
        {
            return null;
        }

        bool HoldsAt(double level) => simulator.ValueAt(part with { Rule = new(part.Rule.Kind, level) }, sign, plan) <= limit;
        var (holds, fails) = (HoldsAt(1) ? 1.0 : 0, 1.0);
        for (var step = 0; step < Bisections && holds < fails; step++)
        {
            var level = (holds + fails) / 2;
            (holds, fails) = HoldsAt(level) ? (level, fails) : (holds, level);
        }

        return holds;
    }

    private static bool IsLeftToChance(UncertainPart part, UncertainTerm term) =>
        part.Rule.HasProbability && (term.Number.Kinds & NumberKinds.AnyRandom) != 0;
}
