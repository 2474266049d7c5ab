using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Intervals;
using BilevelActors.Modeling.Models;
using BilevelActors.Modeling.Reductions;
using BilevelActors.Numerics;
using BilevelActors.Uncertainty;
using BilevelActors.Uncertainty.Simulation;

namespace BilevelActors.Solvers.Simulating;

/// <summary>A model with simulated values in place of uncertain numbers, and the rows that no linear row can stand for.</summary>
internal sealed class SimulatedModel
{
    private const long MostScenarioValues = 50_000_000;

    private readonly Simulator simulator;
    private readonly bool simulatesAll;
    private readonly List<(int Owner, ChanceRow Row)> chanceRows = [];

    /// <param name="source">The model as written.</param>
    /// <param name="simulator">The source of the values.</param>
    /// <param name="simulatesAll">When false, whatever has a formula keeps it.</param>
    public SimulatedModel(BilevelModel source, Simulator simulator, bool simulatesAll)
    {
        (Source, this.simulator, this.simulatesAll) = (source, simulator, simulatesAll);
        RequireRoom();
        var leader = Settled(source.Leader, CrispModel.LeaderOwned);
        Model = new(source.Title, source.Variables, leader, [.. source.Followers.Select(Settled)]);
    }

    public BilevelModel Source { get; }

    /// <summary>
    /// It has the source's variables, and only a row without limits in the place of each of <see cref="ChanceRows"/>.
    /// </summary>
    public BilevelModel Model { get; }

    /// <summary>Each with its follower's index, or <see cref="CrispModel.LeaderOwned"/>.</summary>
    public IReadOnlyList<(int Owner, ChanceRow Row)> ChanceRows => chanceRows;

    /// <summary>Simulation beside the formulas under a plan.</summary>
    /// <param name="plan">Every variable.</param>
    /// <param name="fresh">
    /// Estimates the chances. The plan was fitted to the draws of the solve, so those would flatter it.
    /// </param>
    public SimulationReport ReportOn(double[] plan, Simulator fresh)
    {
        SimulatedValue Compared(string name, UncertainPart part, double sign, double plain) => new(
            name,
            part.Rule.ToString(),
            plain + (sign * simulator.ValueAt(part, sign, plan)),
            part.NeedsSimulation ? null : plain + (sign * SimulatedRules.Total(part, Settlement.ByFormula(part, sign), plan)));

        var objectives = Source.Parties.SelectMany(party => party.Objectives).Where(objective => Simulates(objective.Uncertain))
            .Select(
                objective => Compared(objective.Name, objective.Uncertain!, objective.Plain.Sign, objective.Plain.ValueAt(plan)));
        var rows = Source.Parties.SelectMany(party => party.Rows).Where(row => Simulates(row.Uncertain)).SelectMany(row =>
            SidesOf(row).Select(side => Compared(row.Name, row.Uncertain!, side.Sign, 0) with
            {
                Chance = row.Uncertain!.HasIntervals
                    ? null
                    : fresh.ChanceOfHolding(row.Uncertain, side.Sign, plan, RoomIn(row, side, plan)),
            }));
        return new(simulator.Samples, [.. objectives, .. rows]);
    }

    /// <summary>What a side leaves for the uncertain terms, with an allowance for rounding.</summary>
    private static double RoomIn(ModelRow row, (double Sign, double Limit) side, double[] plan) =>
        (side.Sign * (side.Limit - row.Plain.Terms.ValueAt(plan))) + (Tolerances.Feasibility * Math.Max(1, Math.Abs(side.Limit)));

    /// <summary>An expectation has no favourable side, so it settles both sides at once.</summary>
    private static IEnumerable<(double Sign, double Limit)> SidesOf(ModelRow row) =>
        new[] { (Sign: 1.0, Limit: row.Plain.Upper), (Sign: -1.0, Limit: row.Plain.Lower) }.Where(
            side => double.IsFinite(side.Limit))
            .Take(row.Uncertain!.Rule.Kind == RuleKind.Expectation ? 1 : 2);

    /// <summary>Splits settled terms into the plain ones and those that are still intervals.</summary>
    private static (ImmutableArray<Term> Terms, double Constant, UncertainPart? Left) Split(
        IntervalTerm[] terms, Interval constant)
    {
        static bool IsPlain(Interval value) => value.Low == value.High;
        ImmutableArray<UncertainTerm> left =
        [
            .. terms.Prepend(new(UncertainTerm.NoVariable, constant)).Where(term => !IsPlain(term.Coefficient))
                .Select(
                    term => new UncertainTerm(term.Variable, 1, Uncertain.Interval(term.Coefficient.Low, term.Coefficient.High))),
        ];
        return (
            [.. terms.Where(term => IsPlain(term.Coefficient)).Select(term => new Term(term.Variable, term.Coefficient.Low))],
            IsPlain(constant) ? constant.Low : 0,
            left.IsEmpty ? null : new(left, Rule.Expectation));
    }

    private bool Simulates(UncertainPart? part) => part is not null && (simulatesAll || part.NeedsSimulation);

    private void RequireRoom()
    {
        var terms = Source.Parties.SelectMany(party => party.Rows)
            .Sum(row => row.Uncertain is { Rule.HasProbability: true } part && Simulates(part) ? part.Terms.Length : 0L);
        if (terms * simulator.Samples > MostScenarioValues)
        {
            throw new InputException(
                $"{simulator.Samples} scenarios of {terms} numbers under a probability exceed {MostScenarioValues} values.",
                $"Use --simulate {Math.Max(1, MostScenarioValues / terms)} or less.");
        }
    }

    private ModelParty Settled(ModelParty party, int owner) => party with
    {
        Rows = [.. party.Rows.SelectMany(
            row => Simulates(row.Uncertain) ? SidesOf(row).Select(side => Settled(row, side.Sign, owner)) : [row])],
        Objectives = [.. party.Objectives.Select(objective => Simulates(objective.Uncertain) ? Settled(objective) : objective)],
    };

    private ModelObjective Settled(ModelObjective objective)
    {
        var plain = objective.Plain;
        var (terms, constant, left) = Split(
            Settlement.Apply(plain.Terms, objective.Uncertain, plain.Sign, simulator.Settled, out var rest), rest);
        return objective with { Plain = plain with { Terms = terms, Constant = plain.Constant + constant }, Uncertain = left };
    }

    private ModelRow Settled(ModelRow row, double sign, int owner)
    {
        var (plain, part) = (row.Plain, row.Uncertain!);
        var isLinear = SimulatedRules.IsLinear(part);
        Settler settle = isLinear ? simulator.Settled : simulator.SettledApartFromChance;
        var (terms, constant, left) = Split(Settlement.Apply(plain.Terms, part, sign, settle, out var rest), rest);
        var (lower, upper) = (plain.Lower - constant, plain.Upper - constant);
        if (isLinear || left is not null)
        {
            // An interval beside several random coefficients stays as written, for the reduction to refuse.
            return !isLinear ? row : row with
            {
                Plain = part.Rule.Kind == RuleKind.Expectation ? new(plain.Name, terms, lower, upper)
                    : sign > 0 ? CrispRow.AtMost(plain.Name, terms, upper)
                    : CrispRow.AtLeast(plain.Name, terms, lower),
                Uncertain = left,
            };
        }

        var signed = CrispRow.AtMost(plain.Name, terms.Times(sign), sign > 0 ? upper : -lower);
        chanceRows.Add((owner, new(signed, simulator.RandomTerms(part, sign), part.Rule.RandomLevel)));

        // A follower must still see the leader's variables that the row mentions.
        var mentioned = terms.Select(term => term.Variable)
            .Union(part.Terms.Where(term => !term.IsConstant).Select(term => term.Variable));
        return new(CrispRow.AtMost(
            plain.Name, [.. mentioned.Order().Select(variable => new Term(variable, 1))], double.PositiveInfinity));
    }
}
