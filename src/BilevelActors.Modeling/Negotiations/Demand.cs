using System.Globalization;

namespace BilevelActors.Modeling.Negotiations;

/// <summary>One side of a party's bound, or a value that the leader has fixed.</summary>
/// <param name="Party">Whose demand it is.</param>
/// <param name="Name">The variable or objective.</param>
/// <param name="Kind">How the limit binds.</param>
/// <param name="Limit">The limit.</param>
public sealed record Demand(string Party, string Name, DemandKind Kind, double Limit)
{
    /// <summary>The demand as in <c>profit[Kai Quan] &gt;= 24000</c>.</summary>
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Name} {SymbolOf(Kind)} {Limit}");

    internal static string SymbolOf(DemandKind kind) => kind switch
    {
        DemandKind.AtLeast => ">=",
        DemandKind.AtMost => "<=",
        _ => "=",
    };
}

/// <summary>How a demand's limit binds.</summary>
public enum DemandKind
{
    /// <summary>A floor.</summary>
    AtLeast,

    /// <summary>A ceiling.</summary>
    AtMost,

    /// <summary>A fixed value.</summary>
    Exactly,
}

/// <summary>A demand in a conflict, and how far it would have to move if it alone gave way.</summary>
/// <param name="Demand">The demand.</param>
/// <param name="Attainable">The nearest limit that ends the conflict; null when a time limit came before it was found.</param>
/// <param name="Suffices">Whether that gives a plan. If not, demands outside this conflict must move as well.</param>
public sealed record ConflictingDemand(Demand Demand, double? Attainable, bool Suffices)
{
    /// <summary>
    /// True in another party's view, since a limit may be a reservation value. Both limits are then measured from the demanded
    /// one.
    /// </summary>
    public bool IsVeiled { get; init; }

    /// <summary>The distance from the limit to the attainable one.</summary>
    public double? Shift => Attainable is { } limit ? Math.Abs(limit - Demand.Limit) : null;
}
