using BilevelActors.Formats;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using static BilevelActors.Negotiation.Tests.Properties.ListedModel;

namespace BilevelActors.Negotiation.Tests.Properties;

/// <summary>Ranges, compromises, bargaining points, goals and trials, against the list of all plans.</summary>
public sealed class BargainingTests
{
    private const double Near = 2e-6;

    /// <summary>A longer run is asked for with <c>BILEVEL_SEEDS</c>.</summary>
    private static readonly IEnumerable<int> Seeds =
        Enumerable.Range(0, int.TryParse(Environment.GetEnvironmentVariable("BILEVEL_SEEDS"), out var count) ? count : 10);

    [Theory]
    [InlineData(Protocol.Quota, false)]
    [InlineData(Protocol.Quota, true)]
    [InlineData(Protocol.Satisficing, false)]
    public void Ranges_and_points_are_those_of_the_listed_plans(Protocol protocol, bool seesTwoQuotas)
    {
        foreach (var model in Seeds.Select(seed => new ListedModel(seed, seesTwoQuotas, protocol != Protocol.Quota)))
        {
            using var table = new Table(model.Text, protocol, protocol == Protocol.Quota ? "auto" : "max-min");
            table.Say();
            foreach (var (party, range) in table.Record.Ranges.Index())
            {
                Assert.Equal(model.Best(party), range.Best!.Value, Near);
                Assert.Equal(model.Worst(party), range.Worst!.Value, Near);
                Assert.False(range.IsEstimated);
            }

            Assert.Equal(["nash", "kalai-smorodinsky", "utilitarian"], table.Record.Points.Select(point => point.Method));
            foreach (var point in table.Record.Points)
            {
                Assert.Equal(SolveStatus.Optimal, point.Status);
                Assert.Equal(model.Plans.Max(plan => Score(point.Method, Gains(model, [], plan))), point.Score, Near);
                Assert.Contains(model.Plans, plan =>
                    point.Shares.All(share => Math.Abs(plan[share.Objective] - share.Value) < Near));
            }
        }
    }

    [Theory]
    [InlineData(Protocol.Quota, false)]
    [InlineData(Protocol.Quota, true)]
    [InlineData(Protocol.Mediated, false)]
    [InlineData(Protocol.GoalProgramming, false)]
    public void A_compromise_has_the_least_largest_shortfall_then_the_least_sum_and_then_serves_the_leader(
        Protocol protocol, bool seesTwoQuotas)
    {
        var conflicts = 0;
        foreach (var seed in Seeds)
        {
            var (model, random) = (new ListedModel(seed, seesTwoQuotas, protocol == Protocol.GoalProgramming), new Random(~seed));
            List<Demand> demands =
            [
                .. Enumerable.Range(seed % 2, 4 - (seed % 2))
                    .Select(party => model.Asking(party, 0.4 + (0.7 * random.NextDouble()))),
                new("boss", "q1", DemandKind.AtMost, random.Next(3)),
                new("f0", "x0", DemandKind.AtLeast, random.Next(3)),
            ];
            using var table = new Table(model.Text, protocol);
            var round = table.Submit(Stating("1", demands)).Rounds.Single();
            Assert.Equal(model.Honouring(demands).Count == 0, round.Result.Status == SolveStatus.Infeasible);
            Assert.Equal(round.Result.Plan is null, round.Compromise is not null);
            if (round.Compromise is not { } compromise)
            {
                continue;
            }

            double Shortfall(Demand demand, Dictionary<string, double> plan) =>
                Miss(demand, plan) / (model.Width(demand.Name) is > 0 and var width
                    ? width
                    : Math.Max(1, Math.Abs(demand.Limit)));
            var (largest, sum, cost) = model.Plans.Min(plan => (
                Math.Round(demands.Max(demand => Shortfall(demand, plan)), 9),
                Math.Round(demands.Sum(demand => Shortfall(demand, plan)), 9),
                -plan["aim"]));
            Assert.Equal((SolveStatus.Optimal, true), (compromise.Result.Status, compromise.Result.Verified));
            Assert.Equal(largest, compromise.Shortfall, Near);
            Assert.Equal(sum, compromise.Demands.Sum(each => each.Shortfall), Near);
            Assert.Equal(-cost, compromise.Result.Plan!["aim"].Value, Near);
            Assert.NotEmpty(round.Conflict);
            conflicts++;
        }

        Assert.InRange(conflicts, Seeds.Count() / 2, Seeds.Count());
    }

    [Theory]
    [InlineData("nash", false)]
    [InlineData("nash", true)]
    [InlineData("kalai-smorodinsky", false)]
    [InlineData("utilitarian", true)]
    public void A_mediator_measures_gains_from_the_walk_away_values(string method, bool seesTwoQuotas)
    {
        var held = 0;
        foreach (var seed in Seeds)
        {
            var (model, random) = (new ListedModel(seed, seesTwoQuotas, isJoint: false), new Random(~seed));
            List<Demand> floors =
                [model.Asking(seed % 4, 0.5 * random.NextDouble()), model.Asking((seed + 1) % 4, seed % 5 == 0 ? 1 : 0.2)];
            using var table = new Table(model.Text, Protocol.Mediated, method);
            var round = table.Submit(Stating("1", floors)).Rounds.Single();
            var scores = model.Honouring(floors).ConvertAll(plan => Gains(model, floors, plan))
                .ConvertAll(gains => (Math.Round(Score(method, gains), 9), gains.Sum()));
            Assert.Equal(scores.Count == 0 ? SolveStatus.Infeasible : SolveStatus.Optimal, round.Result.Status);
            if (scores.Count > 0)
            {
                var gains = Gains(model, floors, Objectives.ToDictionary(name => name, round.Value));
                Assert.Equal(scores.Max().Item1, round.Score!.Value, Near);
                Assert.Equal(Score(method, gains), round.Score.Value, Near);
                Assert.True(method == "nash" || Math.Abs(scores.Max().Item2 - gains.Sum()) < Near);
                held++;
            }
        }

        Assert.InRange(held, Seeds.Count() / 2, Seeds.Count());
    }

    [Fact]
    public void Under_quota_goals_are_met_as_far_as_they_can_be_and_then_the_leader_is_served()
    {
        foreach (var seed in Seeds)
        {
            var model = new ListedModel(seed, seesTwoQuotas: false, isJoint: false);
            var goals = Enumerable.Range(1, 3)
                .Select(party => (Demand: model.Asking(party, 0.3 + (0.07 * (seed % 10))), Tolerance: 2.0 * party)).ToList();
            using var table = new Table(model.Text, Protocol.Quota);
            var round = table.Submit(new("1", [.. goals.Select(each =>
                new Move(each.Demand.Party, new() { Goals = [new(each.Demand.Name, each.Demand.Limit, each.Tolerance)] }))]))
                    .Rounds.Single();
            (double, double, double) Rank(Dictionary<string, double> plan) => (
                Math.Round(goals.Max(each => Miss(each.Demand, plan) / each.Tolerance), 6),
                Math.Round(goals.Sum(each => Miss(each.Demand, plan) / each.Tolerance), 6),
                Math.Round(-plan["aim"], 6));
            Assert.Equal(model.Plans.Min(Rank), Rank(Objectives.ToDictionary(name => name, round.Value)));
            Assert.Equal(Math.Max(0, 1 - model.Plans.Min(Rank).Item1), Objectives.Skip(1).Min(round.Level), Near);
        }
    }

    [Theory]
    [InlineData(Protocol.Quota)]
    [InlineData(Protocol.Mediated)]
    [InlineData(Protocol.GoalProgramming)]
    public void A_trial_foretells_the_round_and_names_the_most_that_can_be_asked(Protocol protocol)
    {
        foreach (var seed in Seeds)
        {
            var model = new ListedModel(seed, seesTwoQuotas: false, protocol == Protocol.GoalProgramming);
            using var negotiator = new Negotiator(ModelSource.FromText(model.Text), new(protocol));
            var stop = TestContext.Current.CancellationToken;
            List<Demand> others = [model.Asking(2, 0.6), model.Asking(3, 0.3)];
            var record = negotiator.Submit(negotiator.Open(null, stop), Stating("1", others), stop);
            var move = Stating("2", [model.Asking(1, 0.7)]);

            var trial = negotiator.Try(record, move.Moves[0], stop);
            var most = model.Honouring(others).Select(plan => (double?)(model.Signs[1] * plan["g0"])).Max() * model.Signs[1];
            Assert.Equal((most is null, true), (trial.Limits.Single().Limit is null, trial.Limits.Single().IsProved));
            Assert.Equal(most ?? 0, trial.Limits.Single().Limit ?? 0, Near);

            using var fresh = new Negotiator(ModelSource.FromText(model.Text), new(protocol));
            var held = fresh.Submit(record, move, stop).SeenBy("f0").Rounds[^1];
            Assert.Equal(held.Result.Status, trial.Round.Result.Status);
            Assert.Equal(held.Proposal!.Plan!.Variables, trial.Round.Proposal!.Plan!.Variables);
            Assert.Equal(["g0"], trial.Round.Proposal.Plan.Objectives.Select(value => value.Name));
        }
    }

    [Fact]
    public void An_agreement_is_called_efficient_exactly_when_no_listed_plan_dominates_it()
    {
        var verdicts = new HashSet<bool?>();
        foreach (var seed in Seeds)
        {
            var model = new ListedModel(seed, seesTwoQuotas: false, isJoint: false);
            using var table = new Table(model.Text, Protocol.Quota, "auto", new("*", new(PolicyKind.Accept)), new("boss"));
            var round = table.Say(seed % 2 == 0 ? "{}" : "boss: {propose: {q0: 0, q1: 0}}");
            table.Say("boss: {accept: last}");
            double Rise(Dictionary<string, double> plan, int party) =>
                model.Signs[party] * (plan[Objectives[party]] - round.Value(Objectives[party]));
            var isDominated =
                model.Plans.Exists(plan => Enumerable.Range(0, 4).Select(party => Rise(plan, party)).ToList() is var rises
                && rises.Min() > -Near && rises.Max() > Near);
            Assert.Equal(new(true, !isDominated), table.Record.Assessment);
            verdicts.Add(!isDominated);
        }

        Assert.Equal(2, verdicts.Count);
    }

    private static List<double> Gains(ListedModel model, List<Demand> floors, Dictionary<string, double> plan) =>
    [
        .. from party in Enumerable.Range(0, Objectives.Length)
           let floor = floors.Find(demand => demand.Name == Objectives[party])?.Limit ?? model.Worst(party)
           where floor != model.Best(party)
           select (plan[Objectives[party]] - floor) / (model.Best(party) - floor),
    ];

    private static double Score(string method, List<double> gains) => method switch
    {
        "nash" => Math.Pow(gains.Aggregate(1.0, (product, gain) => product * gain), 1.0 / Math.Max(1, gains.Count)),
        "utilitarian" => gains.Sum(),
        _ => gains.Append(1).Min(),
    };
}
