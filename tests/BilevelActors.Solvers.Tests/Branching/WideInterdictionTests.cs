using System.Globalization;
using System.Numerics;
using BilevelActors.Modeling;
using BilevelActors.Solvers.Tests.Leader;

namespace BilevelActors.Solvers.Tests.Branching;

public sealed class WideInterdictionTests
{
    private const int Items = 7;
    private const int Budget = 3;

    [Fact]
    public void A_prize_of_billions_does_not_hide_the_small_items_once_it_is_switched_off()
    {
        foreach (var seed in Enumerable.Range(0, 60))
        {
            var random = new Random(seed);
            var items = Enumerable.Range(0, Items).ToList();
            var profits = items.ConvertAll(k => k < 2 ? random.Next(1, 99) * 1e8 : random.Next(1, 900) / (seed % 2 * 99 + 1.0));
            var weights = items.ConvertAll(_ => random.Next(2, 9));
            string Sum(Func<int, FormattableString> term) =>
                string.Join(" + ", items.Select(k => term(k).ToString(CultureInfo.InvariantCulture)));
            static IEnumerable<int> Members(int set) => Enumerable.Range(0, Items).Where(k => (set >> k & 1) == 1);
            var sets = Enumerable.Range(0, 1 << Items).ToList();
            var packs = sets.Where(set => Members(set).Sum(k => weights[k]) <= 12).ToList();
            var least = sets.Where(off => BitOperations.PopCount((uint)off) <= Budget)
                .Min(off => packs.Where(pack => (pack & off) == 0).Max(pack => Members(pack).Sum(k => profits[k])));

            // The idle variables keep the search in floating point.
            var result = ModelText.Solve($$"""
                leader guard {
                  {{string.Concat(items.Select(k => $"var off{k} integer >= 0, <= 1;"))}}
                  {{string.Concat(Enumerable.Range(0, 300).Select(k => $"var idle{k} >= 0, <= 0;"))}}
                  minimize loss: {{Sum(k => $"{profits[k]} * take{k}")}};
                  subject to budget: {{Sum(k => $"off{k}")}} <= {{Budget}};
                }
                follower thief {
                  {{string.Concat(items.Select(k => $"var take{k} integer >= 0, <= 1;"))}}
                  maximize loot: {{Sum(k => $"{profits[k]} * take{k}")}};
                  subject to bag: {{Sum(k => $"{weights[k]} * take{k}")}} <= 12;
                  {{string.Concat(items.Select(k => $"subject to open{k}: take{k} <= 1 - off{k};"))}}
                }
                """);

            Assert.Equal((seed, "interdiction", SolveStatus.Optimal), (seed, result.Method, result.Status));
            Assert.Equal(least, result.Plan!["loss"].Value, 1e-6 * least);
        }
    }
}
