using BilevelActors.Numerics.Simplex;

namespace BilevelActors.Numerics.Branching;

/// <summary>Chooses the fractional variable to branch on, by the rise in cost that earlier branches on it brought.</summary>
internal sealed class PseudocostBranching(LinearSystem system, IRelaxation relaxation)
{
    /// <summary>By twice the variable, plus 1 for a branch downwards.</summary>
    private readonly (double Sum, int Count)[] rates = new (double, int)[2 * system.VariableCount];
    private (double Sum, int Count) overall;

    /// <summary>Records what a branch cost for each unit that it pushed its variable.</summary>
    public void Learn(BoundChange branch, double rate)
    {
        ref var known = ref rates[(2 * branch.Quantity) + (branch.IsUpper ? 1 : 0)];
        known = (known.Sum + rate, known.Count + 1);
        overall = (overall.Sum + rate, overall.Count + 1);
    }

    /// <summary>The branch down and the branch up on the best of the fractional variables.</summary>
    public Case[] Split(double[] point, List<int> fractional, IBranchingRule? rule)
    {
        var floor = Tolerances.SmallestPseudocost * (overall.Sum > 0 ? overall.Sum / overall.Count : 1);
        var (best, bestRank, bestDown, bestUp) = (-1, (false, double.NegativeInfinity), 0.0, 0.0);
        foreach (var variable in fractional)
        {
            var below = Math.Floor(point[variable]);
            var (down, up) = (Expected(variable, point[variable], below), Expected(variable, point[variable], below + 1));
            var rank = (rule?.ComesFirst(variable) ?? false, Math.Max(down, floor) * Math.Max(up, floor));
            if (rank.Item1 == bestRank.Item1 ? rank.Item2 > bestRank.Item2 : rank.Item1)
            {
                (best, bestRank, bestDown, bestUp) = (variable, rank, down, up);
            }
        }

        var atMost = new BoundChange(best, IsUpper: true, Math.Floor(point[best]));
        var atLeast = new BoundChange(best, IsUpper: false, atMost.Value + 1);
        return [new(atMost, atLeast, bestDown), new(atLeast, atMost, bestUp)];
    }

    private double Expected(int variable, double value, double target)
    {
        var (sum, count) = rates[(2 * variable) + (target < value ? 1 : 0)];
        var push = Math.Abs(target - value);
        return count > 0
            ? push * sum / count
            : Math.Clamp(relaxation.Penalty(variable, target), push * overall.Sum / Math.Max(1, overall.Count), 1e100);
    }
}
