using System.Runtime.CompilerServices;
using BilevelActors.Formats;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Grains;

/// <summary>A source's model, read once for as long as the source lives. A command and its embedded silo share it.</summary>
internal sealed class LoadedModel
{
    private static readonly ConditionalWeakTable<ModelSource, LoadedModel> BySource = [];

    private readonly Lazy<BilevelModel> model;

    private LoadedModel(ModelSource source) => model = new(source.Load);

    public BilevelModel Model => model.Value;

    public CrispModel Crisp => Model.Crisp;

    /// <summary>The followers of its one crisp model; none when its numbers call for several, or for simulation.</summary>
    public ImmutableArray<FollowerProblem> OwnFollowers =>
        Model is { HasIntervals: false, NeedsSimulation: false } ? Crisp.FollowerProblems : [];

    public static LoadedModel Of(ModelSource source) => BySource.GetValue(source, key => new(key));
}
