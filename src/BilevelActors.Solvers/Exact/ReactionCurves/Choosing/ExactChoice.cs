using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;

namespace BilevelActors.Solvers.Exact.ReactionCurves.Choosing;

/// <summary>
/// Solves a choice in rationals, one independent block at a time. Rows that join many followers or variables are left out, so the
/// outcome is a bound, and the optimum if it happens to meet them.
/// </summary>
internal sealed class ExactChoice
{
    /// <summary>With more, a block is sure to run out of budget.</summary>
    private const int MostFollowers = 12;

    private readonly LinearProblem own;
    private readonly Menu[] menus;

    /// <summary>A disjoint-set forest over the followers, then the leader's variables, then the rows.</summary>
    private readonly int[] parents;
    private readonly bool[] isLeftOut;

    /// <summary>For each row, the followers that have no choice.</summary>
    private readonly ILookup<int, int> fixedIn;

    private ExactChoice(LinearProblem own, Menu[] menus)
    {
        (this.own, this.menus) = (own, menus);
        parents = [.. Enumerable.Range(0, FirstRow + own.Rows.Length)];
        ILookup<int, int> Members(bool areFixed) => Enumerable.Range(0, menus.Length)
            .Where(follower => menus[follower].IsFixed == areFixed)
            .SelectMany(follower => menus[follower].Rows, (follower, row) => (follower, row))
            .ToLookup(each => each.row, each => each.follower);
        (fixedIn, var freeIn) = (Members(true), Members(false));
        var isTooLarge = menus.Count(menu => !menu.IsFixed) > MostFollowers;
        isLeftOut = [.. own.Rows.Select((row, index) => isTooLarge && freeIn[index].Count() + row.Terms.Length > MostFollowers)];
        foreach (var (index, row) in own.Rows.Index().Where(each => !isLeftOut[each.Index]))
        {
            foreach (var member in freeIn[index].Concat(row.Terms.Select(term => menus.Length + term.Variable)))
            {
                parents[RootOf(member)] = RootOf(FirstRow + index);
            }
        }
    }

    private int FirstRow => menus.Length + own.Variables.Length;

    /// <summary>The status is stopped when nothing was decided. There may be a bound all the same.</summary>
    public static Choice Of(LinearProblem own, Menu[] menus, CancellationToken stop) => new ExactChoice(own, menus).Run(stop);

    private int RootOf(int member)
    {
        while (parents[member] != member)
        {
            member = parents[member] = parents[parents[member]];
        }

        return member;
    }

    /// <summary>The leader's variables that are in no row make one block, and so do the followers that have no choice.</summary>
    private int BlockOf(int member) =>
        member < menus.Length && menus[member].IsFixed ? -1
        : member >= menus.Length && member < FirstRow && parents[member] == member ? -2
        : RootOf(member);

    private Choice Run(CancellationToken stop)
    {
        List<(int[] Followers, int[] Variables, int[] Rows)> blocks =
        [
            .. Enumerable.Range(0, parents.Length).GroupBy(BlockOf).Select(block => (
                block.Where(member => member < menus.Length).ToArray(),
                block.Where(member => member >= menus.Length && member < FirstRow).Select(each => each - menus.Length).ToArray(),
                block.Where(member => member >= FirstRow && !isLeftOut[member - FirstRow])
                    .Select(row => row - FirstRow).ToArray())),
        ];
        if (blocks.Exists(block => block.Followers.Count(follower => !menus[follower].IsFixed) > MostFollowers))
        {
            return new(SolveStatus.Stopped);
        }

        var (picks, values, cost) = (new Pick[menus.Length], new double[own.Variables.Length], own.Objective.Constant);
        var costs = own.Objective.Terms.ToLookup(term => BlockOf(menus.Length + term.Variable));
        foreach (var (followers, variables, rows) in blocks)
        {
            var part =
                Solve(followers, variables, rows, variables is [var any, ..] ? costs[BlockOf(menus.Length + any)] : [], stop);
            if (part.Status is SolveStatus.Infeasible or SolveStatus.Stopped)
            {
                return part;
            }

            cost += part.Picks is null ? double.NegativeInfinity : part.Cost;
            foreach (var (follower, pick) in followers.Zip(part.Picks ?? []))
            {
                picks[follower] = pick;
            }

            foreach (var (variable, value) in variables.Zip(part.Own))
            {
                values[variable] = value;
            }
        }

        var whole = new Choice(SolveStatus.Optimal, cost) { Picks = picks, Own = values, Cost = cost };
        return !double.IsFinite(cost) ? new(Array.IndexOf(isLeftOut, true) < 0 ? SolveStatus.Unbounded : SolveStatus.Stopped)
            : new ChoiceCheck(own, menus, whole).Holds ? whole
            : new(SolveStatus.Stopped, cost);
    }

    private Choice Solve(int[] followers, int[] variables, int[] rows, IEnumerable<Term> cost, CancellationToken stop)
    {
        ImmutableArray<Term> Local(IEnumerable<Term> terms) =>
            [.. terms.Select(term => term with { Variable = Array.BinarySearch(variables, term.Variable) })];
        var part = new LinearProblem(
            [.. variables.Select(variable => own.Variables[variable])],
            [.. rows.Select(row => own.Rows[row] with { Terms = Local(own.Rows[row].Terms) })],
            own.Objective with { Terms = Local(cost), Constant = 0 });
        var bystanders = rows.SelectMany(row => fixedIn[row]).Distinct();
        return ChoiceMilp.InRationals(
            part,
            [
                .. followers.Select(follower => menus[follower].Over(rows, withCost: true)),
                .. bystanders.Select(follower => menus[follower].Over(rows, withCost: false)),
            ],
            stop);
    }
}
