using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Solvers.Leader;

/// <summary>
/// Makes convex costs linear. Each gets two variables of the leader's: one equals its quantity, and the other lies on or above
/// all its lines and is minimised in its place.
/// </summary>
internal static class Epigraphs
{
    /// <summary>Solves a stage in which all costs but the <paramref name="kept"/> ones are linear.</summary>
    public static StageOutcome? Solve(Stage stage, Predicate<ConvexCost> kept, Func<Stage, StageOutcome?> solve)
    {
        var isKept = stage.Costs.ToLookup(cost => kept(cost));
        if (!isKept[false].Any())
        {
            return solve(stage);
        }

        var count = stage.Model.Variables.Length;
        var (variables, rows, terms, start) =
            (new List<CrispVariable>(), new List<CrispRow>(), new List<Term>(), stage.Start?.ToList());
        foreach (var cost in isKept[false])
        {
            var (quantity, level, height) = (cost.Quantity, count + variables.Count, count + variables.Count + 1);
            variables.Add(new(quantity.Name, double.NegativeInfinity, double.PositiveInfinity));
            variables.Add(new($"cost of {quantity.Name}", double.NegativeInfinity, double.PositiveInfinity));
            rows.Add(new(quantity.Name, quantity.Terms.Add(new(level, -1)), -quantity.Constant, -quantity.Constant));
            rows.AddRange(cost.Lines.Select(line => CrispRow.AtLeast(
                quantity.Name, line.Slope == 0 ? [new(height, 1)] : [new(level, -line.Slope), new(height, 1)], line.Intercept)));
            terms.Add(new(height, 1));
            start?.AddRange(quantity.ValueAt(stage.Start), cost.At(quantity.ValueAt(stage.Start)));
        }

        var outcome = solve(stage with
        {
            Model = stage.Model.WithLeaderVariables([.. variables]).WithLeaderRows(rows),
            Objective = stage.Objective with { Terms = stage.Objective.Terms.AddRange(terms) },
            Costs = [.. isKept[true]],
            Start = start?.ToArray(),
        });
        return outcome is null ? null : outcome with { Values = outcome.Values?[..count] };
    }
}
