using BilevelActors.Modeling.Crisp;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Solvers.Exact.Branching;

/// <summary>Branches on the optimality conditions of followers that solve linear programs.</summary>
internal sealed class ComplementarityMethod : IExactMethod
{
    public string Name => "complementarity";

    public static bool IsLinear(FollowerProblem follower) => !follower.Variables.Any(variable => variable.IsInteger);

    public string? Objection(CrispModel model) =>
        model.FollowerProblems.FirstOrDefault(follower => !IsLinear(follower)) is { } mixed
            ? $"{mixed.Name} has an integer variable."
            : null;

    public StageOutcome Optimize(Stage stage, SolveContext context) => StageSearch.OverJointRegion(stage, context, _ => true);
}
