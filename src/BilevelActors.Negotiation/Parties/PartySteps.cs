using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Policies;
using BilevelActors.Negotiation.Records;
using BilevelActors.Numerics;

namespace BilevelActors.Negotiation.Parties;

/// <summary>A party's steps. Each needs only the party's own brief, and gives the same result whenever it is repeated.</summary>
internal static class PartySteps
{
    /// <summary>The party's standing position after a move of its own.</summary>
    /// <exception cref="InputException">The move is another party's, or states something that this party may not.</exception>
    public static Position Restate(PartyBrief brief, Position standing, Move move)
    {
        new MoveCheck(brief.Form, move).Run();
        return standing.Then(move.Position);
    }

    /// <summary>Its objectives' best and worst values. It blocks, so it belongs on a solver thread.</summary>
    /// <exception cref="OperationCanceledException">The work was abandoned.</exception>
    public static ImmutableArray<ObjectiveRange> Ranges(PartyBrief brief, CancellationToken cancellation)
    {
        double? Optimum(CrispObjective objective)
        {
            var solution = LinearSolver.Solve(brief.Region! with { Objective = objective }, gap: 0, cancellation);
            cancellation.ThrowIfCancellationRequested();
            return solution.Status == SolveStatus.Optimal ? solution.Value + 0.0 : null;
        }

        return brief.Region is null
            ? []
            : [.. brief.Favourable.Zip(brief.Unfavourable, (favourable, unfavourable) => new ObjectiveRange(
                favourable.Name, brief.Form.Party, favourable.Sense, Optimum(favourable), Optimum(unfavourable.Reversed())))];
    }

    /// <summary>What the party's policy answers: it accepts, counters or leaves. Null when it has nothing to say.</summary>
    /// <exception cref="InputException">A custom policy is not loaded, or has failed.</exception>
    /// <exception cref="OperationCanceledException">The work was abandoned.</exception>
    public static Move? Reply(PartyBrief brief, Offer offer, PolicyCatalog policies, CancellationToken cancellation)
    {
        var position = offer switch
        {
            { Policy.Kind: PolicyKind.Custom } => new CustomPlayer(brief.Form, offer, policies).Answer(cancellation),
            { Rules: 1 } => new Rules1Bargainer(brief.Form, offer).Answer(),
            _ => new Bargainer(brief.Form, offer, objective => PreferredPlans.Of(brief, objective, cancellation)).Answer(),
        };
        return position is null ? null : new Move(brief.Form.Party, position) { ByPolicy = true };
    }

    /// <summary>Whether <see cref="Reply"/> may solve or wait, and so belongs on a solver thread.</summary>
    public static bool MayBlock(PartyBrief brief, Offer offer) =>
        offer.Policy.Kind == PolicyKind.Custom || brief.Form.Protocol == Protocol.GoalProgramming;

    /// <summary>The objective whose optimum is this one's worst value.</summary>
    public static CrispObjective Reversed(this CrispObjective objective) =>
        objective with { Sense = objective.Sense == Sense.Minimize ? Sense.Maximize : Sense.Minimize };
}
