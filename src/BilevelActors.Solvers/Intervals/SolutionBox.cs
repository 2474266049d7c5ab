using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Intervals;
using BilevelActors.Solvers.Verifying;
using BilevelActors.Uncertainty;

namespace BilevelActors.Solvers.Intervals;

/// <summary>An interval plan: each variable anywhere between its values in the two steps.</summary>
internal sealed record SolutionBox(double[] Cautious, double[] Hopeful)
{
    public Interval this[int variable] => Interval.Between(Cautious[variable], Hopeful[variable]);

    /// <summary>The step's plan that gives one end of the optimised objective.</summary>
    public double[] PlanOf(IntervalEnd end, Sense sense) =>
        (end == IntervalEnd.Low) == (sense == Sense.Minimize) ? Hopeful : Cautious;

    /// <summary>The rows that some corner breaks even with their lowest coefficients and loosest limit.</summary>
    public ImmutableArray<Breach> Breaches(IntervalModel model)
    {
        var corner = new double[Cautious.Length];
        var breaches = ImmutableArray.CreateBuilder<Breach>();
        foreach (var row in model.Leader.Rows)
        {
            foreach (var term in row.Terms)
            {
                corner[term.Variable] = term.Coefficient.Low > 0 ? this[term.Variable].High : this[term.Variable].Low;
            }

            var lowest = row.Terms.Select(term => new Term(term.Variable, term.Coefficient.Low)).Merged();
            breaches.AddRange(PlanVerifier.Breaches([], [CrispRow.AtMost(row.Name, lowest, row.Limit.High)], corner));
        }

        return breaches.ToImmutable();
    }

    /// <summary>
    /// Names the ends. An objective runs over all of the box, which for the optimised one is from step to step.
    /// </summary>
    public Plan Named(IntervalModel model, bool asIntervals)
    {
        PlanValue Named(string name, Interval value) =>
            new(name, model.Leader.Name, value.Low + 0.0, asIntervals ? value.High + 0.0 : null);
        Interval ValueOf(IntervalObjective objective) =>
            objective.Terms.Aggregate(objective.Constant, (sum, term) => sum.Plus(term.Coefficient.Times(this[term.Variable])));

        return new(
            [.. model.Leader.Objectives.Select(objective => Named(objective.Name, ValueOf(objective)))],
            [.. model.Variables.Select((variable, index) => Named(variable.Name, this[index]))]);
    }
}
