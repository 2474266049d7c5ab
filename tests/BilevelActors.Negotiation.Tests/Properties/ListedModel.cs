using BilevelActors.Modeling.Negotiations;
using static System.FormattableString;
using static BilevelActors.Negotiation.Tests.Properties.RandomAlgebra;

namespace BilevelActors.Negotiation.Tests.Properties;

/// <summary>
/// A random model in whole numbers, with the list of all its plans. Three followers have two variables each, ties among their
/// answers, and objectives of either sense. A plan gives each name its value.
/// </summary>
internal sealed class ListedModel
{
    private const int Followers = 3;

    /// <param name="seed">The seed.</param>
    /// <param name="seesTwoQuotas">
    /// Whether each follower also sees its neighbour's quota, which rules out reaction curves.
    /// </param>
    /// <param name="isJoint">Whether every feasible answer counts, as in the cooperative protocols, or only the best.</param>
    public ListedModel(int seed, bool seesTwoQuotas, bool isJoint)
    {
        var random = new Random(seed);
        var (uses, gains) = (random.Coefficients(2 * Followers, 1, 3), random.Coefficients(2 * Followers, 1, 4));
        var (aims, waste) = (random.Coefficients(2 * Followers, -2, 5), random.Coefficients(2 * Followers, 0, 3));
        var (stock, cap) = (random.Next(3, 7), random.Next(6, 14));
        Signs = [1, .. Enumerable.Range(0, Followers).Select(_ => random.Next(3) == 0 ? -1 : 1)];
        var neighbour = seesTwoQuotas ? 1 : 0;

        Text = string.Concat(
        [
            "leader boss {",
            .. Enumerable.Range(0, Followers).Select(index => Invariant($"var q{index} integer >= 0, <= 3;")),
            Invariant($"maximize aim: {Sum(aims)} - q0; subject to stock: q0 + q1 + q2 <= {stock};"),
            Invariant($"subject to waste: {Sum(waste)} <= {cap}; }}"),
            .. Enumerable.Range(0, Followers).Select(index => (One: 2 * index, Two: (2 * index) + 1, index))
                .Select(each => Invariant($$"""
                follower f{{each.index}} {
                  var x{{each.One}} integer >= 0, <= 2; var x{{each.Two}} integer >= 0, <= 2;
                  {{(Signs[each.index + 1] > 0 ? "maximize" : "minimize")}} g{{each.index}}:
                    ({{Signs[each.index + 1]}}) * ({{gains[each.One]}} * x{{each.One}} + {{gains[each.Two]}} * x{{each.Two}});
                  subject to r{{each.index}}: {{uses[each.One]}} * x{{each.One}} + {{uses[each.Two]}} * x{{each.Two}}
                    <= 2 * q{{each.index}} + {{neighbour}} * q{{(each.index + 1) % Followers}};
                }
                """)),
        ]);

        List<double[]> Answers(int follower, double[] quotas)
        {
            var (from, room) = (2 * follower, (2 * quotas[follower]) + (neighbour * quotas[(follower + 1) % Followers]));
            var feasible = Grid([[0, 1, 2], [0, 1, 2]]).FindAll(answer => Dot(uses.Skip(from), answer) <= room);
            var best = feasible.Max(answer => Dot(gains.Skip(from), answer));
            return feasible.FindAll(answer => isJoint || Dot(gains.Skip(from), answer) == best);
        }

        Plans =
        [
            .. from quotas in Grid(Enumerable.Repeat<double[]>([0, 1, 2, 3], Followers))
               where quotas.Sum() <= stock
               from first in Answers(0, quotas)
               from second in Answers(1, quotas)
               from third in Answers(2, quotas)
               let x = (double[])[.. first, .. second, .. third]
               where Dot(waste, x) <= cap
               select new Dictionary<string, double>
               {
                   ["aim"] = Dot(aims, x) - quotas[0],
                   ["g0"] = Signs[1] * Dot(gains, first),
                   ["g1"] = Signs[2] * Dot(gains.Skip(2), second),
                   ["g2"] = Signs[3] * Dot(gains.Skip(4), third),
                   ["q1"] = quotas[1],
                   ["x0"] = x[0],
               },
        ];
    }

    public static string[] Parties { get; } = ["boss", "f0", "f1", "f2"];

    /// <summary>One for each party.</summary>
    public static string[] Objectives { get; } = ["aim", "g0", "g1", "g2"];

    public string Text { get; }

    /// <summary>For each party, 1 if it maximises and -1 if it minimises.</summary>
    public int[] Signs { get; }

    public List<Dictionary<string, double>> Plans { get; }

    public static double Miss(Demand demand, Dictionary<string, double> plan) =>
        Math.Max(0, demand.Kind == DemandKind.AtLeast ? demand.Limit - plan[demand.Name] : plan[demand.Name] - demand.Limit);

    public static Submission Stating(string id, IEnumerable<Demand> demands) => new(
        id,
        [
            .. demands.GroupBy(demand => demand.Party).Select(own => new Move(own.Key, new()
            {
                Bounds = [.. own.Select(each => each.Kind == DemandKind.AtLeast
                    ? new Bound(each.Name, each.Limit, null)
                    : new Bound(each.Name, null, each.Limit))],
            })),
        ],
        Timing.Now);

    public double Best(int party) => Signs[party] * Plans.Max(plan => Signs[party] * plan[Objectives[party]]);

    public double Worst(int party) => Signs[party] * Plans.Min(plan => Signs[party] * plan[Objectives[party]]);

    public double Width(string name) => Plans.Max(plan => plan[name]) - Plans.Min(plan => plan[name]);

    /// <summary>A party's demand for a share of the way from its worst to its best.</summary>
    public Demand Asking(int party, double share) => new(
        Parties[party],
        Objectives[party],
        Signs[party] > 0 ? DemandKind.AtLeast : DemandKind.AtMost,
        Math.Round(Worst(party) + (share * (Best(party) - Worst(party))), 3));

    public List<Dictionary<string, double>> Honouring(IEnumerable<Demand> demands) =>
        Plans.FindAll(plan => demands.All(demand => Miss(demand, plan) == 0));
}
