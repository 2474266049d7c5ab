using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Solvers.Leader;

/// <summary>One optimisation over the plans in which every follower gives a best answer.</summary>
/// <param name="Model">The model. Its leader's objectives play no part.</param>
/// <param name="Objective">What to optimise, in its written sense.</param>
/// <param name="Gap">The <see cref="RelativeGap"/> at which to stop.</param>
internal sealed record Stage(CrispModel Model, CrispObjective Objective, double Gap)
{
    /// <summary>A plan that is known to hold in <see cref="Model"/>.</summary>
    public double[]? Start { get; init; }

    /// <summary>True when the stage only breaks ties of an earlier one: on a large model, improving the start is enough.</summary>
    public bool IsTieBreak { get; init; }

    /// <summary>The objectives that will break its ties, in turn. A method may leave them to later stages.</summary>
    public ImmutableArray<CrispObjective> Later { get; init; } = [];

    /// <summary>Costs that are added to an objective to be minimised.</summary>
    public ImmutableArray<ConvexCost> Costs { get; init; } = [];

    /// <summary>When set, each search ends after this many nodes with what it has. See <see cref="NodeBudget"/>.</summary>
    public int? Nodes { get; init; }

    public double ValueAt(double[] plan) => Objective.ValueAt(plan) + Costs.Sum(cost => cost.At(cost.Quantity.ValueAt(plan)));

    /// <summary>The stage in words, which tells the many of one solve apart in a trace.</summary>
    public string Aim =>
        Objective.Terms.IsEmpty && Costs.IsEmpty
            ? "any plan"
            : $"{(IsTieBreak ? "then " : "")}{(Objective.Sense == Sense.Maximize ? "most" : "least")} {Objective.Name}";
}

/// <summary>What a stage established, in the objective's written sense and with its constant.</summary>
/// <param name="Status">Feasible or stopped when a limit came first.</param>
/// <param name="Values">Every variable of the stage's model, when there is a plan.</param>
/// <param name="Bound">A value that no plan beats, when one was proved.</param>
internal sealed record StageOutcome(SolveStatus Status, double[]? Values = null, double? Bound = null)
{
    /// <summary>Sentences for the result, such as that the best value is not attained.</summary>
    public ImmutableArray<string> Notes { get; init; } = [];

    /// <summary>Whether the plan is also the best for <see cref="Stage.Later"/>.</summary>
    public bool HasBrokenTies { get; init; }

    /// <summary>The method that ran, filled in by <see cref="SolveContext.Optimize"/>.</summary>
    public string Method { get; init; } = "";
}
