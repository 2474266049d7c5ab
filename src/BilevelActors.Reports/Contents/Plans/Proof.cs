using BilevelActors.Modeling;
using BilevelActors.Reports.Charts;
using BilevelActors.Reports.Documents;

namespace BilevelActors.Reports.Contents.Plans;

/// <summary>How far a result can be trusted. Nothing here says more than the result does.</summary>
internal static class Proof
{
    private const int MostConflicts = 20;

    public static Verdict VerdictOf(SolveResult result) => result.Status switch
    {
        SolveStatus.Optimal when !result.Verified => new("Not verified", Tone.Caution),
        SolveStatus.Optimal => new(IsInterval(result) ? "Solved and verified" : "Proved best and verified", Tone.Good),
        SolveStatus.Feasible =>
            new(result.Verified ? "Verified, not proved best" : "Neither verified nor proved best", Tone.Caution),
        SolveStatus.Infeasible => new("No plan is possible", Tone.Bad),
        SolveStatus.Unbounded => new("No best plan", Tone.Bad),
        _ => new("Stopped without a plan", Tone.Caution),
    };

    /// <summary>The outcome as a cell of a table says it.</summary>
    public static string Brief(SolveResult result) => result.Status switch
    {
        SolveStatus.Optimal => IsInterval(result) ? "solved" : "proved best",
        SolveStatus.Feasible => "not proved best",
        SolveStatus.Infeasible => "no plan",
        SolveStatus.Unbounded => "no limit",
        _ => "stopped",
    };

    public static string WhyNoPlan(Subject subject, SolveStatus status) => status switch
    {
        SolveStatus.Infeasible => "No plan meets all the model's conditions.",
        SolveStatus.Unbounded => $"The result of {Words.Party(subject.Leader)} can be improved without limit, " +
            "so the model probably lacks a constraint.",
        _ => "The work stopped before it had a plan. One may still exist.",
    };

    public static IEnumerable<Block> Remarks(ImmutableArray<string> notes, ImmutableArray<string> conflict) =>
    [
        .. notes.Select(note => new Paragraph(note)),
        .. conflict.Length switch
        {
            0 => Array.Empty<Block>(),
            <= MostConflicts =>
                [new Paragraph("These conditions cannot hold together, so at least one must be eased:"), new Bullets(conflict)],
            _ =>
            [
                new Table(
                    "Conditions that cannot hold together", [Column.Text("name")], conflict.Select(name => new Datum[] { name })),
            ],
        },
    ];

    /// <param name="result">The result.</param>
    /// <param name="areBestAnswers">Whether the followers answer for themselves, as they do not in a joint plan.</param>
    public static Section Details(SolveResult result, bool areBestAnswers)
    {
        List<(string, string)> facts = [("Method", result.Method), ("Outcome", Brief(result))];
        if (result.Bound is { } bound && double.IsFinite(bound))
        {
            facts.Add(("Bound", $"No plan takes {result.Goal ?? "the objective"} beyond {Numbers.Of(bound)}."));
        }

        if (result.Gap is { } gap && double.IsFinite(gap))
        {
            facts.Add(("Gap to the bound", Numbers.Gap(gap)));
        }

        if (result.Plan is not null)
        {
            facts.Add(("Verification", !result.Verified ? "This plan was not verified."
                : areBestAnswers
                    ? "Every constraint was checked, and each follower was solved afresh: none gains by answering otherwise."
                : "Every constraint was checked."));
        }

        return new("Proof and verification", [new Facts([.. facts]), .. Simulation(result.Simulation)]) { IsAppendix = true };
    }

    public static Section Convergence(SolveResult result) => new("How the search went", result.Convergence.IsEmpty ? [] :
    [
        new XyChart("Best value so far", "iteration", Words.Plain(result.Goal ?? "objective"),
            [new("best so far", SeriesKind.Steps, [.. result.Convergence.Select(step => new Dot(step.Iteration, step.Best))])])
        {
            HasWholeX = true,
            Note = $"The search tried {Numbers.Of(result.Convergence[^1].Evaluations)} decisions. " +
                "A flat end does not prove that no better plan exists.",
        },
    ]);

    /// <summary>
    /// Each step of an interval method is solved exactly, but that does not make the range the best of all ranges.
    /// </summary>
    private static bool IsInterval(SolveResult result) => result.Plan?.Objectives is [{ High: not null }, ..];

    private static IEnumerable<Block> Simulation(SimulationReport? simulation) => simulation is null ? [] :
    [
        new Table(
            $"Simulation with {Numbers.Count(simulation.Samples, "draw")}",
            [
                Column.Text("name"),
                Column.Text("rule"),
                Column.Number("simulated"),
                Column.Number("by formula"),
                Column.Change("difference"),
            ],
            simulation.Values.Select(value =>
                new Datum[] { value.Name, value.Rule, value.Simulated, value.Formula, value.Difference })),
    ];
}
