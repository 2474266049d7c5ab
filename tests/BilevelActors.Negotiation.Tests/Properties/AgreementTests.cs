using BilevelActors.Formats;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Policies;
using static System.FormattableString;

namespace BilevelActors.Negotiation.Tests.Properties;

/// <summary>Policies on small random models, against a list of all their plans.</summary>
public sealed class AgreementTests
{
    private const int Seeds = 16;

    public static TheoryData<Protocol> Protocols =>
        [Protocol.Quota, Protocol.Mediated, Protocol.GoalProgramming, Protocol.Satisficing];

    [Theory]
    [MemberData(nameof(Protocols))]
    public void Conceding_parties_agree_by_the_earliest_deadline_exactly_when_a_plan_meets_every_reservation_value(
        Protocol protocol) => Check(protocol, (random, draw, party) => new(PolicyKind.Concede)
        {
            Deadline = random.Next(8) == 0 ? 1 : random.Next(2, 7),
            Pace = random.Next(2) == 0 ? null : Math.Pow(2, random.Next(-2, 3)),
            Opening = random.Next(2) == 0 ? null : new(1, IsShare: true),
            Reservation = random.Next(4) switch
            {
                0 => null,
                1 => new(random.Next(5) / 4.0, IsShare: true),
                _ => new(draw.SomeValueOf(party, random)),
            },
        });

    [Theory]
    [MemberData(nameof(Protocols))]
    public void So_do_matching_parties_that_have_something_to_give(Protocol protocol) =>
        Check(protocol, (random, draw, party) =>
        {
            var reservation = draw.SomeValueOf(party, random);
            return new(PolicyKind.Match)
            {
                Deadline = random.Next(2, 7),
                Reservation = new(reservation),
                Opening = new(reservation + (draw.Signs[party] * random.Next(1, 9))),
            };
        });

    private static void Check(Protocol protocol, Func<Random, Draw, int, Policy> policyOf)
    {
        var agreements = 0;
        for (var seed = 1; seed <= Seeds; seed++)
        {
            var random = new Random(seed);
            var draw = new Draw(random, followersAnswer: protocol is Protocol.Quota or Protocol.Mediated);
            ImmutableArray<Seat> seats = [.. Draw.Parties.Select((name, party) => new Seat(name, policyOf(random, draw, party)))];
            using var negotiator = new Negotiator(Subject.Load(draw.Source, new(protocol) { Seats = seats }), 1, explains: false);
            var record = negotiator.Open(seed, TestContext.Current.CancellationToken);

            var limits = Reservations.Of(record).Select(demand => demand.Limit).ToArray();
            Assert.Equal(seats.Length, limits.Length);
            Assert.All(
                seats.Zip(limits).Where(each => each.First.Policy!.Reservation is { IsShare: false }),
                each => Assert.Equal(each.First.Policy!.Reservation!.Value.Value, each.Second));

            bool IsAcceptable(double[] values) =>
                values.Select((value, party) => draw.Signs[party] * (value - limits[party])).Min() >= -1e-6;
            var hasZone = draw.Outcomes.Any(IsAcceptable);
            Assert.True(record.IsOver && hasZone == record.Agreed is not null, $"Seed {seed}: zone {hasZone}, {record.Status}.");
            if (record.Agreed is { } round)
            {
                agreements++;
                Assert.InRange(record.Rounds.Length, 1, seats.Min(seat => seat.Policy!.Deadline));
                Assert.True(IsAcceptable([.. record.Rounds[round - 1].Proposal!.Plan!.Objectives.Select(value => value.Value)]));
            }
            else
            {
                Assert.Equal(seats.Single(seat => seat.Party == record.LeftBy).Policy!.Deadline, record.Rounds.Length);
            }
        }

        Assert.InRange(agreements, 2, Seeds - 2);
    }

    /// <summary>The leader picks x0 and x1. Follower a picks x2 up to x0 + 1, and b picks x3 up to x1 + 1.</summary>
    private sealed class Draw
    {
        public Draw(Random random, bool followersAnswer)
        {
            Signs = [.. Parties.Select(_ => (2 * random.Next(2)) - 1)];
            int[][] costs =
            [
                random.Coefficients(4, -3, 3),
                [random.Next(-2, 3), random.Next(-2, 3), Signs[1] * random.Next(1, 4), 0],
                [random.Next(-2, 3), random.Next(-2, 3), 0, Signs[2] * random.Next(1, 4)],
            ];
            var (use, stock) = (random.Coefficients(4, 0, 2), random.Next(5, 12));
            string Aim(int party) =>
                Invariant($"{(Signs[party] > 0 ? "maximize" : "minimize")} z{party}: {Sum(costs[party])};");
            Source = ModelSource.FromText(Invariant($$"""
                leader top {
                  var x0 integer >= 0, <= 3; var x1 integer >= 0, <= 3; {{Aim(0)}}
                  subject to stock: {{Sum(use)}} <= {{stock}};
                }
                follower a { var x2 integer >= 0, <= 4; {{Aim(1)}} subject to quota_a: x2 <= x0 + 1; }
                follower b { var x3 integer >= 0, <= 4; {{Aim(2)}} subject to quota_b: x3 <= x1 + 1; }
                """));

            // Each follower gains from more of its own variable, so its best answer is its whole quota.
            double[] four = [0, 1, 2, 3];
            Outcomes =
            [
                .. from x in RandomAlgebra.Grid([four, four, [.. four, 4], [.. four, 4]])
                   where followersAnswer ? x[2] == x[0] + 1 && x[3] == x[1] + 1 : x[2] <= x[0] + 1 && x[3] <= x[1] + 1
                   where RandomAlgebra.Dot(use, x) <= stock
                   select Array.ConvertAll(costs, cost => RandomAlgebra.Dot(cost, x)),
            ];
        }

        public static string[] Parties { get; } = ["top", "a", "b"];

        /// <summary>1 for a party that maximises, and -1 for one that minimises.</summary>
        public int[] Signs { get; }

        public ModelSource Source { get; }

        /// <summary>The parties' objectives in every plan.</summary>
        public List<double[]> Outcomes { get; }

        /// <summary>What some plan gives the party, exactly or with an awkward amount to spare.</summary>
        public double SomeValueOf(int party, Random random) =>
            Outcomes[random.Next(Outcomes.Count)][party] - (Signs[party] * random.Next(2) / 3.0);

        private static string Sum(int[] coefficients) => RandomAlgebra.Sum(coefficients);
    }
}
