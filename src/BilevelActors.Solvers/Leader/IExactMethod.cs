using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Forms;

namespace BilevelActors.Solvers.Leader;

/// <summary>A way to prove the best plan for one leader objective. Several objectives, conflicts and verification are built on it.</summary>
internal interface IExactMethod
{
    /// <summary>The name in results and in <c>--method</c>.</summary>
    string Name { get; }

    /// <summary>All that a model may have. The method is given no model with anything else.</summary>
    ModelForm Takes { get; }

    /// <summary>Whether it takes <see cref="Stage.Costs"/> as they are. Otherwise they are made linear for it.</summary>
    bool TakesConvexCosts => false;

    /// <summary>What the method needs beyond its form and this model lacks, as a sentence; otherwise null.</summary>
    string? UnmetNeed(CrispModel model) => null;

    /// <summary>Null when the method can take the model; otherwise the reason, as a sentence.</summary>
    sealed string? Objection(CrispModel model) => model.Beyond(Takes) ?? UnmetNeed(model);

    /// <summary>
    /// Runs on the calling thread until the gap is closed or <see cref="SolveContext.Stop"/> fires, and then returns what it has.
    /// Returns null if the model turns out to be beyond the method, so that the next one is tried.
    /// </summary>
    StageOutcome? Optimize(Stage stage, SolveContext context);
}
