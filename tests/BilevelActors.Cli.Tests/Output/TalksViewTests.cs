using BilevelActors.Cli.Negotiating;
using BilevelActors.Cli.Output;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Cli.Tests.Output;

public sealed class TalksViewTests
{
    [Fact]
    public void Talks_among_ten_thousand_show_the_rows_that_matter_and_count_the_rest()
    {
        ImmutableArray<string> parties = [.. Enumerable.Range(0, 10_000).Select(number => $"p{number}")];
        ImmutableArray<Demand> demands = [.. parties.Select(party => new Demand(party, $"f{party}", DemandKind.AtLeast, 60))];
        SolveResult Giving(double toLast) => new(SolveStatus.Optimal, "given")
        {
            Plan = new([.. parties.Select(party => new PlanValue($"f{party}", party, party == "p9999" ? toLast : 50))], []),
        };
        var conflicting = new Round(2, new(SolveStatus.Infeasible, "given"))
        {
            Conflict = [.. demands.Take(400).Select(demand => new ConflictingDemand(demand, null, Suffices: false))],
            Compromise = new(Giving(10), 0.5)
            {
                Demands =
                    [.. demands.SkipLast(1).Select(demand => new DemandShortfall(demand, 50, 0.1)), new(demands[^1], 10, 0.5)],
            },
            CausedBy = ["p1"],
        };
        var record = new NegotiationRecord("n", new(Protocol.Quota), parties)
        {
            Ranges = ImmutableArray.CreateRange(
                parties, party => new ObjectiveRange($"f{party}", party, Sense.Maximize, 100, 0) { IsEstimated = true }),
            Rounds = [new(1, Giving(50)), conflicting],
        };

        var lines = TalksView.Lines(record).ToList();

        var text = string.Join('\n', lines);
        Assert.InRange(lines.Count, 4 * PlanView.UsualRows, 6 * PlanView.UsualRows);
        Assert.Matches("400 demands of p0, p1 and 398 more cannot all hold.*\n.* not worked out", text);
        Assert.Matches("p9999 +fp9999 >= 60 +10 +50%", text);
        Assert.Matches("Warning: p9999 did not move, and loses 40%", text);
        Assert.Matches(@"p9999 +fp9999 +10 +0\.100 +0\.500 +estimated\n  and 9,950 more", text);
    }

    [Theory]
    [InlineData(27769.698, 1, "27769.69")]
    [InlineData(27769.691, -1, "27769.7")]
    [InlineData(-2.0 / 3, -1, "-0.6666666")]
    [InlineData(2.0 / 3e6, 1, "6.6666e-7")]
    [InlineData(0, 1, "0")]
    public void A_limit_is_rounded_away_from_the_side_that_fails(double limit, int failingSide, string shown) =>
        Assert.Equal(shown, Figures.Of(Figures.OnTheSafeSide(limit, failingSide)));
}
