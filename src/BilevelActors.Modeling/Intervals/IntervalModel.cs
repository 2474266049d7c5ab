using BilevelActors.Modeling.Crisp;
using BilevelActors.Uncertainty;

namespace BilevelActors.Modeling.Intervals;

/// <summary>A variable's coefficient. Only a variable that cannot be negative has one whose ends differ.</summary>
internal readonly record struct IntervalTerm(int Variable, Interval Coefficient);

/// <summary><c>Terms &lt;= Limit</c>. An equality is two rows with one name, and <c>&gt;=</c> is negated.</summary>
internal sealed record IntervalRow(string Name, ImmutableArray<IntervalTerm> Terms, Interval Limit);

/// <summary>An objective in its written sense.</summary>
internal sealed record IntervalObjective(string Name, Sense Sense, ImmutableArray<IntervalTerm> Terms, Interval Constant);

/// <summary>One party's level, with its objectives in the model's order.</summary>
internal sealed record IntervalParty(
    string Name,
    ImmutableArray<int> Variables,
    ImmutableArray<IntervalRow> Rows,
    ImmutableArray<IntervalObjective> Objectives);

/// <summary>A model in which everything fuzzy or random is settled and only plain intervals are left.</summary>
internal sealed record IntervalModel(
    string? Title,
    ImmutableArray<CrispVariable> Variables,
    IntervalParty Leader,
    ImmutableArray<IntervalParty> Followers);
