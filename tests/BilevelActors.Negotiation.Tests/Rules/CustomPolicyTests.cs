using BilevelActors.Formats;
using BilevelActors.Formats.Scripts;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Policies;

namespace BilevelActors.Negotiation.Tests.Rules;

/// <summary>The mill plays a custom policy against a farm that holds out for 24 of the river's 30.</summary>
public sealed class CustomPolicyTests
{
    public static TheoryData<string, string> Faults => new()
    {
        { "throws", "threw FormatException in its answer to round 1: oops" },
        { "foreign", "mill has no variable or objective 'harvest'" },
        { "not a number", "too large or not a number" },
        { "proposes", "cannot state 'propose'" },
        { "future", "no round 2 with a plan" },
        { "default", "uninitialised" },
    };

    [Fact]
    public void A_policy_sees_its_own_part_of_every_round_and_nothing_of_the_others()
    {
        var views = new List<PolicyView>();
        var record = Play(Protocol.Satisficing, view =>
        {
            views.Add(view);
            return view.OnTable?.Number switch
            {
                null => null,
                1 => new() { Bounds = [new("sales", 16, null)] },
                _ => new() { Bounds = [new("sales", null, null)], Accept = view.Rounds.Length < 3 ? 0 : Position.LastRound },
            };
        });

        Assert.Equal(3, record.Agreed);
        Assert.Equal([0, 1, 2, 3], views.Select(view => view.Rounds.Length));
        Assert.Equal([false, false, false, true], views.Select(view => view.IsLastCall));
        var (view, conflict) = (views[2], views[2].OnTable!);
        Assert.Equal((SolveStatus.Infeasible, true), (conflict.Status, conflict.CanBeAccepted));
        Assert.Equal(record.Rounds[1].Proposal!.Plan!["flour"], conflict.Variables.Single());
        Assert.Equal((16.0, 16.0), (conflict.Shortfalls.Single().Demand.Limit, view.Standing.Bounds.Single().Low));
        Assert.Equal(("mill", 4.0), (conflict.BestReply!.Party, view.ValueOf(view.Options.Reservation!.Value)));
        Assert.DoesNotMatch("farm|harvest|crop|fees", System.Text.Json.JsonSerializer.Serialize(views));
        Assert.NotEqual(record.Settings.Options.Seed, Assert.Single(views.Select(each => each.Seed).Distinct()));
    }

    [Fact]
    public void A_policy_that_counters_for_ever_leaves_at_its_deadline()
    {
        var record = Play(Protocol.Quota, view => new() { Bounds = [new("sales", 10 + view.Rounds.Length, null)] });
        Assert.Equal(("mill", 4), (record.LeftBy, record.Rounds.Length));
    }

    [Theory]
    [MemberData(nameof(Faults))]
    public void A_faulty_policy_is_named_with_its_fault(string fault, string problem)
    {
        var error = Assert.Throws<InputException>(() => Play(Protocol.Quota, view => view.OnTable is null ? null : fault switch
        {
            "foreign" => new() { Bounds = [new("harvest", 1, null)] },
            "not a number" => new() { Bounds = [new("sales", double.NaN, null)] },
            "proposes" => new() { Propose = [new("flour", 1)] },
            "future" => new() { Accept = 2 },
            "default" => new() { Goals = default },
            _ => throw new FormatException("oops"),
        }));
        Assert.StartsWith("The policy 'mine' of mill", error.Problem, StringComparison.Ordinal);
        Assert.Contains(problem, error.Problem, StringComparison.Ordinal);
    }

    [Fact]
    public void A_policy_that_never_answers_is_left_behind_on_a_thread_of_its_own()
    {
        using var released = new ManualResetEventSlim();
        var (isPooled, token) = (true, CancellationToken.None);
        var stuck = new Rule("mine", (_, cancellation) =>
        {
            (isPooled, token) = (Thread.CurrentThread.IsThreadPoolThread, cancellation);
            released.Wait(CancellationToken.None);
            return null;
        });
        using var negotiator = new Negotiator(
            Subject.Load(ModelSource.FromText(Models.River), Settings(Protocol.Quota)),
            policies: new([stuck]) { Patience = TimeSpan.FromSeconds(1) });

        var error = Assert.Throws<InputException>(() => negotiator.Open(1, TestContext.Current.CancellationToken));
        released.Set();
        Assert.Contains("took more than 1 seconds over its opening move", error.Problem, StringComparison.Ordinal);
        Assert.Equal((false, true), (isPooled, token.IsCancellationRequested));
    }

    [Theory]
    [InlineData("concede", "taken")]
    [InlineData("prompt", "taken")]
    [InlineData("mine", "taken")]
    [InlineData("a,b", "no seat can hold")]
    [InlineData("", "no seat can hold")]
    public void A_name_that_no_seat_could_mean_is_refused(string name, string problem) => Assert.Contains(
        problem,
        Assert.Throws<InputException>(() => new PolicyCatalog([Silent("mine"), Silent(name)])).Problem,
        StringComparison.Ordinal);

    [Fact]
    public void An_unknown_name_in_a_script_is_located_and_the_known_ones_are_listed()
    {
        var script = NegotiationScript.Parse(new("talks.yaml", "protocol: quota\nseats:\n  mill: {deadline: 3, policy: min}"));
        var error = Assert.Throws<InputException>(
            () => new Negotiator(ModelSource.FromText(Models.River), script.Settings, [Silent("mine")]));
        Assert.Equal(("There is no policy 'min'.", 3, 31), (error.Problem, error.Location!.Line, error.Location.Column));
        Assert.StartsWith("Use one of: hold, concede, match, accept, mine.", error.Remedy, StringComparison.Ordinal);
    }

    private static Rule Silent(string name) => new(name, (_, _) => null);

    private static NegotiationSettings Settings(Protocol protocol) => new(protocol)
    {
        Seats =
        [
            .. "accept farm=hold,reservation=24 mill=mine,reservation=25%,deadline=4".Split(' ')
                .Select(seat => SeatReader.FromOption("--policy", seat)),
        ],
    };

    private static NegotiationRecord Play(Protocol protocol, Func<PolicyView, Position?> answer)
    {
        using var negotiator = new Negotiator(
            ModelSource.FromText(Models.River), Settings(protocol), [new Rule("mine", (view, _) => answer(view))]);
        return negotiator.Open(1, TestContext.Current.CancellationToken);
    }

    private sealed record Rule(string Name, Func<PolicyView, CancellationToken, Position?> Decide) : IPolicy
    {
        public Position? Answer(PolicyView view, CancellationToken cancellation) => Decide(view, cancellation);
    }
}
