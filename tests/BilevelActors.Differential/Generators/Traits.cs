namespace BilevelActors.Differential.Generators;

/// <summary>What every generator varies. Consecutive seeds run through all combinations.</summary>
[Flags]
public enum Traits
{
    None = 0,
    WholeLeader = 1,
    SeveralQuotas = 2,
    IntegerFollower = 4,
    SecondObjective = 8,
    Ties = 16,
    IdleBounds = 32,
}
