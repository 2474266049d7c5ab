namespace BilevelActors.Modeling;

/// <summary>Whether a plan holds: its rows, its domains, and each follower's freedom to do better.</summary>
/// <param name="Broken">The constraints, bounds and integer domains that the plan breaks.</param>
/// <param name="Followers">What each follower would gain by deviating, in the model's order.</param>
/// <param name="Plan">The plan as given, with its objectives.</param>
public sealed record Verification(ImmutableArray<Breach> Broken, ImmutableArray<Regret> Followers, Plan Plan)
{
    /// <summary>True when nothing is broken and no follower would deviate.</summary>
    public bool Holds => Broken.IsEmpty && !Followers.Any(follower => follower.Deviates);
}

/// <summary>A constraint, bound or integer domain that a plan breaks.</summary>
/// <param name="Name">The constraint's name, or a bound such as <c>stock[Li Du] &lt;= 4.3</c>.</param>
/// <param name="Amount">How far the plan is outside it.</param>
public sealed record Breach(string Name, double Amount);

/// <summary>What a follower would gain by answering the leader's decision in its own way.</summary>
/// <param name="Follower">The follower's name.</param>
/// <param name="Objective">The first of its objectives that it can improve, or its first when it can improve none.</param>
/// <param name="Gain">The improvement: infinite when it has no limit, and null when the follower has no feasible answer.</param>
/// <param name="Deviates">Whether the plan's answer fails to be a best one, beyond the tolerance.</param>
public sealed record Regret(string Follower, string Objective, double? Gain, bool Deviates);
