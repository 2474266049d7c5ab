using System.Text.Json.Serialization;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Followers;
using BilevelActors.Solvers.Verifying;

namespace BilevelActors.Solvers.Simulating;

/// <summary>
/// Answer these decisions, keeping rows with random coefficients too. The reply is an <see cref="AnswerReply"/>.
/// </summary>
/// <param name="Decisions">As in <see cref="AnswerQuestion"/>.</param>
/// <param name="TieBreak">As in <see cref="AnswerQuestion"/>.</param>
/// <param name="Rows">Over the indices of the <see cref="FollowerProblem"/>.</param>
internal sealed record ChanceQuestion(
    double[][] Decisions,
    [property: JsonPropertyName(AnswerQuestion.TieBreakField)] ImmutableArray<Term> TieBreak,
    ImmutableArray<ChanceRow> Rows) : FollowerQuestion;

/// <summary>
/// A follower's answer under rows with random coefficients, by cutting planes: each answer that breaks a row adds that row's
/// tangent. A simulated quantile is not quite convex, so the answer keeps the rows but is not proved best.
/// </summary>
internal static class ChanceAnswer
{
    private const int MostRounds = 60;

    /// <summary>Each round cuts this much deeper, relative to the breach, so that the answers reach the inside.</summary>
    private const double Deepening = 0.05;

    public static FollowerAnswer Of(
        FollowerProblem problem, double[] decision, ChanceQuestion question, CancellationToken cancellation)
    {
        // The first tangents keep the answer bounded where only these rows do.
        double[] start =
            [.. problem.Variables.Select(variable => Math.Max(variable.Lower, Math.Min(1, variable.Upper))), .. decision];
        var cuts = question.Rows.Select(row => row.TangentAt(start)).ToList();
        for (var round = 0; round < MostRounds; round++)
        {
            var answer = QuickAnswer.Of(
                problem with { Rows = problem.Rows.AddRange(cuts) }, decision, question.TieBreak, cancellation);
            if (answer.Values is not { } own)
            {
                return answer;
            }

            double[] point = [.. own, .. decision];
            var known = cuts.Count;
            foreach (var row in question.Rows)
            {
                var (cut, breach) = (row.TangentAt(point), row.ActivityAt(point) - row.Plain.Upper);
                if (!PlanVerifier.Breaches([], [cut], point, Tolerances.CutViolation).IsEmpty)
                {
                    cuts.Add(cut with { Upper = cut.Upper - (Deepening * round * breach) });
                }
            }

            if (cuts.Count == known)
            {
                return answer;
            }
        }

        return new(SolveStatus.Infeasible, null);
    }
}
