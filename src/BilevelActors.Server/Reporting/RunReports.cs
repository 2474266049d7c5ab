using BilevelActors.Client;
using BilevelActors.Formats;
using BilevelActors.Grains;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Numerics;
using BilevelActors.Reports.Contents;
using BilevelActors.Reports.Contents.Negotiations;
using BilevelActors.Reports.Documents;

namespace BilevelActors.Server.Reporting;

/// <summary>
/// The report of any run, whatever engine ran it. It reads the model and traces a few curves in this process, so it blocks.
/// </summary>
internal static class RunReports
{
    public static Report Of(Job job, JobResult result)
    {
        var model = LoadedModel.Of(job.Source).Model;
        var subject = new Subject(job.Source, model);
        return (job, result) switch
        {
            (SolveJob solve, { Solve: { } solved }) => SolveReport.Of(
                subject, solve.Options, solved, solve.Options.Simulate is null
                    ? new ReactionSketch(model, solved.Plan).Sample()
                    : []),
            (VerifyJob verify, { Verification: { } check }) => VerifyReport.Of(
                subject, verify.Tolerance ?? Tolerances.Verification, check, new ReactionSketch(model, check.Plan).Sample()),
            (ParetoJob pareto, { Front: { } front }) => FrontReport.Of(subject, pareto.Options, pareto.Points, front),
            (SweepJob sweep, { Sweep: { } swept }) => SweepReport.Of(subject, sweep.Options, swept),
            _ => throw new InputException($"There is no report for the job '{job.Kind}'.", "Fetch its result as JSON."),
        };
    }

    /// <param name="source">The model.</param>
    /// <param name="record">The negotiation, already cut down to what <paramref name="reader"/> may see.</param>
    /// <param name="reader">The party that the report is for; null for one who may see all.</param>
    /// <param name="number">The round to open with; null for the one that tells most.</param>
    public static Report Of(ModelSource source, NegotiationRecord record, string? reader = null, int? number = null)
    {
        var model = LoadedModel.Of(source).Model;
        var round = RoundOf(record, number);
        var sketch = SketchOf(model, record, round);
        return NegotiationReport.Of(
            new(source, model, reader), record, round, reader is null ? sketch.Sample() : sketch.Of(reader));
    }

    public static Report Of(ModelSource source, NegotiationSettings settings, SimulationSummary summary) =>
        SeedsReport.Of(new(source, LoadedModel.Of(source).Model), settings, summary);

    public static Round? RoundOf(NegotiationRecord record, int? number) => number switch
    {
        null => NegotiationReport.Telling(record),
        > 0 and var known when known <= record.Rounds.Length => record.Rounds[known - 1],
        _ => throw new InputException(
            $"There is no round {number}.", $"The negotiation has {Numbers.Count(record.Rounds.Length, "round")}."),
    };

    /// <summary>A joint plan lies on no one's curve.</summary>
    public static ReactionSketch SketchOf(BilevelModel model, NegotiationRecord record, Round? round) =>
        round is not null && NegotiationReport.HasBestAnswers(record)
            ? new(model, round.Proposal?.Plan, record.MainsAt(round))
            : new(model, null);
}
