using BilevelActors.Formats;
using BilevelActors.Formats.Scripts;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Records;
using static BilevelActors.Negotiation.Tests.Figures;

namespace BilevelActors.Negotiation.Tests.Rules;

/// <summary>In the river model, harvest / 3 + sales / 2 cannot exceed 10.</summary>
public sealed class PolicyTests
{
    [Theory]
    [InlineData(12, NegotiationStatus.Agreed, 3)]
    [InlineData(12.5, NegotiationStatus.Deadlocked, 6)]
    public void Parties_that_hold_firm_agree_only_if_their_reservation_values_fit(
        double sales, NegotiationStatus status, int rounds)
    {
        using var table = River(
            "farm=hold,reservation=12,deadline=6", FormattableString.Invariant($"mill=hold,reservation={sales},deadline=6"));
        Assert.Equal((status, true), (table.Record.Status, table.Record.IsOver));
        Assert.Equal(status == NegotiationStatus.Agreed ? rounds - 1 : rounds, table.Record.Rounds.Length);
        Assert.All(DemandsOf(table, "mill"), demand => Assert.Equal(sales, demand));
    }

    [Fact]
    public void A_schedule_runs_from_the_opening_to_the_reservation_value_at_the_deadline()
    {
        using var table = River("farm=hold,reservation=24", "mill=concede,opening=16,reservation=8,deadline=6,pace=1");
        Assert.Equal([16, 14, 12, 10, 8], DemandsOf(table, "mill"));
        Assert.Equal(("mill", 6), (table.Record.LeftBy, table.Record.Rounds.Length));
    }

    [Fact]
    public void A_party_stops_conceding_when_a_plan_meets_its_demand()
    {
        using var table = River("farm=hold,reservation=12", "mill=concede,opening=16,reservation=4,deadline=8,pace=1");
        Assert.Equal(4, table.Record.Agreed);
        AssertDigits([12, 12], table.Last.Result.Values("harvest", "sales"), 5);
    }

    [Fact]
    public void A_matching_party_keeps_one_step_ahead_of_the_other_side()
    {
        using var yielding = River(
            "farm=concede,opening=24,reservation=0,deadline=10,pace=1", "mill=match,opening=16,reservation=8");
        Assert.Equal([21, 18, 15], DemandsOf(yielding, "farm").Take(3));
        Assert.Equal([16, 15, 13], DemandsOf(yielding, "mill").Distinct().Take(3));
        Assert.Equal(NegotiationStatus.Agreed, yielding.Record.Status);

        using var stubborn = River("farm=hold,reservation=24", "mill=match,opening=16,reservation=1,deadline=7");
        Assert.Equal([16, 13], DemandsOf(stubborn, "mill").Distinct());
        Assert.Equal(("farm", 10), (stubborn.Record.LeftBy, stubborn.Record.Rounds.Length));
    }

    [Fact]
    public void Matching_parties_move_towards_each_other_before_the_last_call()
    {
        using var table = River("farm=match,opening=24,reservation=0", "mill=match,opening=16,reservation=0");
        Assert.Equal([24, 21, 18, 15], DemandsOf(table, "farm").Take(4));
        Assert.Equal([16, 14, 12, 10], DemandsOf(table, "mill").Take(4));

        // The compromise between 18 and 12 gives 15 and 10, which is what they would have asked next.
        Assert.Equal(4, table.Record.Agreed);
    }

    [Fact]
    public void Talks_under_the_first_rules_have_no_goodwill_and_no_last_call()
    {
        var following = UnderFirstRules(
            "farm=concede,opening=24,reservation=0,deadline=10,pace=1", "mill=match,opening=16,reservation=2");
        Assert.Equal([21, 18, 15, 12], DemandsOf(following, "farm").Take(4));
        Assert.Equal([16, 16, 14, 12], DemandsOf(following, "mill").Take(4));

        var stuck = UnderFirstRules("farm=match,opening=24,reservation=0", "mill=match,opening=16,reservation=0");
        Assert.Equal([16], DemandsOf(stuck, "mill").Distinct());
        Assert.Equal((NegotiationStatus.Deadlocked, 10), (stuck.Status, stuck.Rounds.Length));
    }

    [Fact]
    public void At_the_last_call_a_party_that_accepts_still_states_its_reservation_value()
    {
        using var table = River("farm=concede,opening=24,reservation=12,deadline=9", "mill=concede,reservation=12,deadline=2");
        var farm = table.Record.Rounds[1].Moves.Single(move => move.Party == "farm").Position;
        Assert.Equal((1, new Bound("harvest", 12, null)), (farm.Accept, farm.Bounds.Single()));
        Assert.Equal(2, table.Record.Agreed);
    }

    [Fact]
    public void Policies_that_face_a_script_leave_at_their_deadline()
    {
        using var table = River("farm=prompt", "mill=concede,opening=16,reservation=8,deadline=5");
        table.Say("farm: {bounds: {harvest: [24, null]}}");
        while (Scripting.GoesOnAlone(table.Record))
        {
            table.Submit(Scripting.CallForRound(table.Record));
        }

        Assert.Equal(("mill", 5), (table.Record.LeftBy, table.Record.Rounds.Length));
    }

    [Theory]
    [InlineData("")]
    [InlineData("integer ")]
    public void Under_goal_programming_a_party_widens_bounds_on_its_variables_until_the_last_call(string kind)
    {
        // North prefers 8 sales and 24, and is first offered 4 and 6. An aspiration of 24 - 18 r reaches down to 8 - 4 r.
        var model = File.ReadAllText(Repository.Example("two-levels/rivals.bilevel"))
            .Replace("var north_sales ", $"var north_sales {kind}", StringComparison.Ordinal);
        using var table = new Table(
            model,
            Protocol.GoalProgramming,
            "auto",
            Option("accept"),
            Option("south=hold,reservation=12"),
            Option("north=concede,opening=24,reservation=-3,deadline=8,pace=1"));
        var stated = table.Record.AllMoves().Where(move => move.Party == "north").Select(move => move.Position.Bounds).ToList();
        var sales = stated.SelectMany(bounds => bounds).Where(bound => bound is { Name: "north_sales", Low: not null }).ToList();

        AssertDigits([8, 7, 6, 5, 4, 3], sales.Select(bound => bound.Low!.Value), 3);
        Assert.All(sales, bound => Assert.Equal(8, bound.High));
        Assert.Contains(stated, bounds => bounds.SequenceEqual([new("north_profit", -3, null), new("north_sales", null, null)]));
    }

    [Fact]
    public void Under_mediated_a_policy_names_its_objective_as_the_main_one()
    {
        using var table = new Table(
            Models.River, Protocol.Mediated, "auto", Option("accept"), Option("farm=concede,objective=runoff"));
        Assert.Equal(["fees", "runoff", "sales"], table.Record.Bargained);
        Assert.Equal(NegotiationStatus.Agreed, table.Record.Status);
    }

    [Fact]
    public void Each_of_ten_thousand_matching_parties_is_told_the_mean_concession_of_the_others()
    {
        // Over ten rounds, every other party lowers its demand by 9 of its range of 100.
        ImmutableArray<string> parties = [.. Enumerable.Range(0, 10_001).Select(number => $"p{number}")];
        var plan = new Plan([.. parties.Select(party => new PlanValue($"z{party}", party, 50))], []);
        Move Demand(int party, int round) =>
            new(parties[party], new() { Bounds = [new($"z{parties[party]}", 90 - (party % 2 * round), null)] });
        var record = new NegotiationRecord("many", new(Protocol.Quota) { Seats = [Option("match")] }, parties)
        {
            Rules = NegotiationRecord.CurrentRules,
            Ranges = [.. parties.Select(party => new ObjectiveRange($"z{party}", party, Sense.Maximize, 100, 0))],
            Rounds =
            [
                .. Enumerable.Range(1, 10).Select(round => new Round(round, new(SolveStatus.Optimal, "none") { Plan = plan })
                {
                    Moves = [.. Enumerable.Range(0, parties.Length).Select(party => Demand(party, round))],
                }),
            ],
            RepliesDue = 10,
        };

        var offers = Offers.For(record);
        Assert.Equal(parties, offers.Select(offer => offer.Party));
        AssertDigits([0.045, 0.09 * 4999 / 10_000], offers.Take(2).Select(offer => offer.OthersConcession), 9);
    }

    [Fact]
    public void Policies_wait_for_a_person_and_consider_the_round_that_the_person_accepts()
    {
        using var table = River("mill=hold,reservation=4", "farm=prompt");
        table.Say();
        table.Say("farm: {bounds: {harvest: [null, 6]}}", Timing.WhenReady);
        Assert.Equal((2, NegotiationStatus.Open), (table.Record.Rounds.Length, table.Record.Status));
        table.Say("farm: {accept: 1}", Timing.WhenReady);
        Assert.Equal(1, table.Record.Agreed);
    }

    [Fact]
    public void A_policy_that_takes_over_a_deadlocked_seat_drops_the_persons_demands()
    {
        using var table = River("farm=prompt");
        Assert.Equal(SolveStatus.Infeasible, table.Say("farm: {bounds: {crop: [9, null]}}").Result.Status);
        Assert.Equal(NegotiationStatus.Agreed, table.Reseat(new("farm", new(PolicyKind.Concede))).Status);
    }

    [Theory]
    [InlineData(Models.River, Protocol.Quota)]
    [InlineData(Models.River, Protocol.GoalProgramming)]
    [InlineData(Models.River, Protocol.Satisficing)]
    [InlineData(Models.Supply, Protocol.Interval)]
    public void Every_simulation_ends_by_its_deadline_and_no_agreement_is_below_a_reservation_value(
        string model, Protocol protocol)
    {
        foreach (var kind in new[] { PolicyKind.Hold, PolicyKind.Concede, PolicyKind.Match })
        {
            var policy = new Policy(kind) { Reservation = new(0.55, IsShare: true), Deadline = 6 };
            using var negotiator = new Negotiator(ModelSource.FromText(model), new(protocol) { Seats = [new("*", policy)] });
            foreach (var record in Enumerable.Range(1, 5).Select(seed => negotiator.Open(seed)))
            {
                Assert.True(record.IsOver);
                Assert.InRange(record.Rounds.Length, 1, policy.Deadline + record.Parties.Length);
                Assert.True(kind == PolicyKind.Match || record.Status == NegotiationStatus.Agreed);
                foreach (var range in record.Ranges.DistinctBy(range => range.Party).Where(_ => record.Agreed is not null))
                {
                    var value = record.Rounds[record.Agreed!.Value - 1].Proposal!.Plan![range.Objective];
                    Assert.InRange(
                        ((value.High ?? value.Value) - range.Worst!.Value) / (range.Best - range.Worst)!.Value, 0.549, 1.001);
                }
            }
        }
    }

    [Fact]
    public void Seeds_differ_replay_and_add_up()
    {
        Seat[] seats = [Option("accept"), Option("farm=hold,reservation=99%"), Option("mill=concede")];
        using var negotiator = new Negotiator(ModelSource.FromText(Models.River), new(Protocol.Quota) { Seats = [.. seats] });
        var summary = SimulationSummary.Of(Enumerable.Range(1, 40).Select(seed => negotiator.Open(seed)));

        // The mill's reservation value is drawn from 2 to 5.2, around the 4 of the first plan, and 4.16 is the most that fits.
        Assert.InRange(summary.AgreementRate, 0.7, 0.98);
        var sales = summary.Objectives.Single(spread => spread.Name == "sales");
        Assert.True(sales is { Min: >= 3.9999, Max: <= 4.161, Deviation: > 0 });
        Assert.Equal(
            summary.Runs[6], SimulationSummary.Of([negotiator.Open(7, TestContext.Current.CancellationToken)]).Runs.Single());
    }

    [Theory]
    [InlineData("plant[*]=concede", "no party 'plant[*]'", 1)]
    [InlineData("mill=stall", "no policy 'stall'", 6)]
    [InlineData("mill=hold,patience=3", "not an option of a policy", 11)]
    [InlineData("mill=hold,reservation=lots", "Expected a number", 23)]
    [InlineData("mill=hold,reservation=140%", "out of range", 1)]
    [InlineData("mill=hold,deadline=0", "deadline out of range", 1)]
    [InlineData("mill=hold,objective=harvest", "no objective of mill", 1)]
    [InlineData("mill=concede,opening=3,reservation=9", "opens with less", 1)]
    [InlineData("mill:concede", "not a party and a policy", 1)]
    public void A_bad_policy_is_refused_at_its_place(string option, string problem, int column)
    {
        var error = Assert.Throws<InputException>(() => River(option));
        Assert.Contains(problem, error.Problem, StringComparison.Ordinal);
        Assert.Equal(column, error.Location!.Column);
    }

    private static Seat Option(string text) =>
        text == "farm=prompt" ? new("farm") { IsAwaited = true } : SeatReader.FromOption("--policy", text);

    private static Table River(params string[] seats) =>
        new(Models.River, Protocol.Quota, "auto", [Option("accept"), .. seats.Select(Option)]);

    private static NegotiationRecord UnderFirstRules(params string[] seats)
    {
        var settings = new NegotiationSettings(Protocol.Quota) { Seats = [Option("accept"), .. seats.Select(Option)] };
        using var negotiator = new Negotiator(ModelSource.FromText(Models.River), settings);
        var record = Talks.Begin("stored", settings, ["agency", "farm", "mill"]) with { Rules = 1 };
        while (!record.IsSettled)
        {
            record = negotiator.Advance(record, TestContext.Current.CancellationToken);
        }

        return record;
    }

    private static IEnumerable<double> DemandsOf(Table table, string party) => DemandsOf(table.Record, party);

    private static IEnumerable<double> DemandsOf(NegotiationRecord record, string party) => record.AllMoves()
        .Where(move => move.Party == party)
        .SelectMany(move => move.Position.Bounds)
        .Select(bound => bound.Low!.Value);
}
