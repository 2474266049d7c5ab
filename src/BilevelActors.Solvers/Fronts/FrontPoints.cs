using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Solvers.Fronts;

/// <summary>A plan that may belong on a front.</summary>
/// <param name="Plan">Every variable.</param>
/// <param name="Verify">Gives its result, or null when it fails verification.</param>
internal sealed record FrontPoint(double[] Plan, Func<SolveResult?> Verify);

/// <summary>Turns plans into a front: none dominated or repeated, each verified, in order, with the compromise marked.</summary>
internal static class FrontPoints
{
    /// <summary>An archive in which two values of an objective are equal when they differ by rounding alone.</summary>
    public static ParetoArchive<FrontPoint> ArchiveFor(PayoffTable table) => new(
        point => [.. table.Objectives.Select(objective => objective.Sign * objective.ValueAt(point.Plan))],
        [
            .. table.SatisfactionAt(table.Plans.First())
                .Select(range => Math.Max(
                    Tolerances.Distinct * Math.Abs(range.Best - range.Worst),
                    Tolerances.Tie * Math.Max(Math.Abs(range.Best), Math.Abs(range.Worst)))),
        ]);

    public static Front Of(CrispModel model, PayoffTable table, IReadOnlyList<FrontPoint> candidates, string method)
    {
        var archive = ArchiveFor(table);
        foreach (var candidate in candidates)
        {
            archive.Offer(candidate);
        }

        var ordered = table.Objectives.Aggregate(
            archive.Members.OrderBy(_ => 0),
            (points, objective) => points.ThenBy(point => objective.Sign * objective.ValueAt(point.Plan)));
        ImmutableArray<SolveResult> points =
        [
            .. ordered.Select(
                point => point.Verify() is { } result ? result with { Satisfaction = table.SatisfactionAt(point.Plan) } : null)
                .OfType<SolveResult>(),
        ];
        var withheld = archive.Members.Count - points.Length;
        var status = points.IsEmpty ? SolveStatus.Stopped
            : points.All(point => point.Status == SolveStatus.Optimal) ? SolveStatus.Optimal
            : SolveStatus.Feasible;
        return new(status, method)
        {
            Objectives = ObjectivesOf(model.Leader.Objectives),
            Points = points,
            Compromise = points.IsEmpty ? null : points.IndexOf(points.MaxBy(Balance)!),
            Notes = withheld == 0
                ? []
                : [$"{withheld} of the points failed verification. Rescale the model so that its numbers are closer in size."],
        };
    }

    /// <summary>The front of a model whose solve gave no plan.</summary>
    public static Front None(CrispModel model, SolveResult cause) =>
        new(cause.Status, cause.Method)
        {
            Objectives = ObjectivesOf(model.Leader.Objectives),
            Conflict = cause.Conflict,
            Notes = cause.Notes,
        };

    public static ImmutableArray<LeaderObjective> ObjectivesOf(IEnumerable<CrispObjective> objectives) =>
        [.. objectives.Select(objective => new LeaderObjective(objective.Name, objective.Sense))];

    private static double Balance(SolveResult point) =>
        point.Satisfaction.Min(each => each.Level) + (Tolerances.ChoiceAugmentation * point.Satisfaction.Sum(each => each.Level));
}
