using BilevelActors.Formats;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Negotiation.Tests.Rules;

/// <summary>The ranges that satisfaction, shortfalls and scores are measured on, where they are hard to get right.</summary>
public sealed class ScaleTests
{
    /// <summary>The mill spends its quota on whichever product it ranks first.</summary>
    private const string TwoProducts = """
        leader agency {
          var quota >= 0, <= 10;
          minimize used: quota;
        }
        follower mill {
          var bread >= 0; var cake >= 0;
          maximize loaves: bread;
          maximize cakes: cake;
          subject to flour: bread + cake <= quota;
        }
        """;

    /// <summary>Both values are a hundred million, give or take ten.</summary>
    private const string LargeConstants = """
        leader agency {
          var quota >= 0, <= 10;
          maximize kept: 10 - quota;
        }
        follower mill {
          var made >= 0;
          maximize wealth: 100000000 + made;
          subject to allowed: made <= quota;
        }
        """;

    [Fact]
    public void Ranges_and_points_follow_the_objective_that_a_follower_answers_with()
    {
        using var table = new Table(TwoProducts, Protocol.Quota);
        (double?, double?) Ends(string name) =>
            table.Record.Ranges.Where(range => range.Objective == name).Select(range => (range.Worst, range.Best)).Single();

        table.Say();
        Assert.Equal(((0, 10), (0, 0)), (Ends("loaves"), Ends("cakes")));

        var round = table.Say("mill: {main: cakes, bounds: {cakes: [12, null]}}");
        Assert.Equal(((0, 0), (0, 10)), (Ends("loaves"), Ends("cakes")));
        Assert.Equal(0.2, round.Compromise!.Shortfall, 1e-9);
        Assert.Equal(0.5, table.Record.Points[0].Score, 1e-6);

        table.Say("mill: {main: loaves, bounds: {cakes: [null, null]}}");
        Assert.Equal(((0, 10), (0, 0)), (Ends("loaves"), Ends("cakes")));
    }

    [Fact]
    public void A_trial_of_another_main_objective_is_measured_as_its_round_would_be()
    {
        using var negotiator = new Negotiator(ModelSource.FromText(TwoProducts), new(Protocol.Quota));
        var move = new Move("mill", new() { Main = "cakes", Bounds = [new("cakes", 12, null)] });
        var stop = TestContext.Current.CancellationToken;

        Assert.Equal(0.2, negotiator.Try(negotiator.Open(cancellation: stop), move, stop).Round.Compromise!.Shortfall, 1e-9);
    }

    [Fact]
    public void A_large_constant_does_not_drop_a_party_from_the_score()
    {
        using var table = new Table(LargeConstants, Protocol.Mediated);
        var round = table.Say();

        Assert.Equal(0.5, round.Score!.Value, 1e-6);
        Assert.Equal(5, round.Value("quota"), 1e-2);
    }

    [Fact]
    public void A_large_constant_does_not_make_a_policy_accept_less_than_its_reservation_value()
    {
        var firm = new Policy(PolicyKind.Concede) { Reservation = new(0.6, IsShare: true), Deadline = 3 };
        using var table = new Table(LargeConstants, Protocol.Quota, seats: new Seat("*", firm));

        Assert.Equal((NegotiationStatus.Deadlocked, false), (table.Record.Status, table.Record.Assessment!.HasZoneOfAgreement));
    }

    [Fact]
    public void Ranges_that_a_time_limit_cut_short_are_marked_and_claim_no_endless_objective()
    {
        using var table = new Table(
            Table.Example("stone/stone.bilevel"), new(Protocol.Mediated) { Options = new() { TimeLimit = TimeSpan.Zero } });
        var round = table.Say();

        Assert.All(table.Record.Ranges, range => Assert.True(range.IsEstimated));
        Assert.Equal(SolveStatus.Stopped, round.Result.Status);
        Assert.DoesNotContain(round.Result.Notes, note => note.Contains("no best value", StringComparison.Ordinal));
    }

    [Fact]
    public void A_score_says_when_it_leans_on_an_estimated_range()
    {
        using var table = new Table(LargeConstants.Replace(", <= 10;", ";", StringComparison.Ordinal), Protocol.Mediated);

        Assert.Contains(table.Say().Result.Notes, note => note.StartsWith("Some ranges are estimated", StringComparison.Ordinal));
    }

    [Fact]
    public void A_score_says_when_the_leader_is_below_the_worst_of_its_payoff_table()
    {
        using var table = new Table(
            """
            leader agency {
              var quota >= 0, <= 10; var fund >= 0, <= 1;
              maximize kept: fund - quota;
              minimize funded: fund;
            }
            follower mill { var made >= 0; maximize output: made; subject to allowed: made <= quota; }
            """,
            Protocol.Mediated,
            "kalai-smorodinsky");
        var round = table.Say("mill: {bounds: {output: [5, null]}}");

        Assert.Equal(-4, round.Score!.Value, 1e-6);
        Assert.Contains(round.Result.Notes, note => note.EndsWith("gain is negative.", StringComparison.Ordinal));
    }
}
