using System.Text.Json.Serialization;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Solvers.Followers;

/// <summary>Answer these decisions. The reply is an <see cref="AnswerReply"/>.</summary>
/// <param name="Decisions">Each holds the values of <see cref="FollowerProblem.Seen"/>.</param>
/// <param name="TieBreak">
/// The optimistic tie-break: a cost on the follower's own variables, minimised among answers that the follower finds equal.
/// </param>
internal sealed record AnswerQuestion(
    double[][] Decisions, [property: JsonPropertyName(AnswerQuestion.TieBreakField)] ImmutableArray<Term> TieBreak)
    : FollowerQuestion
{
    /// <summary>The name that released silos read. Under another they would answer without the tie-break.</summary>
    public const string TieBreakField = "favour";
}

/// <summary>One answer for each decision.</summary>
internal sealed record AnswerReply(FollowerAnswer[] Answers) : FollowerReply;

/// <summary>A follower's best answer to one decision.</summary>
/// <param name="Status">Optimal, infeasible, or unbounded in one of the follower's own objectives.</param>
/// <param name="Values">Its own variables, when optimal. Any best answer, if the tie-break is unbounded among them.</param>
internal sealed record FollowerAnswer(SolveStatus Status, double[]? Values);
