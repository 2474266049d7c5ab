using BilevelActors.Modeling.Building;

namespace BilevelActors.Modeling;

/// <summary>A comparison of two expressions, to be given to <see cref="PartyBuilder.SubjectTo"/>.</summary>
public sealed class Constraint
{
    internal Constraint(LinearExpression difference, Relation relation) => (Difference, Relation) = (difference, relation);

    /// <summary>The left side minus the right.</summary>
    internal LinearExpression Difference { get; }

    internal Relation Relation { get; }
}
