using BilevelActors.Client;
using BilevelActors.Formats;
using BilevelActors.Modeling;

namespace BilevelActors.Grains.Tests.Engines;

public sealed class JobTests(EveryEngine engines)
{
    [Theory]
    [MemberData(nameof(EveryEngine.OnGrains), MemberType = typeof(EveryEngine))]
    public async Task Grains_give_the_digits_of_the_direct_engine_on_one_thread(string kind)
    {
        var engine = await engines.GetAsync(kind);
        using var scratch = new ScratchFolder();
        Job[] jobs =
        [
            StoneTax,
            new SolveJob(Stone, new()),
            new ParetoJob(Stone, new(), Points: 3),
            new SweepJob(Stone, StoneTax.Options, [new("reserve", ["1000", "1100"])]),
            new SolveJob(ModelSource.FromFile(Repository.Case("small/interval.bilevel")), new()),
            new SolveJob(ModelSource.FromFile(Repository.Case("literature/b-1984-01.bilevel")), new() { Method = "swarm" }),
            new SolveJob(Stone.WithParameter("budget_scale", 1), new()),
            new SolveJob(ModelSource.FromFile(ManyPlants.Write(scratch.Root, 100)), new() { Objective = "tax", Gap = 1e-4 }),
            new SolveJob(ModelSource.FromFile(Repository.Example("waste-centres/waste-centres.bilevel")), new()),
            .. from name in (string[])["moore-bard-1990-integer", "pao2-two-followers", "bf-1982-01"]
               select new SolveJob(ModelSource.FromFile(Repository.Case($"literature/{name}.bilevel")), new()),
        ];

        foreach (var job in jobs)
        {
            var (direct, onGrains) = (await engines.Direct.RunAsync(job, stop: Token), await engine.RunAsync(job, stop: Token));
            Assert.Equal(Digits(direct), Digits(onGrains));
        }
    }

    [Theory]
    [MemberData(nameof(EveryEngine.Kinds), MemberType = typeof(EveryEngine))]
    public async Task A_plan_is_solved_then_verified_and_a_changed_one_is_caught(string kind)
    {
        var engine = await engines.GetAsync(kind);
        var result = await engine.SolveAsync(Stone, StoneTax.Options, stop: Token);
        AssertTax(BestTax, result);

        var plan = result.Plan!.Variables.ToDictionary(value => value.Name, value => value.Value);
        Assert.True((await engine.VerifyAsync(Stone, plan, cancellation: Token)).Holds);
        var changed = new Dictionary<string, double>(plan) { ["quota[Kai Quan]"] = plan["quota[Kai Quan]"] - 1 };
        Assert.Contains(
            (await engine.VerifyAsync(Stone, changed, cancellation: Token)).Broken, breach => breach.Name == "balance[Kai Quan]");
    }

    [Theory]
    [MemberData(nameof(EveryEngine.Kinds), MemberType = typeof(EveryEngine))]
    public async Task A_bad_model_arrives_with_its_location(string kind)
    {
        var source = ModelSource.FromText("leader a {\n  var x >= 0;\n  minimize f: x + y;\n}\n", "bad.bilevel");
        var expected = Assert.Throws<InputException>(source.Load);
        var engine = await engines.GetAsync(kind);

        var error = await Assert.ThrowsAsync<InputException>(() => engine.SolveAsync(source, stop: Token));

        Assert.Equal(3, error.Location!.Line);
        Assert.Equal((expected.Problem, expected.Remedy, expected.Location), (error.Problem, error.Remedy, error.Location));
    }

    [Theory]
    [MemberData(nameof(EveryEngine.Kinds), MemberType = typeof(EveryEngine))]
    public async Task A_bad_option_fails_the_run_and_is_kept_with_it(string kind)
    {
        var engine = await engines.GetAsync(kind);
        var run = await engine.SubmitAsync(new SolveJob(Stone, new() { Objective = "taxes" }), cancellation: Token);

        run = await engine.WaitAsync(run.Id, cancellation: Token);

        Assert.Equal(RunState.Failed, run.State);
        Assert.Contains("taxes", run.Failure!.Problem, StringComparison.Ordinal);
        await Assert.ThrowsAsync<InputException>(() => engine.ResultAsync(run.Id, Token));
    }

    [Theory]
    [MemberData(nameof(EveryEngine.Kinds), MemberType = typeof(EveryEngine))]
    public async Task A_key_makes_one_run_of_a_job_and_refuses_another_until_it_is_deleted(string kind)
    {
        var engine = await engines.GetAsync(kind);
        var other = StoneTax with { Source = Stone.WithParameter("reserve", 1100) };
        var runs = await Task.WhenAll(Enumerable.Range(0, 5).Select(_ => engine.SubmitAsync(StoneTax with { }, "a key", Token)));
        var (id, _) = Assert.Single(runs.Select(run => (run.Id, run.Created)).Distinct());
        AssertTax(BestTax, (await engine.FinishAsync(id, stop: Token)).Solve!);

        Assert.Equal(RunState.Finished, (await engine.SubmitAsync(StoneTax, "a key", Token)).State);
        Assert.Equal(EngineError.Conflict, await RefusalAsync(() => engine.SubmitAsync(other, "a key", Token)));
        Assert.Equal(Digits<Job>(StoneTax), Digits(await engine.JobAsync(id, Token)));

        await engine.DeleteAsync(id, Token);
        Assert.Equal(EngineError.NotFound, await RefusalAsync(() => engine.ResultAsync(id, Token)));
        Assert.Equal(id, (await engine.SubmitAsync(other, "a key", Token)).Id);
        AssertTax(155994.31939, (await engine.FinishAsync(id, stop: Token)).Solve!);
    }

    [Theory]
    [MemberData(nameof(EveryEngine.Kinds), MemberType = typeof(EveryEngine))]
    public async Task Pages_list_every_run_once_and_the_newest_first(string kind)
    {
        var engine = await engines.GetAsync(kind);
        var job = new SolveJob(ModelSource.FromText("leader a { var x >= 1; minimize f: x; }", "one.bilevel"), new());
        var mine = new List<string>();
        for (var count = 0; count < 5; count++)
        {
            mine.Insert(0, (await engine.SubmitAsync(job, cancellation: Token)).Id);
        }

        var listed = new List<RunInfo>();
        for (RunPage? page = null; page is null or { Next: not null }; listed.AddRange(page.Runs))
        {
            page = await engine.ListAsync(page?.Next, limit: 2, Token);
            Assert.InRange(page.Runs.Length, 0, 2);
        }

        Assert.Equal(mine, listed.Where(run => run.Model == "one.bilevel").Select(run => run.Id));
    }

    [Theory]
    [MemberData(nameof(EveryEngine.Kinds), MemberType = typeof(EveryEngine))]
    public async Task An_unknown_or_misshapen_id_is_not_found(string kind)
    {
        var engine = await engines.GetAsync(kind);
        foreach (var id in (string[])["r000000000000", "n000000000000", "", "../runs.db", "r00000000000/"])
        {
            Func<Task>[] calls =
            [
                () => engine.WatchAsync(id, cancellation: Token), () =>
                    engine.StopAsync(id, Token), () => engine.ResumeAsync(id, Token),
                () => engine.DeleteAsync(id, Token), () => engine.ResultAsync(id, Token), () => engine.JobAsync(id, Token),
                () => engine.ReadAsync(id, Token), () =>
                    engine.SendAsync(id, MainTax, Token), () => engine.FormAsync(id, "a", Token),
            ];
            Assert.All(await Task.WhenAll(calls.Select(RefusalAsync)), error => Assert.Equal(EngineError.NotFound, error));
        }
    }
}
