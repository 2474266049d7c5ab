using BilevelActors.Modeling.Crisp;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Solvers.Exact.Branching;

/// <summary>Branches on the followers' answers. It takes any mix of followers that is not better left to complementarity.</summary>
internal sealed class ValueFunctionMethod : IExactMethod
{
    public string Name => "value-function";

    public string? Objection(CrispModel model) =>
        model.FollowerProblems.All(ComplementarityMethod.IsLinear) && !model.FollowerProblems.All(each => SeesOnlyBinaries(model, each))
            ? "It needs a follower with an integer variable, or followers that see only binary decisions."
            : null;

    public StageOutcome Optimize(Stage stage, SolveContext context) =>
        StageSearch.OverJointRegion(stage, context, follower => !SeesOnlyBinaries(stage.Model, follower));

    private static bool SeesOnlyBinaries(CrispModel model, FollowerProblem follower) =>
        follower.Seen.All(seen => model.Variables[seen] is { IsInteger: true } variable && variable.Upper - variable.Lower <= 1);
}
