using BilevelActors.Client;
using BilevelActors.Grains.Storage;

namespace BilevelActors.Grains.Tests.Clusters;

public sealed class LossTests(EveryEngine engines)
{
    [Theory]
    [InlineData("a follower's silo is killed")]
    [InlineData("the leader's silo is killed")]
    [InlineData("the leader's silo shuts down")]
    public async Task A_solve_resumes_by_itself_with_the_same_answer(string loss)
    {
        var store = new MemoryRunStore();
        await using var silos = await Silos.StartAsync(2, store);
        using var blockage = new Blockage(silos.Services);
        var id = (await silos.Engine.SubmitAsync(StoneTax, cancellation: Token)).Id;
        await blockage.UntilHoldingAsync(10);
        Assert.Equal([5, 5], (await silos.HomesOfAsync("follower")).CountBy(silo => silo).Select(silo => silo.Value));

        var leader = Assert.Single(await silos.HomesOfAsync("leader"));
        await (loss.EndsWith("down", StringComparison.Ordinal)
            ? silos.StopAsync(leader)
            : silos.KillAsync(loss.StartsWith('a') ? silos.OtherThan(leader) : leader));
        blockage.Dispose();

        // Only the store is looked at, so no call of a client's wakes the run.
        await UntilAsync(async () => !(await store.ReadAsync(id))!.Info.IsActive);
        var unbroken = await engines.Direct.RunAsync(StoneTax, stop: Token);
        Assert.Equal(Digits(unbroken.Solve!), Digits((await silos.Engine.ResultAsync(id, Token)).Solve!));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_round_in_hand_is_neither_lost_nor_doubled(bool loseTheRecord)
    {
        await using var silos = await Silos.StartAsync(2);
        var id = (await silos.Engine.OpenAsync(Stone, Quota, cancellation: Token)).Id;

        // A party's grain comes to life when it is first asked something.
        foreach (var party in (await silos.Engine.MoveAsync(id, MainTax, cancellation: Token)).Parties)
        {
            await silos.Engine.FormAsync(id, party, Token);
        }

        Assert.Equal([5, 6], (await silos.HomesOfAsync("party")).CountBy(silo => silo).Select(silo => silo.Value).Order());
        using var blockage = new Blockage(silos.Services);
        var moving = silos.Engine.MoveAsync(id, Floor, cancellation: Token);
        await blockage.UntilHoldingAsync(1);

        var record = Assert.Single(await silos.HomesOfAsync("negotiation"));
        await silos.KillAsync(loseTheRecord ? record : silos.OtherThan(record));
        blockage.Dispose();
        await moving;

        var unbroken = (await engines.Direct.OpenAsync(Stone, Quota, cancellation: Token)).Id;
        await engines.Direct.MoveAsync(unbroken, MainTax, cancellation: Token);
        Assert.Equal(
            Digits(await engines.Direct.MoveAsync(unbroken, Floor, cancellation: Token)),
            Digits(await silos.Engine.MoveAsync(id, Floor, cancellation: Token)));
    }

    [Fact]
    public async Task Runs_go_on_after_everything_has_restarted()
    {
        var store = new MemoryRunStore();
        string solve, talks;
        await using (var first = await Silos.StartAsync(1, store))
        {
            using var blockage = new Blockage(first.Services);
            solve = (await first.Engine.SubmitAsync(StoneTax, cancellation: Token)).Id;
            talks = (await first.Engine.SubmitAsync(new NegotiationJob(TwoLevels, Conceding(3)), cancellation: Token)).Id;
            await blockage.UntilHoldingAsync(12);
            first.Services[0].End();
        }

        Assert.Equal([solve, talks], await store.ListActiveAsync());
        await using var second = await Silos.StartAsync(1, store);
        await UntilAsync(async () => await store.ListActiveAsync() is []);

        AssertTax(BestTax, (await second.Engine.ResultAsync(solve, Token)).Solve!);
        var unbroken = await engines.Direct.OpenAsync(TwoLevels, Conceding(3), cancellation: Token);
        Assert.Equal(Digits(unbroken), Digits(await second.Engine.ReadAsync(talks, Token)));
    }
}
