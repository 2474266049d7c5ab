using System.Text;
using BilevelActors.Formats;
using BilevelActors.Formats.Json;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Parties;
using BilevelActors.Negotiation.Records;

namespace BilevelActors.Negotiation.Tests.Rules;

/// <summary>When a round is due, when talks end, and what a record gives away.</summary>
public sealed class OrderTests
{
    private static readonly Seat Agreeable = new("*", new(PolicyKind.Accept));

    [Fact]
    public void Talks_are_agreed_only_when_every_party_has_accepted_the_same_round()
    {
        using var table = new Table(Models.River, Protocol.Quota);
        table.Say();
        table.Say("mill: {bounds: {sales: [10, null]}}");
        table.Say("{agency: {accept: 1}, farm: {accept: 1}, mill: {accept: 2}}");
        Assert.Equal((NegotiationStatus.Open, 2), (table.Record.Status, table.Record.Rounds.Length));
        table.Say("{farm: {accept: null}, mill: {accept: 1}}");
        Assert.Equal(NegotiationStatus.Open, table.Record.Status);
        table.Say("farm: {accept: 1}");
        Assert.Equal(
            (NegotiationStatus.Agreed, 1, 2), (table.Record.Status, table.Record.Recommended, table.Record.Rounds.Length));
        Assert.Contains("over", Assert.Throws<InputException>(() => table.Say()).Problem, StringComparison.Ordinal);
    }

    [Fact]
    public void An_earlier_round_can_be_agreed_after_a_deadlock_by_all_at_once()
    {
        using var table = new Table(Models.River, Protocol.Quota);
        table.Say();
        table.Say("mill: {bounds: {sales: [17, null]}}");
        Assert.Equal(NegotiationStatus.Deadlocked, table.Record.Status);
        table.Say("'*': {accept: 1}");
        Assert.Equal(1, table.Record.Agreed);
    }

    [Fact]
    public void A_script_may_accept_the_round_that_its_own_entry_makes()
    {
        using var table = new Table(Models.Supply, Protocol.Interval);
        table.Say("planner: {choose: best, accept: 1}");
        Assert.Equal(1, table.Record.Agreed);
    }

    [Fact]
    public void Leaving_ends_the_talks_deadlocked()
    {
        using var table = new Table(Models.River, Protocol.Quota);
        table.Say();
        table.Say("mill: {leave: true}");
        Assert.Equal(
            (NegotiationStatus.Deadlocked, "mill", true), (table.Record.Status, table.Record.LeftBy, table.Record.IsOver));
    }

    [Fact]
    public void A_round_waits_for_the_awaited_parties_and_no_others()
    {
        using var table = new Table(
            Models.River, Protocol.Quota, "auto", new("farm") { IsAwaited = true }, new("mill") { IsAwaited = true });
        table.Say();
        Assert.Equal(1, table.Say("mill: {bounds: {sales: [10, null]}}", Timing.WhenReady).Number);
        Assert.Equal(["farm"], table.Record.Awaited());
        Assert.Equal(2, table.Say("farm:", Timing.WhenReady).Number);
        Assert.Equal(2, table.Say("mill: {bounds: {sales: [12, null]}}", Timing.WhenReady).Number);
        Assert.Equal(3, table.Reseat(Agreeable with { Party = "farm" }).Rounds.Length);
    }

    [Fact]
    public void With_nobody_awaited_each_counter_makes_a_round_and_a_repeated_submission_counts_once()
    {
        using var table = new Table(Models.River, Protocol.Quota);
        var submission = new Submission("same", [new("mill", new() { Bounds = [new("sales", 10, null)] })]);
        table.Submit(submission);
        Assert.Single(table.Submit(submission).Rounds);
    }

    [Fact]
    public void A_party_cannot_speak_for_another_nor_anyone_for_a_policy()
    {
        var subject = Subject.Load(ModelSource.FromText(Models.River), new(Protocol.Quota));
        var error = Assert.Throws<InputException>(() =>
            PartySteps.Restate(subject.BriefOf("farm")!, Position.Silent, new("mill", new() { Accept = 1 })));
        Assert.Equal("farm cannot speak for 'mill'.", error.Problem);

        using var table = new Table(Models.River, Protocol.Quota, "auto", Agreeable with { Party = "farm" });
        Assert.Equal(
            "'farm' is played by a policy.", Assert.Throws<InputException>(() => table.Say("farm: {main: runoff}")).Problem);
    }

    [Fact]
    public void A_new_leader_at_every_step_gives_the_same_rounds_as_one_that_is_kept()
    {
        var subject = Subject.Load(
            ModelSource.FromText(Models.River), new(Protocol.Quota) { Seats = [new("*", new(PolicyKind.Concede))] });
        var record = Talks.Begin("in-process", subject.Settings, subject.Parties);
        while (!record.IsSettled)
        {
            using var fresh = new Negotiator(subject);
            record = fresh.Advance(record, TestContext.Current.CancellationToken);
        }

        using var kept = new Negotiator(subject);
        Assert.True(record.Rounds.Length > 2);
        Assert.Equal(JsonOf(kept.Open(cancellation: TestContext.Current.CancellationToken)), JsonOf(record));
    }

    [Fact]
    public void A_party_sees_the_proposal_and_its_own_figures_and_nothing_of_the_others()
    {
        var holdOut = new Seat("mill", new(PolicyKind.Hold) { Reservation = new(13.579) });
        using var table = new Table(Models.River, Protocol.Quota, "auto", holdOut);
        table.Say();
        table.Say();
        table.Say("farm: {bounds: {harvest: [21, null]}}");
        var seen = table.Record.SeenBy("farm");

        var plan = seen.Rounds[1].Result.Plan!;
        Assert.Equal(
            ["harvest", "runoff", "to_farm", "to_mill", "crop"],
            plan.Objectives.Concat(plan.Variables).Select(value => value.Name));
        Assert.Equal(["harvest >= 21", "sales"], seen.Rounds[2].Result.Conflict);
        Figures.AssertNear(13.579 - 6, seen.Rounds[2].Conflict[1].Shift);
        Assert.All(seen.Settings.Seats, seat => Assert.Null(seat.Policy));
        Assert.All(
            ["13.579", "13.578", "fees", "flour"],
            secret => Assert.DoesNotContain(secret, JsonOf(seen), StringComparison.Ordinal));
        Assert.Equal(holdOut, table.Record.SeenBy("mill").Seating()[2]);
    }

    private static string JsonOf(NegotiationRecord record) =>
        Encoding.UTF8.GetString(JsonText.ToBytes(writer => NegotiationJson.WriteMembers(writer, record)));
}
