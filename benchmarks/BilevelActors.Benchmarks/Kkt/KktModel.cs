using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;

namespace BilevelActors.Benchmarks.Kkt;

/// <summary>
/// The usual single model for LP followers: their optimality conditions as rows, with one binary for each complementary pair
/// and no big-M. Only each follower's first objective is stated, which can only make the model smaller and easier.
/// </summary>
internal sealed class KktModel
{
    private readonly List<CrispVariable> variables;
    private readonly List<CrispRow> rows;

    public KktModel(CrispModel model, CrispObjective objective)
    {
        (variables, rows) = ([.. model.Variables], [.. model.Parties.SelectMany(party => party.Rows)]);
        foreach (var follower in model.Followers)
        {
            var bounds = follower.Variables.Select(
                own => new CrispRow("", [new(own, 1)], variables[own].Lower, variables[own].Upper));
            var columns = follower.Variables.ToDictionary(own => own, _ => new List<Term>());
            foreach (var row in follower.Rows.Concat(bounds).ToList())
            {
                foreach (var (multiplier, sign) in MultipliersOf(row))
                {
                    foreach (var (variable, coefficient) in row.Terms)
                    {
                        columns.GetValueOrDefault(variable)?.Add(new(multiplier, sign * coefficient));
                    }
                }
            }

            var costs = follower.Objectives[0].AsCost().Terms.ToDictionary(term => term.Variable, term => term.Coefficient);
            rows.AddRange(follower.Variables.Select(own =>
                new CrispRow("", [.. columns[own]], -costs.GetValueOrDefault(own), -costs.GetValueOrDefault(own))));
        }

        Problem = new([.. variables], [.. rows], objective);
    }

    public LinearProblem Problem { get; }

    public List<IndicatorRow> Indicators { get; } = [];

    /// <summary>A free multiplier for an equality, and otherwise one for each side, which is 0 unless that side binds.</summary>
    private List<Term> MultipliersOf(CrispRow row)
    {
        if (row.Lower == row.Upper)
        {
            return [new(Add(double.NegativeInfinity, double.PositiveInfinity), 1)];
        }

        var multipliers = new List<Term>();
        foreach (var (sign, limit) in new[] { (1, row.Upper), (-1, -row.Lower) }.Where(side => double.IsFinite(side.Item2)))
        {
            var (multiplier, binds) = (Add(0, double.PositiveInfinity), Add(0, 1, isInteger: true));
            Indicators.Add(new(CrispRow.AtLeast("", row.Terms.Times(sign), limit), binds, HoldsWhen: true));
            Indicators.Add(new(CrispRow.AtMost("", [new(multiplier, 1)], 0), binds, HoldsWhen: false));
            multipliers.Add(new(multiplier, sign));
        }

        return multipliers;
    }

    private int Add(double lower, double upper, bool isInteger = false)
    {
        variables.Add(new("", lower, upper, isInteger));
        return variables.Count - 1;
    }
}
