using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Negotiation.Parties;

/// <summary>
/// A party's best reply to a cooperative proposal: with all other variables fixed, it optimises its objectives in turn on its own
/// level. Demands play no part.
/// </summary>
internal static class BestReplies
{
    /// <summary>The proposal's variables in the model's order; null when the round calls for no best replies.</summary>
    public static double[]? PlanToAnswer(NegotiationRecord record, Round round) =>
        record is { Rules: > 1, Settings.Protocol: Protocol.GoalProgramming or Protocol.Satisficing }
        && round.Proposal?.Plan is { } plan
            ? [.. plan.Variables.Select(variable => variable.Value)]
            : null;

    /// <summary>It blocks, so it belongs on a solver thread.</summary>
    /// <param name="brief">The party's brief.</param>
    /// <param name="plan">A verified plan.</param>
    /// <param name="main">The objective that comes first, if it is one of the party's.</param>
    /// <param name="cancellation">Abandons the work with an <see cref="OperationCanceledException"/>.</param>
    public static BestReply Of(PartyBrief brief, double[] plan, string? main, CancellationToken cancellation)
    {
        var (party, own) = (brief.Form.Party, brief.Level!.Variables);
        var objectives = brief.Favourable.OrderBy(objective => objective.Name != main)
            .Select(objective => new CrispObjective(objective.Name, objective.Sense, Local(objective.Terms, own)))
            .Where(objective => !objective.Terms.IsEmpty)
            .ToList();
        double[] proposed = [.. own.Select(variable => plan[variable])];
        var best = objectives.Count == 0
            ? new(SolveStatus.Optimal, proposed)
            : LinearSolver.SolveInTurn(LevelAt(brief, plan, proposed), objectives, cancellation).Last();
        cancellation.ThrowIfCancellationRequested();
        if (best is not { Status: SolveStatus.Optimal, Values: { } values })
        {
            return new(party, best.Status);
        }

        // Among equally good replies the party keeps to the proposal.
        var isGain = objectives.Any(objective => objective.ValueAt(proposed) is var before
            && objective.Sign * (before - objective.ValueAt(values)) > RelativeGap.Allowance(before, 1e-9));
        double[] replied = [.. plan];
        foreach (var (variable, value) in own.Zip(isGain ? values : proposed))
        {
            replied[variable] = value + 0.0;
        }

        return new(party, SolveStatus.Optimal)
        {
            Objectives = [.. brief.Favourable.Select(each => new PlanValue(each.Name, party, each.ValueAt(replied) + 0.0))],
            Variables = [.. own.Select(each => new PlanValue(brief.Region!.Variables[each].Name, party, replied[each]))],
        };
    }

    /// <summary>
    /// A verified plan may miss a limit by the verifier's tolerance. Such a limit is moved to the plan, so that the level always
    /// holds the proposal itself.
    /// </summary>
    private static LinearProblem LevelAt(PartyBrief brief, double[] plan, double[] proposed)
    {
        var own = brief.Level!.Variables;
        CrispVariable[] variables = [.. own.Select(variable => brief.Region!.Variables[variable])];
        double[] held = [.. variables.Zip(proposed, (variable, value) => variable.IsInteger ? Math.Round(value) : value)];
        return new(
            [
                .. variables.Zip(held, (variable, value) =>
                    variable with { Lower = Math.Min(variable.Lower, value), Upper = Math.Max(variable.Upper, value) }),
            ],
            [
                .. from row in brief.Level.Rows
                   let terms = Local(row.Terms, own)
                   where !terms.IsEmpty
                   let others = row.Terms.RemoveAll(term => own.BinarySearch(term.Variable) >= 0).ValueAt(plan)
                   let used = terms.ValueAt(held)
                   select new CrispRow(row.Name, terms, Math.Min(row.Lower - others, used), Math.Max(row.Upper - others, used)),
            ],
            CrispObjective.None);
    }

    private static ImmutableArray<Term> Local(ImmutableArray<Term> terms, ImmutableArray<int> own) =>
        [.. terms.Select(term => term with { Variable = own.BinarySearch(term.Variable) }).Where(term => term.Variable >= 0)];
}
