namespace BilevelActors.Modeling;

/// <summary>The direction in which an objective improves.</summary>
public enum Sense
{
    /// <summary>Lower is better.</summary>
    Minimize,

    /// <summary>Higher is better.</summary>
    Maximize,
}
