using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;

namespace BilevelActors.Solvers.Exact.ReactionCurves.Choosing;

/// <summary>
/// The choice as one mixed-integer problem. An option has a binary that buys its first corner, and steps from there toward
/// its other corners that add up to at most that binary. A follower with one option needs no binary.
/// </summary>
internal sealed class ChoiceFormulation
{
    private readonly int ownCount;
    private readonly List<CrispVariable> variables;
    private readonly List<CrispRow> structure = [];

    /// <summary>The cost, then each coupling row.</summary>
    private readonly (List<Term> Terms, double Constant, double Size)[] sums;

    /// <summary>Where each follower's variables start.</summary>
    private readonly int[] firstVariable;

    /// <summary>The most that rounding has changed each sum by, when the rows are to allow for that.</summary>
    private readonly (List<Term> Terms, double Constant)[]? errors;

    public ChoiceFormulation(LinearProblem own, Menu[] menus, bool isWidened)
    {
        (Menus, ownCount, variables) = (Array.ConvertAll(menus, FromNearCorners), own.Variables.Length, [.. own.Variables]);
        errors = isWidened ? [.. Enumerable.Range(0, own.Rows.Length + 1).Select(_ => (new List<Term>(), 0.0))] : null;
        sums = [([.. own.Objective.Terms], own.Objective.Constant, 0), .. own.Rows.Select(row => (row.Terms.ToList(), 0.0, 0.0))];
        firstVariable = Array.ConvertAll(Menus, Add);
    }

    /// <summary>The menus, with each option's corners in the order that its variables follow.</summary>
    public Menu[] Menus { get; }

    private static int StepsOf(Option option) => option.Shape.Corners.Length - 1 + option.Shape.Rays.Length;

    /// <summary>Steps from a far corner would lose the digits of a point near the other end, so none is the first.</summary>
    private static Menu FromNearCorners(Menu menu)
    {
        static double Distance(double[] corner)
        {
            double distance = 1;
            foreach (var entry in corner)
            {
                distance = Math.Max(distance, Math.Abs(entry));
            }

            return distance;
        }

        static bool StartsFar(Option option) => option.Shape.Corners is { Length: > 1 } corners
            && Distance(corners[0]) > Tolerances.ChosenSpread * corners.Min(Distance);
        Option Turned(Option option) => StartsFar(option)
            ? menu.OptionOf(option.Piece, option.Shape with { Corners = [.. option.Shape.Corners.OrderBy(Distance)] })
            : option;
        return Array.Exists(menu.Options, StartsFar) ? menu with { Options = Array.ConvertAll(menu.Options, Turned) } : menu;
    }

    private int Add(Menu menu)
    {
        var first = variables.Count;
        double[] sizes = menu.Options is [{ Shape: { Corners: [_], Rays: [] } }]
            ? []
            : [.. Enumerable.Range(0, menu.Stride).Select(menu.SizeOf)];
        var (binaries, quota, fixedQuota) = (new List<Term>(), new List<Term>(), 0.0);
        foreach (var option in menu.Options)
        {
            var (corners, rays) = (option.Shape.Corners, option.Shape.Rays);
            int? binary = menu.Options.Length > 1 ? NewVariable(1, isInteger: true) : null;
            AddEffects(menu, sizes, option, 0, fromFirstCorner: false, binary);
            if (binary is { } bought)
            {
                binaries.Add(new(bought, 1));
                quota.Add(new(bought, corners[0][^1]));
            }
            else
            {
                fixedQuota = corners[0][^1];
            }

            for (var step = 1; step <= StepsOf(option); step++)
            {
                var isCorner = step < corners.Length;
                var variable = NewVariable(isCorner ? 1 : double.PositiveInfinity, isInteger: false);
                AddEffects(menu, sizes, option, step, isCorner, variable);
                quota.Add(new(variable, isCorner ? corners[step][^1] - corners[0][^1] : rays[step - corners.Length][^1]));
            }

            if (corners.Length > (binary is null ? 2 : 1))
            {
                ImmutableArray<Term> steps =
                [
                    .. Enumerable.Range(variables.Count - StepsOf(option), corners.Length - 1).Select(step => new Term(step, 1)),
                ];
                structure.Add(
                    binary is { } limit
                        ? CrispRow.AtMost("steps", steps.Add(new(limit, -1)), 0)
                        : CrispRow.AtMost("steps", steps, 1)
                );
            }
        }

        structure.AddRange(binaries.Count > 0 ? [new CrispRow("one option", [.. binaries], 1, 1)] : []);
        if (menu.QuotaIsInteger && (quota.Count > 0 || fixedQuota != Math.Round(fixedQuota)))
        {
            variables.Add(new("quota", double.NegativeInfinity, double.PositiveInfinity, IsInteger: true));
            structure.Add(new("whole quota", quota.Append(new(variables.Count - 1, -1)).Merged(), -fixedQuota, -fixedQuota));
        }

        return first;
    }

    private int NewVariable(double upper, bool isInteger)
    {
        variables.Add(new("step", 0, upper, isInteger));
        return variables.Count - 1;
    }

    private void AddEffects(Menu menu, double[] sizes, Option option, int generator, bool fromFirstCorner, int? variable)
    {
        var (corners, rays) = (option.Shape.Corners, option.Shape.Rays);
        var point = generator < corners.Length ? corners[generator] : rays[generator - corners.Length];

        // The size of this step alone: beside a far corner's, every other step would pass for rounding.
        double StepSize(int effect) => menu.TermsOf(effect).Sum(term =>
            (fromFirstCorner ? corners[0][term.Variable] : 0) is var start && point[term.Variable] is var end && start != end
                ? Math.Abs(term.Coefficient) * Math.Max(1, Math.Max(Math.Abs(start), Math.Abs(end)))
                : 0);

        for (var effect = 0; effect < menu.Stride; effect++)
        {
            ref var sum = ref sums[menu.SumOf(effect)];
            var origin = fromFirstCorner ? option.Effects[effect] : 0;
            var amount = option.Effects[(generator * menu.Stride) + effect] - origin;
            if (variable is null)
            {
                (sum.Constant, sum.Size) = (sum.Constant + amount, sum.Size + Math.Abs(amount));
            }
            else if (Math.Abs(amount) > Tolerances.Negligible * sizes[effect]
                || (amount != 0 && menu.Costs.Length == 0 && Math.Abs(amount) > Tolerances.Negligible * StepSize(effect)))
            {
                sum.Terms.Add(new(variable.Value, amount));
            }

            if (errors is not null)
            {
                var error = menu.ErrorOf(effect, point) + (fromFirstCorner ? menu.ErrorOf(effect, corners[0]) : 0);
                errors[menu.SumOf(effect)].Constant += variable is null ? error : 0;
                errors[menu.SumOf(effect)].Terms.AddRange(
                    variable is null || error == 0 ? [] : [new Term(variable.Value, error)]);
            }
        }
    }

    /// <summary>Null when a row with no variable left is broken.</summary>
    public LinearProblem? Problem(LinearProblem own)
    {
        var rows = new List<CrispRow>(structure);
        foreach (var (index, row) in own.Rows.Index())
        {
            var (terms, constant, size) = sums[index + 1];
            if (terms.Count > 0 && errors?[index + 1] is var (rates, error))
            {
                CrispRow[] sides =
                [
                    CrispRow.AtLeast(row.Name, terms.Concat(rates).Merged(), row.Lower - constant - error),
                    CrispRow.AtMost(
                        row.Name, terms.Concat(rates.ToImmutableArray().Times(-1)).Merged(), row.Upper - constant + error),
                ];
                rows.AddRange(sides.Where(side => double.IsFinite(side.Lower) || double.IsFinite(side.Upper)));
            }
            else if (terms.Count > 0)
            {
                rows.Add(new(row.Name, [.. terms], row.Lower - constant, row.Upper - constant));
            }
            else if (Math.Max(row.Lower - constant, constant - row.Upper) > Tolerances.Feasibility * Math.Max(1, size))
            {
                return null;
            }
        }

        return new([.. variables], [.. rows], own.Objective with { Terms = [.. sums[0].Terms], Constant = sums[0].Constant });
    }

    /// <summary>Each option of a follower, with how much of it a solution buys and where its steps start.</summary>
    private IEnumerable<(Option Option, double Share, int FirstStep)> Purchases(int follower, double[] values)
    {
        var (next, options) = (firstVariable[follower], Menus[follower].Options);
        foreach (var option in options)
        {
            yield return (option, options.Length > 1 ? values[next++] : 1, next);
            next += StepsOf(option);
        }
    }

    /// <summary>An option whose rays were used, or may have been, although it was not bought.</summary>
    public (int Follower, Option Option)? StrayRay(LinearSolution solution)
    {
        for (var follower = 0; follower < Menus.Length; follower++)
        {
            if (
                Menus[follower].Options is not { Length: > 1 } options
                || Array.Find(options, option => option.Shape.Rays.Length > 0) is not { } endless
            )
            {
                continue;
            }

            if (solution.Status == SolveStatus.Unbounded)
            {
                return (follower, endless);
            }

            foreach (var (option, share, firstStep) in solution.Values is null ? [] : Purchases(follower, solution.Values))
            {
                if (
                    share < 0.5
                    && solution
                        .Values!.Skip(firstStep + option.Shape.Corners.Length - 1)
                        .Take(option.Shape.Rays.Length)
                        .Any(used => used > Tolerances.Negligible)
                )
                {
                    return (follower, option);
                }
            }
        }

        return null;
    }

    public Choice ChoiceOf(LinearSolution solution)
    {
        var bound = double.IsNaN(solution.Bound) ? double.NegativeInfinity : solution.Bound;
        if (solution.Values is not { } values)
        {
            return solution.Status == SolveStatus.Infeasible ? Choice.Infeasible : new(solution.Status, bound);
        }

        Pick PickOf(int follower)
        {
            var (option, _, firstStep) = Purchases(follower, values).MaxBy(purchase => purchase.Share);
            var corners = option.Shape.Corners;
            var point = corners[0];
            for (var step = 1; step <= StepsOf(option); step++)
            {
                var amount = values[firstStep + step - 1];
                if (step < corners.Length && amount >= 1 - Tolerances.Negligible)
                {
                    point = corners[step];
                    step = corners.Length - 1;
                }
                else if (amount > Tolerances.Negligible
                    || (amount > 0 && step < corners.Length && amount * corners[step].Max(Math.Abs) > Tolerances.Feasibility))
                {
                    point =
                    [
                        .. point.Select(
                            (entry, index) =>
                                entry
                                + (
                                    amount
                                    * (
                                        step < corners.Length
                                            ? corners[step][index] - corners[0][index]
                                            : option.Shape.Rays[step - corners.Length][index]
                                    )
                                )
                        ),
                    ];
                }
            }

            return new(option.Piece, point);
        }

        return new(solution.Status, bound)
        {
            Picks = [.. Enumerable.Range(0, Menus.Length).Select(PickOf)],
            Own = values[..ownCount],
            Cost = solution.Value,
        };
    }
}
