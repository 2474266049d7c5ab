using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using BilevelActors.Modeling;
using BilevelActors.Numerics;

namespace BilevelActors.Negotiation.Parties;

/// <summary>A party's own variables in the joint plan that is best for it, solved once for each brief.</summary>
internal static class PreferredPlans
{
    private static readonly ConditionalWeakTable<PartyBrief, ConcurrentDictionary<string, ImmutableArray<double>?>> Known = [];

    /// <summary>In the order of the party's form; null when the objective has no best value.</summary>
    /// <exception cref="OperationCanceledException">The work was abandoned.</exception>
    public static ImmutableArray<double>? Of(PartyBrief brief, string objective, CancellationToken cancellation) =>
        Known.GetOrCreateValue(brief).GetOrAdd(objective, _ => Solve(brief, objective, cancellation));

    private static ImmutableArray<double>? Solve(PartyBrief brief, string objective, CancellationToken cancellation)
    {
        var problem = brief.Region! with { Objective = brief.Favourable.First(each => each.Name == objective) };
        var solution = LinearSolver.Solve(problem, gap: 0, cancellation);
        cancellation.ThrowIfCancellationRequested();
        if (solution is not { Status: SolveStatus.Optimal, Values: { } values })
        {
            return null;
        }

        var byName = problem.Variables.Zip(values).ToDictionary(each => each.First.Name, each => each.Second);
        return ImmutableArray.CreateRange(brief.Form.Variables, field => byName[field.Name]);
    }
}
