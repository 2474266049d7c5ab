using BilevelActors.Modeling.Forms;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Solvers.Exact.Branching;

/// <summary>Branches on the optimality conditions of followers that solve linear programs.</summary>
internal sealed class ComplementarityMethod : IExactMethod
{
    public string Name => "complementarity";

    public ModelForm Takes => ModelForm.MixedIntegerBilevel & ~ModelForm.IntegerFollowers;

    public StageOutcome Optimize(Stage stage, SolveContext context) => StageSearch.OverJointRegion(stage, context, _ => true);
}
