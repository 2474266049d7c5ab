using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Forms;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Solvers.Exact.Branching;

/// <summary>
/// Branches on the followers' answers. It takes any mix of followers that is not better left to complementarity.
/// </summary>
internal sealed class ValueFunctionMethod : IExactMethod
{
    public string Name => "value-function";

    public ModelForm Takes => ModelForm.MixedIntegerBilevel;

    public string? UnmetNeed(CrispModel model) =>
        !model.Form.HasFlag(ModelForm.IntegerFollowers)
        && !model.FollowerProblems.All(follower => FollowerLevel.SeesOnlyBinariesIn(model, follower))
            ? "It needs a follower with an integer variable, or followers that see only binary decisions."
            : null;

    public StageOutcome Optimize(Stage stage, SolveContext context) =>
        StageSearch.OverJointRegion(stage, context, level => !level.SeesOnlyBinaries);
}
