namespace BilevelActors.Solvers.Exact.ReactionCurves.Choosing;

/// <summary>A choice that keeps its margins from the curves' jumps.</summary>
/// <param name="Problem">What it was chosen from.</param>
/// <param name="Choice">The choice.</param>
/// <param name="AtJumpOf">The follower at whose jump a better cost is approached but not attained.</param>
/// <param name="LimitOutOfReach">A better cost that was set aside because the rows allow it only inside a margin.</param>
internal sealed record Chosen(ChoiceProblem Problem, Choice Choice, int? AtJumpOf = null, double? LimitOutOfReach = null);
