namespace BilevelActors.Modeling.Building;

/// <summary>How the left side of a constraint compares with the right.</summary>
internal enum Relation
{
    AtMost,
    AtLeast,
    Equal,
}
