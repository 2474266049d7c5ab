using System.Text.Json.Serialization;
using BilevelActors.Formats;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Client;

/// <summary>
/// A piece of work for an engine. It holds everything it needs, so that any silo can do it, now or after a restart.
/// </summary>
/// <param name="Source">The model with its tables and parameter values.</param>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "job")]
[JsonDerivedType(typeof(SolveJob), "solve")]
[JsonDerivedType(typeof(VerifyJob), "verify")]
[JsonDerivedType(typeof(ParetoJob), "pareto")]
[JsonDerivedType(typeof(SweepJob), "sweep")]
[JsonDerivedType(typeof(NegotiationJob), "negotiate")]
public abstract record Job(ModelSource Source)
{
    /// <summary>The word for this work in lists and traces: the name of its command.</summary>
    public abstract string Kind { get; }
}

/// <summary>Find the leader's best plan. The result is <see cref="JobResult.Solve"/>.</summary>
/// <param name="Source">The model with its tables and parameter values.</param>
/// <param name="Options">How to solve it.</param>
public sealed record SolveJob(ModelSource Source, SolveOptions Options) : Job(Source)
{
    /// <inheritdoc />
    public override string Kind => "solve";
}

/// <summary>
/// Check a plan against the model and the followers' wishes. The result is <see cref="JobResult.Verification"/>.
/// </summary>
/// <param name="Source">The model with its tables and parameter values.</param>
/// <param name="Variables">The plan: the value of every variable, by name.</param>
/// <param name="Tolerance">How far a rounded plan may be off, relatively; null for the tolerance of the solver's own
/// plans.</param>
public sealed record VerifyJob(ModelSource Source, IReadOnlyDictionary<string, double> Variables, double? Tolerance = null)
    : Job(Source)
{
    /// <inheritdoc />
    public override string Kind => "verify";
}

/// <summary>Trace the trade-offs among the leader's objectives. The result is <see cref="JobResult.Front"/>.</summary>
/// <param name="Source">The model with its tables and parameter values.</param>
/// <param name="Options">How to solve it.</param>
/// <param name="Points">How many points to look for.</param>
public sealed record ParetoJob(ModelSource Source, SolveOptions Options, int Points = Front.UsualPoints) : Job(Source)
{
    /// <inheritdoc />
    public override string Kind => "pareto";
}

/// <summary>Solve at every combination of some parameters' values. The result is <see cref="JobResult.Sweep"/>.</summary>
/// <param name="Source">The model with its tables and the values of other parameters.</param>
/// <param name="Options">How to solve each point.</param>
/// <param name="Axes">The parameters and their values.</param>
public sealed record SweepJob(ModelSource Source, SolveOptions Options, ImmutableArray<SweepAxis> Axes) : Job(Source)
{
    /// <inheritdoc />
    public override string Kind => "sweep";
}

/// <summary>Open a negotiation. It has no <see cref="JobResult"/>: <see cref="IEngine.ReadAsync"/> gives its rounds.</summary>
/// <param name="Source">The model with its tables and parameter values.</param>
/// <param name="Settings">The protocol, and who plays whom at the start.</param>
public sealed record NegotiationJob(ModelSource Source, NegotiationSettings Settings) : Job(Source)
{
    /// <inheritdoc />
    public override string Kind => "negotiate";
}
