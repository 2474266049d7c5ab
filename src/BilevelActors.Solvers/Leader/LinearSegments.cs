using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Solvers.Leader;

/// <summary>
/// Makes convex costs linear. Each line gets a variable of the leader's for how far the quantity goes along it, counted from the
/// last kink, and the cheapest fill first. One row for each line would do too, but the simplex method stalls on rows that are
/// nearly parallel.
/// </summary>
internal static class LinearSegments
{
    /// <summary>Solves a stage in which all costs but the <paramref name="kept"/> ones are linear.</summary>
    public static StageOutcome? Solve(Stage stage, Predicate<ConvexCost> kept, Func<Stage, StageOutcome?> solve)
    {
        var isKept = stage.Costs.ToLookup(cost => kept(cost));
        if (!isKept[false].Any())
        {
            return solve(stage);
        }

        var (count, constant) = (stage.Model.Variables.Length, stage.Objective.Constant);
        var (variables, rows, terms, start) =
            (new List<CrispVariable>(), new List<CrispRow>(), new List<Term>(), stage.Start?.ToList());
        foreach (var cost in isKept[false])
        {
            var (quantity, last, first) = (cost.Quantity, cost.Lines.Length - 1, count + variables.Count);
            var origin = cost.KinkAfter(last - 1);
            for (var line = 0; line <= last; line++)
            {
                var (end, lower, upper) = line == last ? (origin, 0, double.PositiveInfinity)
                    : line == 0 ? (cost.KinkAfter(line), double.NegativeInfinity, 0.0)
                    : (cost.KinkAfter(line), Math.Min(0, cost.KinkAfter(line - 1) - cost.KinkAfter(line)), 0);
                variables.Add(new(quantity.Name, lower, upper));
                terms.AddRange(cost.Lines[line].Slope == 0 ? [] : [new Term(first + line, cost.Lines[line].Slope)]);
                start?.Add(Math.Clamp(quantity.ValueAt(stage.Start) - end, lower, upper));
            }

            var steps = Enumerable.Range(first, last + 1).Select(step => new Term(step, -1));
            rows.Add(new(quantity.Name, quantity.Terms.AddRange(steps), origin - quantity.Constant, origin - quantity.Constant));
            constant += cost.At(origin);
        }

        var outcome = solve(stage with
        {
            Model = stage.Model.WithLeaderVariables([.. variables]).WithLeaderRows(rows),
            Objective = stage.Objective with { Terms = stage.Objective.Terms.AddRange(terms), Constant = constant },
            Costs = [.. isKept[true]],
            Start = start?.ToArray(),
        });
        return outcome is null ? null : outcome with { Values = outcome.Values?[..count] };
    }
}
