namespace BilevelActors.Modeling.Negotiations;

/// <summary>What a rule of fair division gives the parties when nobody demands anything.</summary>
/// <param name="Method"><see cref="Nash"/>, <see cref="KalaiSmorodinsky"/> or <see cref="Utilitarian"/>.</param>
/// <param name="Status">Optimal when the score is proved to the gap, and otherwise feasible.</param>
/// <param name="Score">The geometric mean, the least or the sum of the shares.</param>
/// <param name="Shares">Each party's share. A party's view holds only its own.</param>
public sealed record BargainingPoint(string Method, SolveStatus Status, double Score, ImmutableArray<PartyShare> Shares)
{
    /// <summary>The greatest product of the gains.</summary>
    public const string Nash = "nash";

    /// <summary>The greatest least gain, then the greatest sum.</summary>
    public const string KalaiSmorodinsky = "kalai-smorodinsky";

    /// <summary>The greatest sum of the gains.</summary>
    public const string Utilitarian = "utilitarian";

    /// <summary>A score that no plan beats, when one was proved.</summary>
    public double? Bound { get; init; }
}

/// <summary>What a plan gives the objective that a party bargains over.</summary>
/// <param name="Party">The party.</param>
/// <param name="Objective">Its main objective, or else its first.</param>
/// <param name="Value">The objective's value.</param>
/// <param name="Share">Where that lies from the worst value (0) to the best (1); null when the range has no width.</param>
public sealed record PartyShare(string Party, string Objective, double Value, double? Share);
