using System.Runtime.InteropServices;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Models;
using BilevelActors.Uncertainty;

namespace BilevelActors.Modeling.Reductions;

/// <summary>
/// Turns a model into plain numbers. A row is read as <c>terms &lt;= 0</c> (an equality as two such rows), an objective as a
/// cost, and each signed number takes the value that its rule gives. Variables, parties and objectives keep their places.
/// </summary>
internal static class CrispReduction
{
    /// <exception cref="InputException">
    /// The model holds intervals, a row that needs simulation, or followers that mention each other.
    /// </exception>
    public static CrispModel Reduce(BilevelModel model) => Reduce(model, Settlement.ByFormula);

    /// <summary>The reduction with other values than the formulas', such as simulated ones.</summary>
    public static CrispModel Reduce(BilevelModel model, Settler settle) => Joint(model.RequireSeparateFollowers(), settle);

    /// <summary>The reduction for a joint plan, in which followers may mention each other.</summary>
    public static CrispModel Joint(BilevelModel model) => Joint(model, Settlement.ByFormula);

    public static CrispObjective Reduce(ModelObjective objective, Settler settle)
    {
        if (objective.Uncertain is not { } part)
        {
            return objective.Plain;
        }

        RefuseIntervals(objective.Name, part, objective.Location);
        var terms = Settle(objective.Plain.Terms, part, objective.Plain.Sign, settle, out var constant);
        return objective.Plain with { Terms = terms, Constant = objective.Plain.Constant + constant };
    }

    /// <summary>
    /// An objective <c>at possibility p</c> with each number at the unfavourable end of its p-cut, where the reduction takes the
    /// favourable end. Under any other rule, the same as the reduction.
    /// </summary>
    public static CrispObjective Unfavourable(ModelObjective objective) => Reduce(
        objective.Uncertain is { Rule.Kind: RuleKind.Possibility } part
            ? objective with { Uncertain = part with { Rule = Rule.Necessity(1 - part.Rule.FuzzyLevel) } }
            : objective,
        Settlement.ByFormula);

    private static CrispModel Joint(BilevelModel model, Settler settle) => new(
        model.Title,
        model.Variables,
        Reduce(model, model.Leader, settle),
        ImmutableArray.CreateRange(model.Followers, follower => Reduce(model, follower, settle)));

    private static CrispParty Reduce(BilevelModel model, ModelParty party, Settler settle)
    {
        var rows = ImmutableArray.CreateBuilder<CrispRow>(party.Rows.Length);
        foreach (var row in party.Rows.AsSpan())
        {
            if (row.Uncertain is null)
            {
                rows.Add(row.Plain);
                continue;
            }

            Settlement.RequireLinear(model, row);
            RefuseIntervals(row.Name, row.Uncertain, row.Location);
            AddSides(row.Plain, row.Uncertain, settle, rows);
        }

        var objectives = new CrispObjective[party.Objectives.Length];
        for (var k = 0; k < objectives.Length; k++)
        {
            objectives[k] = Reduce(party.Objectives[k], settle);
        }

        return new(
            party.Name, party.Variables, rows.DrainToImmutable(), ImmutableCollectionsMarshal.AsImmutableArray(objectives));
    }

    private static void AddSides(CrispRow plain, UncertainPart part, Settler settle, ImmutableArray<CrispRow>.Builder rows)
    {
        // An expectation has no favourable side, so an equality stays one row.
        if (part.Rule.Kind == RuleKind.Expectation)
        {
            var terms = Settle(plain.Terms, part, 1, settle, out var constant);
            rows.Add(new(plain.Name, terms, plain.Lower - constant, plain.Upper - constant));
            return;
        }

        if (double.IsFinite(plain.Upper))
        {
            rows.Add(CrispRow.AtMost(plain.Name, Settle(plain.Terms, part, 1, settle, out var constant), plain.Upper - constant));
        }

        if (double.IsFinite(plain.Lower))
        {
            rows.Add(
                CrispRow.AtLeast(plain.Name, Settle(plain.Terms, part, -1, settle, out var constant), plain.Lower - constant));
        }
    }

    private static ImmutableArray<Term> Settle(
        ImmutableArray<Term> plain, UncertainPart part, double sign, Settler settle, out double constant)
    {
        var settled = Settlement.Apply(plain, part, sign, settle, out var constants);
        var terms = new Term[settled.Length];
        for (var k = 0; k < terms.Length; k++)
        {
            terms[k] = new(settled[k].Variable, settled[k].Coefficient.Low);
        }

        constant = constants.Low;
        return ImmutableCollectionsMarshal.AsImmutableArray(terms);
    }

    private static void RefuseIntervals(string name, UncertainPart part, SourceLocation? location)
    {
        if (part.HasIntervals)
        {
            throw new InputException(
                $"'{name}' holds an interval, so the model has a range of plans and not a single one.",
                "Use 'solve' with an exact method or the 'interval' protocol, or replace it by a plain or fuzzy number.",
                location);
        }
    }
}
