using System.Numerics.Tensors;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Uncertainty.Simulation;

namespace BilevelActors.Solvers.Simulating;

/// <summary>
/// A constraint with random coefficients: the plain and random terms together stay within the limit in a share of the scenarios.
/// </summary>
/// <param name="Plain">The terms that are not random, and the upper limit.</param>
/// <param name="Random">The terms that are.</param>
/// <param name="Probability">The share of the scenarios.</param>
internal sealed record ChanceRow(CrispRow Plain, ImmutableArray<RandomTerm> Random, double Probability)
{
    /// <summary>The share of the scenarios on each side of the quantile from which its slopes are estimated.</summary>
    private const double Band = 0.05;

    /// <summary>The value of the random terms in each scenario.</summary>
    public static double[] TotalsAt(ImmutableArray<RandomTerm> terms, ReadOnlySpan<double> values)
    {
        var totals = new double[terms[0].Scenarios.Length];
        var scaled = new double[totals.Length];
        foreach (var term in terms)
        {
            TensorPrimitives.Multiply(term.Scenarios, term.Variable < 0 ? 1 : values[term.Variable], scaled);
            TensorPrimitives.Add(totals, scaled, totals);
        }

        return totals;
    }

    /// <summary>The value that must not exceed the limit.</summary>
    public double ActivityAt(ReadOnlySpan<double> values) =>
        Plain.Terms.ValueAt(values) + Simulator.Quantile(TotalsAt(Random, values), Probability);

    /// <summary>The linear row that agrees with this one at a point, and has about its slopes there.</summary>
    public CrispRow TangentAt(double[] values)
    {
        var totals = TotalsAt(Random, values);
        var (from, to) = (Simulator.Quantile(totals, Probability - Band), Simulator.Quantile(totals, Probability + Band));
        var near = TotalsAt(Random, values).Index()
            .Where(each => each.Item >= from && each.Item <= to).Select(each => each.Index).ToList();
        var terms = Random.Where(term => term.Variable >= 0)
            .Select(term => new Term(term.Variable, near.Average(scenario => term.Scenarios[scenario])))
            .Concat(Plain.Terms)
            .Merged();
        return CrispRow.AtMost(Plain.Name, terms, Plain.Upper - (ActivityAt(values) - terms.ValueAt(values)));
    }

    /// <summary>The same row over other indices.</summary>
    public ChanceRow Renumbered(Func<int, int> indexOf) => new(
        Plain with { Terms = [.. Plain.Terms.Select(term => term with { Variable = indexOf(term.Variable) })] },
        [.. Random.Select(term => term.Variable < 0 ? term : term with { Variable = indexOf(term.Variable) })],
        Probability);
}

/// <summary>A variable's coefficient in each scenario, or a constant when the variable is negative.</summary>
internal sealed record RandomTerm(int Variable, double[] Scenarios);
