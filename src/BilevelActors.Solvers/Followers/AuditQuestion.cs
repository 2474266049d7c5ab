using BilevelActors.Modeling;

namespace BilevelActors.Solvers.Followers;

/// <summary>Solve afresh, with no curve or cache: could you do better than this? The reply is an <see cref="AuditReply"/>.</summary>
/// <param name="Decision">The leader's values that the follower sees.</param>
/// <param name="Answer">The follower's own variables in the plan.</param>
/// <param name="Tolerance">The relative gain that does not yet count as a deviation.</param>
internal sealed record AuditQuestion(double[] Decision, double[] Answer, double Tolerance) : FollowerQuestion;

/// <summary>What the follower would gain.</summary>
internal sealed record AuditReply(Regret Regret) : FollowerReply;
