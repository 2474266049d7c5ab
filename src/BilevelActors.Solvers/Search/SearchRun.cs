using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Solvers.Fronts;
using BilevelActors.Solvers.Leader;
using BilevelActors.Solvers.Search.Space;
using BilevelActors.Solvers.Search.Trials;
using BilevelActors.Solvers.Simulating;
using BilevelActors.Uncertainty.Simulation;

namespace BilevelActors.Solvers.Search;

/// <summary>The best plan after an iteration, for the aim of that time.</summary>
internal sealed record Milestone(int Iteration, long Evaluations, Trial Best);

/// <summary>
/// What all searches share during one solve: trying decisions, and remembering the good ones. All that is random is drawn on
/// the leader's thread, so the engine and its threads cannot change a run. A stop throws
/// <see cref="OperationCanceledException"/> and leaves what was found in place.
/// </summary>
internal sealed class SearchRun : IDisposable
{
    public const string Phase = "search";

    private const int ArchiveSize = 100;

    private readonly SolveContext context;
    private readonly RowRepair repair;
    private readonly Judge judge;
    private readonly Reactions reactions;
    private readonly List<Milestone> milestones = [];

    public SearchRun(CrispModel model, ImmutableArray<ChanceRow> chanceRows, Questioner questioner, SolveContext context)
    {
        (Model, this.context) = (model, context);
        Random = Streams.Of(context.Options.Seed);
        Box = SearchBox.Of(model, context.Stop);
        repair = new(Box.OwnRows, Box, _ => true, Random);
        Moves = new(Box, repair, Random);
        judge = new(model, chanceRows, Box, Random);
        reactions = new(model, Box, judge.Measures, questioner, context);
        Aim = Aim.Favouring(0, model.Leader.Objectives.Length);
    }

    public CrispModel Model { get; }

    public Random Random { get; }

    public SearchBox Box { get; }

    public Moves Moves { get; }

    public CancellationToken Stop => context.Stop;

    public Aim Aim { get; private set; }

    /// <summary>The best trial for the aim, which may not hold; null before the first.</summary>
    public Trial? Best { get; private set; }

    public ParetoArchive<Trial> Archive { get; } = new(trial => trial.Costs);

    /// <summary>Whether the last trial entered the archive.</summary>
    public bool WasArchived { get; private set; }

    public IReadOnlyList<Milestone> Milestones => milestones;

    public int Iteration { get; private set; }

    public long Evaluations { get; private set; }

    /// <summary>The objective whose best value is shown as progress, and the iterations that the whole run will take.</summary>
    public (int? Objective, int Iterations) Shown { get; set; }

    public void TurnTo(Aim aim)
    {
        Aim = aim;
        reactions.BreakTiesBy(aim.TieBreakWeights);
        Best = Archive.Members.Min(aim) ?? Best;
    }

    /// <summary>Tries decisions, asking the followers about all of them at once.</summary>
    public List<Trial> Try(List<Proposal> proposals)
    {
        Fetch(proposals);
        return proposals.ConvertAll(proposal => TryKnown(proposal)!);
    }

    /// <summary>Asks the followers ahead of <see cref="TryKnown"/>.</summary>
    public void Fetch(List<Proposal> proposals) => reactions.Fetch(proposals);

    /// <summary>Tries a decision without asking; null when some follower's answer to it is not known.</summary>
    public Trial? TryKnown(Proposal proposal)
    {
        if (reactions.To(proposal) is not { } answers)
        {
            return null;
        }

        var trial = judge.Of(proposal.Decision, answers);
        Evaluations++;
        Best = Best is null || Aim.Prefers(trial, Best) ? trial : Best;
        WasArchived = trial.Holds && Archive.Offer(trial);
        if (Archive.Members.Count > 2 * ArchiveSize)
        {
            Archive.Thin(ArchiveSize, Best);
        }

        return trial;
    }

    public void EndIteration()
    {
        Iteration++;
        Record();
        var shown = Shown.Objective is { } k && Best is { Holds: true } ? Model.Leader.Objectives[k] : null;
        context.Report(new SolveProgress(Phase)
        {
            Done = Iteration,
            Total = Math.Max(Iteration, Shown.Iterations),
            Goal = shown?.Name,
            Best = shown?.Sign * Best?.Costs[Shown.Objective ?? 0],
        });
    }

    /// <summary>Notes the best plan, if it is new.</summary>
    public void Record()
    {
        if (Best is { Holds: true } && (milestones.Count == 0 || milestones[^1].Best != Best))
        {
            milestones.Add(new(Iteration, Evaluations, Best));
        }
    }

    public void Dispose()
    {
        repair.Dispose();
        judge.Dispose();
    }
}
