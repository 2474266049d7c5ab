using BilevelActors.Client;
using BilevelActors.Formats;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Grains.Tests.Engines;

public sealed class NegotiationTests(EveryEngine engines)
{
    [Theory]
    [MemberData(nameof(EveryEngine.Kinds), MemberType = typeof(EveryEngine))]
    public async Task Moves_make_rounds_and_a_submission_sent_twice_counts_once(string kind)
    {
        var engine = await engines.GetAsync(kind);
        var id = (await engine.OpenAsync(Stone, Quota, cancellation: Token)).Id;

        await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => engine.MoveAsync(id, MainTax, cancellation: Token)));
        await engine.MoveAsync(id, Floor, cancellation: Token);
        var record = await engine.MoveAsync(id, MainTax, cancellation: Token);

        Assert.Collection(
            record.Rounds, first => AssertTax(BestTax, first.Result), second => AssertTax(TaxWithFloor, second.Result));
        Assert.True(await engine.WatchAsync(id, cancellation: Token) is { State: RunState.Waiting, Rounds: 2, Outcome: "open" });

        record = await engine.MoveAsync(id, Say("end", Seat.Everyone, new() { Accept = 2 }), cancellation: Token);
        Assert.Equal(2, record.Agreed);
        Assert.True(await engine.WatchAsync(id, cancellation: Token) is { State: RunState.Finished, Outcome: "agreed" });
    }

    [Theory]
    [MemberData(nameof(EveryEngine.Kinds), MemberType = typeof(EveryEngine))]
    public async Task A_party_speaks_only_for_itself_and_a_refused_move_changes_nothing(string kind)
    {
        var engine = await engines.GetAsync(kind);
        var id = (await engine.OpenAsync(Stone, Quota, cancellation: Token)).Id;
        var before = await engine.MoveAsync(id, MainTax, cancellation: Token);
        var place = new SourceLocation("rounds.yaml", 4, 7, "the line");
        var forAnother = new Move("plant[Hong Yun]", Floor.Moves[0].Position) { Places = [new("party", place)] };

        var error = await Assert.ThrowsAsync<InputException>(
            () => engine.SendAsync(id, new("bad", [Floor.Moves[0], forAnother]), Token));

        Assert.Equal(place, error.Location);
        Assert.Equal(Digits(before), Digits(await engine.ReadAsync(id, Token)));
        Assert.All((await engine.FormAsync(id, KaiQuan, Token)).Variables, own =>
            Assert.Contains("Kai Quan", own.Name, StringComparison.Ordinal));
        await Assert.ThrowsAsync<InputException>(() => engine.FormAsync(id, "nobody", Token));
    }

    [Theory]
    [MemberData(nameof(EveryEngine.Kinds), MemberType = typeof(EveryEngine))]
    public async Task Moves_that_arrive_together_are_each_taken_once(string kind)
    {
        var engine = await engines.GetAsync(kind);
        var id = (await engine.OpenAsync(TwoLevels, new(Protocol.GoalProgramming), cancellation: Token)).Id;
        var moves =
            Enumerable.Range(5, 6).Select(low => Say($"{low}", "FLDM", new() { Bounds = [new("x1", low, null)] })).ToList();

        await Task.WhenAll(moves.Select(move => engine.MoveAsync(id, move, cancellation: Token)));

        var record = await engine.ReadAsync(id, Token);
        Assert.Equal([1, 2, 3, 4, 5, 6], record.Rounds.Select(round => round.Number));
        Assert.Equal([5, 6, 7, 8, 9, 10.0], record.Rounds.Select(round =>
            Assert.Single(round.Moves).Position.Bounds[0].Low!.Value).Order());
    }

    [Theory]
    [MemberData(nameof(EveryEngine.OnGrains), MemberType = typeof(EveryEngine))]
    public async Task Fifty_negotiations_of_policies_at_once_end_as_they_do_directly(string kind)
    {
        var engine = await engines.GetAsync(kind);
        var expected = await Task.WhenAll(
            Enumerable.Range(0, 5).Select(seed => engines.Direct.OpenAsync(TwoLevels, Conceding(seed), null, Token)));

        var records = await Task.WhenAll(
            Enumerable.Range(0, 50).Select(run => engine.OpenAsync(TwoLevels, Conceding(run % 5), null, Token)));

        Assert.All(expected, record => Assert.True(record is { IsOver: true, Rounds.Length: > 1 }));
        Assert.All(records, (record, run) => Assert.Equal(Digits(expected[run % 5]), Digits(record)));
    }

    [Theory]
    [MemberData(nameof(EveryEngine.Kinds), MemberType = typeof(EveryEngine))]
    public async Task Seats_given_to_policies_finish_the_talks(string kind)
    {
        var engine = await engines.GetAsync(kind);
        var id = (await engine.OpenAsync(Stone, Quota, cancellation: Token)).Id;
        await engine.MoveAsync(id, MainTax, cancellation: Token);
        await Assert.ThrowsAsync<InputException>(() => engine.SeatAsync(id, new("nobody"), Token));

        var record = await engine.ReseatAsync(id, new(Seat.Everyone, new(PolicyKind.Accept)), cancellation: Token);

        Assert.Equal(1, record.Agreed);
        Assert.Equal(11, record.Pending.Count(move => move.ByPolicy));
    }

    [Theory]
    [MemberData(nameof(EveryEngine.Kinds), MemberType = typeof(EveryEngine))]
    public async Task A_model_that_does_not_fit_leaves_no_run_behind(string kind)
    {
        var engine = await engines.GetAsync(kind);
        var source = ModelSource.FromText("leader a { var x >= 0; minimize f: y; }", "unfit.bilevel");

        await Assert.ThrowsAsync<InputException>(() => engine.OpenAsync(source, Quota, cancellation: Token));

        Assert.DoesNotContain((await engine.ListAsync(null, 1000, Token)).Runs, run => run.Model == "unfit.bilevel");
    }
}
