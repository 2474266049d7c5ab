using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;

namespace BilevelActors.Solvers.Exact.Interdiction;

/// <summary>
/// Any feasible answer, less what the leader switches off, is still open to the follower, and so bounds its profit from below
/// for every decision (Fischetti, Ljubic, Monaci and Sinnl, 2019).
/// </summary>
internal sealed class ProfitCuts
{
    private const int MostItemsForStandIns = 300;

    private readonly Target target;
    private readonly Item[] items;
    private readonly double[] bare;
    private readonly double[] bulks;
    private readonly double leastProfit;

    /// <summary>For each item, those that fit in its place.</summary>
    private readonly int[][] standIns;

    /// <param name="target">The follower.</param>
    /// <param name="anyAnswer">A feasible answer, whose other variables all greedy answers keep.</param>
    public ProfitCuts(Target target, double[] anyAnswer)
    {
        (this.target, items, bare) = (target, [.. target.Items.Where(item => item.Profit > 0)], [.. anyAnswer]);
        Array.ForEach(target.Items, item => bare[item.Variable] = 0);
        leastProfit = items.Select(item => item.Profit).DefaultIfEmpty().Min();
        var room = RoomAt(bare);
        double ShareOf(Term use) => use.Coefficient / Math.Max(room[use.Variable], Tolerances.SmallestDivisor);
        bulks = [.. items.Select(item => Tolerances.SmallestDivisor + item.Uses.Sum(ShareOf))];
        var spare = Enumerable.Range(0, items.Length <= MostItemsForStandIns ? items.Length : 0)
            .Where(k => items[k].Upper >= 1)
            .ToList();
        standIns =
        [
            .. items.Select(item => spare.Where(k => item.Switches.Length == 1 && items[k].FitsInPlaceOf(item)).ToArray()),
        ];
    }

    /// <summary>
    /// The bound <c>profit &gt;= Constant + Slopes * decision</c>, made as strong at the point as filling up allows.
    /// </summary>
    /// <param name="point">The leader's variables.</param>
    /// <param name="answer">A feasible answer to start from, or null for a wholly greedy one.</param>
    public (double Constant, double[] Slopes) At(double[] point, double[]? answer)
    {
        var off = Array.ConvertAll(items, item => item.OffAt(point));
        var chosen = Filled([.. answer ?? bare], off);
        var (constant, slopes) = (target.ProfitOf(chosen), new double[point.Length]);
        void AddIfOff(Item item, double amount)
        {
            foreach (var (variable, isOffAtOne) in item.Switches)
            {
                (constant, slopes[variable]) = isOffAtOne
                    ? (constant, slopes[variable] + amount)
                    : (constant + amount, slopes[variable] - amount);
            }
        }

        var isUsed = Array.ConvertAll(items, item => chosen[item.Variable] > 0);
        for (var j = 0; j < items.Length; j++)
        {
            AddIfOff(items[j], -items[j].Profit * chosen[items[j].Variable]);
            var (best, bestGain) = (-1, 0.0);
            foreach (var k in chosen[items[j].Variable] >= 1 ? standIns[j] : [])
            {
                var gain = items[k].Profit * (off[j] - off[k]);
                (best, bestGain) = !isUsed[k] && gain > bestGain ? (k, gain) : (best, bestGain);
            }

            if (best >= 0)
            {
                // The stand-in counts when the item is off and it is not.
                isUsed[best] = true;
                AddIfOff(items[j], items[best].Profit);
                AddIfOff(items[best], -items[best].Profit);
            }
        }

        return (constant, slopes);
    }

    /// <summary>Adds items by what they are worth at the point for the room they take. Those switched off come last.</summary>
    private double[] Filled(double[] answer, double[] off)
    {
        var (room, order, ranks) = (RoomAt(answer), new int[items.Length], new double[items.Length]);
        for (var j = 0; j < items.Length; j++)
        {
            (order[j], ranks[j]) = (j, -items[j].Profit * (1.000001 - off[j]) / bulks[j]);
        }

        Array.Sort(ranks, order);
        var profit = Math.Abs(target.ProfitOf(answer));
        foreach (var j in order)
        {
            var item = items[j];

            // A prize that is switched off would enter the cut twice, and the rounding of the two would hide all the rest.
            var isLeftOut = off[j] > 1 || (off[j] == 1 && item.Profit > Tolerances.TrustedSpread * Math.Max(profit, leastProfit));
            var amount = isLeftOut ? 0 : item.Upper - answer[item.Variable];
            foreach (var (row, use) in item.Uses)
            {
                amount = Math.Min(amount, room[row] / use);
            }

            amount = Math.Max(0, item.IsInteger ? Math.Floor(amount) : amount);
            answer[item.Variable] += amount;
            profit += off[j] < 1 ? amount * item.Profit : 0;
            foreach (var (row, use) in item.Uses)
            {
                room[row] -= amount * use;
            }
        }

        return answer;
    }

    private double[] RoomAt(double[] answer) => Array.ConvertAll(target.Rows, row => row.Upper - row.Terms.ValueAt(answer));
}
