using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Search.Space;
using BilevelActors.Solvers.Simulating;

namespace BilevelActors.Solvers.Search.Trials;

/// <summary>Works out the leader's costs and breaches once the followers have answered.</summary>
internal sealed class Judge : IDisposable
{

    /// <summary>A follower without an answer counts for more than any broken row.</summary>
    public const double Unanswered = 1e12;

    private readonly CrispModel model;
    private readonly ImmutableArray<ChanceRow> chanceRows;
    private readonly ImmutableArray<CrispObjective> costs;
    private readonly ImmutableArray<Term>[] ownTerms;
    private readonly (double Unit, double Size)[] rowScales;
    private readonly int[] completedRows;
    private readonly RowRepair completion;

    public Judge(CrispModel model, ImmutableArray<ChanceRow> chanceRows, SearchBox box, Random random)
    {
        (this.model, this.chanceRows) = (model, chanceRows);
        var rows = model.Leader.Rows;
        costs = [.. model.Leader.Objectives.Select(objective => objective.AsCost())];
        Measures = [.. costs.Select(cost => cost.Terms), .. rows.Select(row => row.Terms)];
        ownTerms = [.. Measures.Select(box.OwnPartOf)];
        rowScales = [.. rows.Select(
            row => (row.Terms.UnitScale(), row.Terms.Select(term => Math.Abs(term.Coefficient)).DefaultIfEmpty(1).Max()))];

        // Variables that no follower sees can still be changed after the answers, to mend the rows that those broke.
        var seen = model.FollowerProblems.SelectMany(follower => follower.Seen).Select(box.PlaceOf).ToHashSet();
        var mendable = Enumerable.Range(costs.Length, rows.Length)
            .Where(measure => ownTerms[measure].Any(term => !seen.Contains(term.Variable))).ToArray();
        completedRows = Array.Exists(mendable, measure => ownTerms[measure].Length < Measures[measure].Length) ? mendable : [];
        completion = new(
            [.. completedRows.Select(measure => rows[measure - costs.Length] with { Terms = ownTerms[measure] })],
            box,
            at => !seen.Contains(at),
            random);
    }

    /// <summary>The leader's costs, then its rows.</summary>
    public ImmutableArray<ImmutableArray<Term>> Measures { get; }

    /// <summary>Rounds off the last bits, so that costs which differ by rounding alone tie.</summary>
    public static double Rounded(double cost) =>
        BitConverter.Int64BitsToDouble((BitConverter.DoubleToInt64Bits(cost) + (1L << 15)) & ~((1L << 16) - 1)) + 0.0;

    public Trial Of(double[] decision, Reaction[] reactions)
    {
        var (totals, unanswered) = (new double[Measures.Length], 0);
        foreach (var reaction in reactions)
        {
            unanswered += reaction.Values is null ? 1 : 0;
            foreach (var effect in reaction.Effects)
            {
                totals[effect.Variable] += effect.Coefficient;
            }
        }

        if (unanswered > 0)
        {
            return new(decision, reactions, new double[costs.Length], Unanswered * unanswered);
        }

        if (completedRows.Length > 0)
        {
            completion.Apply(decision = [.. decision], null, Array.ConvertAll(completedRows, measure => totals[measure]));
        }

        var (found, violation) = (new double[costs.Length], 0.0);
        for (var measure = 0; measure < totals.Length; measure++)
        {
            var total = totals[measure] + ownTerms[measure].ValueAt(decision);
            if (measure - costs.Length is var row and >= 0)
            {
                violation += Breach(model.Leader.Rows[row], total, rowScales[row]);
            }
            else
            {
                found[measure] = Rounded(total + costs[measure].Constant);
            }
        }

        if (!chanceRows.IsEmpty)
        {
            var plan = Trial.PlanOf(model, decision, reactions);
            violation += chanceRows.Sum(row => Breach(row.Plain, row.ActivityAt(plan), (0, 1)));
        }

        return new(decision, reactions, found, Math.Min(violation, Unanswered / 2));
    }

    public void Dispose() => completion.Dispose();

    private static double Breach(CrispRow row, double activity, (double Unit, double Size) scale)
    {
        var limit = activity > row.Upper ? row.Upper : activity < row.Lower ? row.Lower : activity;
        var allowed = (row.Lower == row.Upper ? Tolerances.SearchEquality : Tolerances.Feasibility)
            * Math.Max(scale.Unit, Math.Abs(limit));
        return Math.Abs(activity - limit) is var excess && excess > allowed ? excess / Math.Max(scale.Size, Math.Abs(limit)) : 0;
    }
}
