using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Intervals;
using BilevelActors.Numerics;
using BilevelActors.Uncertainty;

namespace BilevelActors.Solvers.Intervals;

/// <summary>
/// The two plain programmes of an interval programme. With rows as <c>&lt;=</c> and the objective as a cost, a variable is
/// wanted if its cost is negative. The cautious step takes the highest costs, the tightest limits, and the coefficient farther
/// from zero for a wanted variable and nearer for the rest; it gives each wanted variable's least value and each other's
/// greatest. The hopeful step takes the opposite throughout, and gives the other ends.
/// </summary>
internal sealed class TwoStep
{
    private readonly IntervalProblem problem;
    private readonly bool[] wanted;

    public TwoStep(IntervalProblem problem)
    {
        this.problem = problem;
        wanted = new bool[problem.Model.Variables.Length];
        foreach (var term in problem.Objective.Terms)
        {
            wanted[term.Variable] =
                problem.Objective.Sense == Sense.Minimize ? term.Coefficient.Low < 0 : term.Coefficient.High > 0;
        }
    }

    /// <summary>One step on its own.</summary>
    public LinearProblem Alone(bool hopeful)
    {
        var (name, sense, terms, constant) = problem.Objective;
        double End(Interval cost) => hopeful == (sense == Sense.Minimize) ? cost.Low : cost.High;
        var objective = new CrispObjective(
            name, sense, terms.Select(term => new Term(term.Variable, End(term.Coefficient))).Merged(), End(constant));

        var rows = problem.Model.Leader.Rows.Select(row => CrispRow.AtMost(
            row.Name,
            row.Terms.Select(term => new Term(term.Variable, CoefficientOf(term, hopeful))).Merged(),
            hopeful ? row.Limit.High : row.Limit.Low));
        var limits = problem.ObjectiveLimits.Select(limit =>
            new CrispRow(limit.Name, objective.Terms, limit.Lower - objective.Constant, limit.Upper - objective.Constant));
        return new(problem.Model.Variables, [.. rows, .. problem.ExtraRows, .. limits], objective);
    }

    /// <summary>
    /// One step after the other has given <paramref name="first"/>: each variable stays on its own side of that.
    /// </summary>
    public LinearProblem After(double[] first, bool hopeful)
    {
        var step = Alone(hopeful);
        return step with
        {
            Variables =
            [
                .. step.Variables.Select((variable, index) => wanted[index] == hopeful
                    ? variable with { Lower = Math.Min(first[index], variable.Upper) }
                    : variable with { Upper = Math.Max(first[index], variable.Lower) }),
            ],
        };
    }

    /// <summary>
    /// The robust hopeful step. Each row comes once more, with its lowest coefficients and loosest limit, at the corner of the
    /// solution box that is worst for it. The ends of that corner which the cautious step has fixed are constants.
    /// </summary>
    public LinearProblem RobustAfter(double[] cautious)
    {
        var step = After(cautious, hopeful: true);
        var corners = problem.Model.Leader.Rows.Select(row =>
        {
            var lowest = row.Terms.Select(term => new Term(term.Variable, term.Coefficient.Low)).Merged();
            var isOpen = lowest.ToLookup(term => term.Coefficient > 0 == wanted[term.Variable]);
            var room = row.Limit.High - isOpen[false].Sum(term => term.Coefficient * cautious[term.Variable]);

            // The cautious plan is a corner that meets the row, so less room than it takes is rounding.
            ImmutableArray<Term> open = [.. isOpen[true]];
            return CrispRow.AtMost(row.Name, open, Math.Max(room, open.ValueAt(cautious)));
        });
        return step with { Rows = step.Rows.AddRange(corners.Where(row => !row.Terms.IsEmpty)) };
    }

    private double CoefficientOf(IntervalTerm term, bool hopeful)
    {
        var (low, high) = term.Coefficient;
        var (near, far) = Math.Abs(low) <= Math.Abs(high) ? (low, high) : (high, low);
        return wanted[term.Variable] == hopeful ? near : far;
    }
}
