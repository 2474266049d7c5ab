using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Numerics.Simplex;

namespace BilevelActors.Solvers.Exact.Branching;

/// <summary>One follower as the leader's search sees it. Variables have their indices in the model.</summary>
internal sealed class FollowerLevel
{
    /// <param name="model">The model.</param>
    /// <param name="index">The follower.</param>
    /// <param name="system">The joint region, before any branching.</param>
    /// <param name="firstRow">The quantity of the follower's first row.</param>
    public FollowerLevel(CrispModel model, int index, LinearSystem system, int firstRow)
    {
        var party = model.Followers[index];
        (Index, Problem, Own) = (index, model.FollowerProblems[index], party.Variables);
        ImmutableArray<Term> Part(ImmutableArray<Term> terms, bool own) =>
            terms.Where(term => (model.OwnerOf(term.Variable) == index) == own).Merged();

        Costs = [.. party.Objectives.Select(objective => Part(objective.AsCost().Terms, own: true)).Where(cost => !cost.IsEmpty)];
        var inequalities = ImmutableArray.CreateBuilder<Inequality>();
        foreach (var quantity in Own.Concat(Enumerable.Range(firstRow, party.Rows.Length)))
        {
            var terms = system[quantity].Terms;
            foreach (var (sign, limit) in new[] { (1, system.Upper[quantity]), (-1, -system.Lower[quantity]) })
            {
                if (double.IsFinite(limit) && Part(terms, own: true) is { IsEmpty: false } own)
                {
                    var seen = Part(terms, own: false);
                    inequalities.Add(new(new(system, quantity, sign), own.Times(sign), seen.Times(sign), limit));
                }
            }
        }

        Inequalities = inequalities.ToImmutable();
        Integers = [.. Own.Where(variable => model.Variables[variable].IsInteger)];
        Continuous = [.. Own.Where(variable => !model.Variables[variable].IsInteger)];
        SeesContinuous = Problem.Seen.Any(variable => !model.Variables[variable].IsInteger);
        SeesOnlyBinaries = SeesOnlyBinariesIn(model, Problem);
    }

    public int Index { get; }

    public FollowerProblem Problem { get; }

    public ImmutableArray<int> Own { get; }

    public ImmutableArray<int> Integers { get; }

    public ImmutableArray<int> Continuous { get; }

    public bool SeesContinuous { get; }

    public bool SeesOnlyBinaries { get; }

    /// <summary>Its objectives in order, as costs on its own variables, without those that it cannot influence.</summary>
    public ImmutableArray<ImmutableArray<Term>> Costs { get; }

    /// <summary>All that limits its choice: the sides of its rows and the bounds of its variables.</summary>
    public ImmutableArray<Inequality> Inequalities { get; }

    public static bool SeesOnlyBinariesIn(CrispModel model, FollowerProblem follower) =>
        follower.Seen.All(seen => model.Variables[seen] is { IsInteger: true } variable && variable.Upper - variable.Lower <= 1);

    /// <summary>The difference in a cost that counts as a tie.</summary>
    public static double TieAt(ImmutableArray<Term> cost, double[] point)
    {
        double value = 0, size = 0;
        foreach (var (variable, coefficient) in cost)
        {
            (value, size) = (value + (coefficient * point[variable]), size + Math.Abs(coefficient * point[variable]));
        }

        return (Tolerances.RelaxedTie * Math.Max(cost.UnitScale(), Math.Abs(value))) + (Tolerances.LimitRounding * size);
    }

    /// <summary>Writes an answer into a plan.</summary>
    public void Place(double[] answer, double[] plan)
    {
        for (var k = 0; k < answer.Length; k++)
        {
            plan[Own[k]] = answer[k];
        }
    }
}
