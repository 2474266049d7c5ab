using BilevelActors.Modeling.Crisp;
using BilevelActors.Uncertainty;

namespace BilevelActors.Modeling.Models;

/// <summary>An objective: its plain part plus its uncertain terms.</summary>
internal readonly record struct ModelObjective(
    CrispObjective Plain,
    UncertainPart? Uncertain = null,
    SourceLocation? Location = null)
{
    public string Name => Plain.Name;

    /// <summary>The objective's value under a plan, in its written sense, with its uncertainty intact.</summary>
    public UncertainNumber ValueAt(ReadOnlySpan<double> values)
    {
        var terms = new List<WeightedNumber>();
        foreach (var term in Uncertain?.Terms ?? [])
        {
            terms.Add(new(term.IsConstant ? term.Weight : term.Weight * values[term.Variable], term.Number));
        }

        return NumberSum.Of(Plain.ValueAt(values), [.. terms]);
    }

    /// <summary>The fuzzy value under a plan, with every interval at the end that makes the value low or high.</summary>
    public FuzzyNumber FuzzyValueAt(ReadOnlySpan<double> values, IntervalEnd end) => ValueAt(values).AsFuzzy(end);
}
