using BilevelActors.Modeling.Forms;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Solvers.Exact;

/// <summary>A model with no follower is one linear or mixed-integer problem.</summary>
internal sealed class SingleLevelMethod : IExactMethod
{
    public string Name => "single-level";

    public ModelForm Takes => ModelForm.IntegerLeader;

    public StageOutcome Optimize(Stage stage, SolveContext context)
    {
        var region = stage.Model.Tightened().JointRegion(stage.Objective);
        var solution = LinearSolver.Solve(region, stage.Gap, new(stage.Nodes), context.Stop);
        return new(solution.Status, solution.Values, double.IsFinite(solution.Bound) ? solution.Bound : null);
    }
}
