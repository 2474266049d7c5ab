using BilevelActors.Client;
using BilevelActors.Formats;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Server.Access;

namespace BilevelActors.Server.Api;

/// <summary>A submission: the JSON of a <see cref="Client.Job"/>, in which <see cref="Model"/> may stand for the source.</summary>
internal sealed record JobRequest
{
    public string Job { get; init; } = "solve";

    public ModelRequest? Model { get; init; }

    public ModelSource? Source { get; init; }

    public SolveOptions? Options { get; init; }

    public NegotiationSettings? Settings { get; init; }

    public IReadOnlyDictionary<string, double>? Variables { get; init; }

    public double? Tolerance { get; init; }

    public int? Points { get; init; }

    public IReadOnlyList<SweepAxis>? Axes { get; init; }

    public Task<ModelSource> SourceAsync(List<Upload> uploads, IEngine engine, CancellationToken cancellation) =>
        this switch
        {
            { Source: null } => (Model ?? new()).ToSourceAsync(uploads, engine, cancellation),
            { Model: null } when uploads.Count == 0 => Task.FromResult(Source),
            _ => throw Refusal.BadRequest("The job has its model twice.", "Give 'source', or else 'model' and files."),
        };

    public Job ToJob(ModelSource source) =>
        Job switch
        {
            "solve" => Taking(new SolveJob(source, Options ?? new()), "options"),
            "verify" => Taking(new VerifyJob(source, Variables ?? throw Lacks("variables"), Tolerance), "variables", "tolerance"),
            "pareto" => Taking(new ParetoJob(source, Options ?? new(), Points ?? Front.UsualPoints), "options", "points"),
            "sweep" => Taking(new SweepJob(source, Options ?? new(), [.. Axes ?? throw Lacks("axes")]), "options", "axes"),
            "negotiate" => Taking(new NegotiationJob(source, Settings ?? throw Lacks("settings")), "settings"),
            _ => throw Refusal.BadRequest($"There is no job '{Job}'.", "Use solve, verify, negotiate, pareto or sweep."),
        };

    /// <summary>Refuses a member that this kind of job would pass over.</summary>
    private Job Taking(Job job, params string[] members)
    {
        (string Name, object? Value)[] all =
        [
            ("options", Options),
            ("settings", Settings),
            ("variables", Variables),
            ("tolerance", Tolerance),
            ("points", Points),
            ("axes", Axes),
        ];
        return
            all.Where(member => member.Value is not null).Select(member => member.Name).Except(members).FirstOrDefault()
                is { } spare
            ? throw Refusal.BadRequest($"The job '{Job}' takes no '{spare}'.", $"It takes: {string.Join(", ", members)}.")
            : job;
    }

    private Refusal Lacks(string member) => Refusal.BadRequest($"The job '{Job}' lacks '{member}'.", "Add it.");
}
