using BilevelActors.Modeling;
using BilevelActors.Numerics;

namespace BilevelActors.Solvers.Exact.ReactionCurves.Choosing;

/// <summary>Holds what a solver says of a choice against the menus' own numbers.</summary>
internal sealed class ChoiceCheck
{
    private readonly LinearProblem own;
    private readonly Menu[] menus;
    private readonly Choice choice;

    /// <summary>
    /// The cost and then each coupling row at the plan: the value, all terms' sizes, and those of rounded entries.
    /// </summary>
    private readonly (double Value, double Size, double Rounded)[] sums;

    public ChoiceCheck(LinearProblem own, Menu[] menus, Choice choice)
    {
        (this.own, this.menus, this.choice, sums) = (own, menus, choice, new (double, double, double)[own.Rows.Length + 1]);
        if (choice.Picks is not { } picks)
        {
            return;
        }

        void Add(int index, double coefficient, double value)
        {
            var (sum, term) = (sums[index], coefficient * value);
            sums[index] =
                (sum.Value + term, sum.Size + Math.Abs(term), sum.Rounded + (double.IsInteger(value) ? 0 : Math.Abs(term)));
        }

        foreach (var (index, terms) in own.Rows.Select(row => row.Terms).Prepend(own.Objective.Terms).Index())
        {
            foreach (var (variable, coefficient) in terms)
            {
                Add(index, coefficient, choice.Own[variable]);
            }
        }

        foreach (var (menu, pick) in menus.Zip(picks))
        {
            foreach (var (effect, entry, coefficient) in menu.Weights)
            {
                Add(menu.SumOf(effect), coefficient, pick.Point[entry]);
            }

            foreach (var cost in menu.Costs)
            {
                Add(0, 1, cost.At(cost.Quantity.ValueAt(pick.Point)));
            }
        }
    }

    /// <summary>The sum of the sizes of the cost's terms at the plan.</summary>
    public double CostSize => sums[0].Size;

    /// <summary>Whether there is a plan that meets the rows, and costs no more than the solver took it to.</summary>
    public bool Holds =>
        choice.Picks is not null
        && IsRounding(0, sums[0].Value + own.Objective.Constant - choice.Cost, Math.Abs(choice.Cost))
        && own.Rows.Index().All(each => sums[each.Index + 1] is var sum
            && IsRounding(each.Index + 1, Math.Max(each.Item.Lower - sum.Value, sum.Value - each.Item.Upper), sum.Rounded));

    /// <summary>
    /// Whether a floating-point solver could tell the outcome from others. It cannot where a step along a piece that is within
    /// its tolerance moves a sum by as much as that sum's size at the plan.
    /// </summary>
    public bool IsResolved()
    {
        var steps = new (double Least, double Most)[sums.Length];
        Array.Fill(steps, (double.PositiveInfinity, 0));
        foreach (var menu in menus.Where(menu => !menu.IsFixed))
        {
            for (var effect = 0; effect < menu.Stride; effect++)
            {
                ref var step = ref steps[menu.SumOf(effect)];
                var largest = menu.LargestOf(effect);
                step = largest > 0 ? (Math.Min(step.Least, largest), Math.Max(step.Most, largest)) : step;
            }
        }

        static double Finite(double number) => double.IsFinite(number) ? Math.Abs(number) : 0;
        bool Resolves(int index, double size) => steps[index].Most <= Tolerances.ChosenSpread * Math.Max(1, size);
        return (choice.Status is SolveStatus.Infeasible or SolveStatus.Unbounded
                || Resolves(0, Math.Max(CostSize, Finite(choice.Bound))))
            && own.Rows.Index().All(each =>
                sums[each.Index + 1].Size + Finite(each.Item.Lower) + Finite(each.Item.Upper) is var size
                && Resolves(each.Index + 1, size > 0 ? size : steps[each.Index + 1].Least));
    }

    private bool IsRounding(int index, double excess, double size) =>
        excess <= (Tolerances.Verification * Math.Max(1, size)) + (Tolerances.LimitRounding * sums[index].Size);
}
