namespace BilevelActors.Modeling.Negotiations;

/// <summary>How one simulation ended.</summary>
/// <param name="Seed">Its seed, which replays it.</param>
/// <param name="Status">Agreed or deadlocked.</param>
/// <param name="Rounds">How many rounds it took.</param>
/// <param name="LeftBy">The party that left, if one did.</param>
public sealed record SeedOutcome(int Seed, NegotiationStatus Status, int Rounds, string? LeftBy)
{
    /// <summary>The geometric mean of the parties' shares in the agreement; null without one.</summary>
    public double? NashScore { get; init; }

    /// <summary>As <see cref="Assessment.IsParetoEfficient"/>.</summary>
    public bool? IsParetoEfficient { get; init; }

    /// <summary>As <see cref="Assessment.HasZoneOfAgreement"/>.</summary>
    public bool? HasZoneOfAgreement { get; init; }

    /// <summary>One step for each round with a plan or a compromise. Only the first 20 seeds of a summary keep theirs.</summary>
    public ImmutableArray<PathStep> Path { get; init; } = [];

    /// <summary>Compares the paths step by step, so that the outcome of a replayed seed equals the first.</summary>
    /// <param name="other">The other outcome.</param>
    public bool Equals(SeedOutcome? other) => other is not null && Ending == other.Ending && Path.SequenceEqual(other.Path);

    /// <inheritdoc />
    public override int GetHashCode() => Ending.GetHashCode();

    private (int, NegotiationStatus, int, string?, double?, bool?, bool?) Ending =>
        (Seed, Status, Rounds, LeftBy, NashScore, IsParetoEfficient, HasZoneOfAgreement);

    internal static SeedOutcome Of(NegotiationRecord record, bool keepsPath) =>
        new(record.Settings.Options.Seed, record.Status, record.Rounds.Length, record.LeftBy)
        {
            NashScore = record.Agreed is { } agreed ? Fairness.NashScore(record.SharesIn(agreed)) : null,
            IsParetoEfficient = record.Assessment?.IsParetoEfficient,
            HasZoneOfAgreement = record.Assessment?.HasZoneOfAgreement,
            Path =
            [
                .. from round in record.Rounds
                   where keepsPath && round.Proposal is not null
                   select PathStep.Of(round.Number, record.SharesIn(round.Number)),
            ],
        };
}

/// <summary>How one round's plan serves the leader and the followers. A share is null when its range has no width.</summary>
/// <param name="Round">The round's number.</param>
/// <param name="Leader">The leader's share.</param>
/// <param name="FollowersMean">The mean of the followers' shares.</param>
/// <param name="FollowersLeast">The least of them.</param>
/// <param name="NashScore">The geometric mean of all shares.</param>
public sealed record PathStep(int Round, double? Leader, double? FollowersMean, double? FollowersLeast, double NashScore)
{
    /// <param name="round">The round's number.</param>
    /// <param name="shares">Every party's share, the leader's first.</param>
    internal static PathStep Of(int round, ImmutableArray<PartyShare> shares)
    {
        var followers = shares.Skip(1).Select(share => share.Share);
        return new(round, shares.FirstOrDefault()?.Share, followers.Average(), followers.Min(), Fairness.NashScore(shares));
    }
}
