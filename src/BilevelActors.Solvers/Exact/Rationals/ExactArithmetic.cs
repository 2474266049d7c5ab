using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Numerics.Rationals;
using BilevelActors.Solvers.Followers;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Solvers.Exact.Rationals;

/// <summary>Decides which stages of one solve go to <see cref="RationalSearch"/>, and keeps their budget.</summary>
internal sealed class ExactArithmetic
{
    /// <summary>With more, the search is sure to run out of budget.</summary>
    private const int MostVariables = 40;
    private const int MostVariablesAfterTrouble = 300;

    /// <summary>The stages of one solve are much alike, so those after a few failures would fail too.</summary>
    private const int MostFailures = 2;

    private int failures;

    /// <summary>Set once a plan has failed verification, so that floating point is not trusted with any stage.</summary>
    public bool IsCalledFor { get; set; }

    public bool Takes(CrispModel model) => failures < MostFailures && model.Variables.Length <= MostVariablesAfterTrouble;

    /// <summary>Whether the stage is small, and its numbers too far apart for floating point to be tried first.</summary>
    public bool ComesFirst(Stage stage)
    {
        var model = stage.Model;
        return IsCalledFor || (model.Variables.Length <= MostVariables && !stage.IsTieBreak
            && NumberSpread.Of(
                model.Variables,
                model.Parties.SelectMany(party => party.Rows),
                [stage.Objective, .. stage.Later, .. model.Followers.SelectMany(follower => follower.Objectives)])
            > Tolerances.TrustedSpread
            && !model.FollowerProblems.Any(RoundedData.MayHideOwnTies));
    }

    /// <summary>Null past the budget.</summary>
    public StageOutcome? TryOptimize(Stage stage, CancellationToken stop)
    {
        if (!Takes(stage.Model))
        {
            return null;
        }

        try
        {
            return LinearSegments.Solve(
                stage, _ => false, linear => RationalSearch.Optimize(linear, new(RationalSolver.UsualBudget, stop)));
        }
        catch (NumericalTroubleException)
        {
            failures++;
            return null;
        }
    }
}
