using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Solvers.Tests.Branching;

/// <summary>Seeded small models. Small whole coefficients make ties, degenerate corners and jumps common.</summary>
internal sealed class RandomModels(int seed)
{
    private readonly Random random = new(seed);
    private readonly List<CrispVariable> variables = [];

    /// <summary>The share of the leader's variables that are integers.</summary>
    public double LeaderIntegers { get; init; } = 1;

    /// <summary>The share of the followers' variables that are integers.</summary>
    public double FollowerIntegers { get; init; } = 1;

    /// <summary>The share of the followers' bounds that are missing.</summary>
    public double OpenFollowerBounds { get; init; }

    /// <summary>The share of the leader's bounds that are missing.</summary>
    public double OpenLeaderBounds { get; init; }

    /// <summary>The same model in other units: each row and each continuous variable is rescaled by up to a factor.</summary>
    public static CrispModel Rescaled(CrispModel model, int seed, double most)
    {
        var random = new Random(seed);
        double Factor() => Math.Pow(most, (2 * random.NextDouble()) - 1);
        var units = model.Variables.Select(variable => variable.IsInteger ? 1 : Factor()).ToArray();
        ImmutableArray<Term> InUnits(ImmutableArray<Term> terms) =>
            [.. terms.Select(term => term with { Coefficient = term.Coefficient * units[term.Variable] })];
        CrispRow Scaled(CrispRow row, double factor) =>
            new(row.Name, InUnits(row.Terms).Times(factor), row.Lower * factor, row.Upper * factor);
        CrispParty Party(CrispParty party, double factor) => party with
        {
            Rows = [.. party.Rows.Select(row => Scaled(row, Factor()))],
            Objectives =
                [.. party.Objectives.Select(objective => objective with { Terms = InUnits(objective.Terms).Times(factor) })],
        };

        return new(
            null,
            [.. model.Variables.Select((each, j) => each with { Lower = each.Lower / units[j], Upper = each.Upper / units[j] })],
            Party(model.Leader, 1),
            [.. model.Followers.Select(follower => Party(follower, Factor()))]);
    }

    /// <summary>
    /// One or two followers with one or two objectives each, under a leader whose rows may mention their variables.
    /// </summary>
    public CrispModel General()
    {
        var decisions = AddMany("x", random.Next(1, 4), LeaderIntegers, OpenLeaderBounds);
        ImmutableArray<CrispParty> followers =
        [
            .. Enumerable.Range(0, random.Next(1, 3)).Select(index => Follower(index, decisions)),
        ];
        int[] all = [.. Enumerable.Range(0, variables.Count)];
        var rows = Enumerable.Range(0, random.Next(3)).Select(k => Row($"limit{k}", random.Next(3) == 0 ? decisions : all, 9));
        return new(
            null,
            [.. variables],
            new("leader", [.. decisions], [.. rows], [Objective("goal", all) with { Constant = 3 }]),
            followers);
    }

    /// <summary>
    /// A leader with a budget and costs of its own, who switches off items of one or two followers that pack them.
    /// </summary>
    public CrispModel Interdiction()
    {
        var isOffAtOne = random.Next(4) > 0;
        int[] switches = [.. Enumerable.Range(0, random.Next(3, 7)).Select(k => Add(new($"x{k}", 0, 1, IsInteger: true)))];
        ImmutableArray<CrispParty> followers =
        [
            .. Enumerable.Range(0, random.Next(1, 3)).Select(index => Packer(index, switches, isOffAtOne)),
        ];
        var prices = Positive(switches, 4);
        var budget = isOffAtOne
            ? CrispRow.AtMost("budget", prices, random.Next(8))
            : CrispRow.AtLeast("budget", prices, random.Next(8));
        var cost = followers.SelectMany(follower => follower.Objectives[0].Terms.Times(random.Next(1, 3)))
            .Concat(Terms(switches, random.Next(2)));
        var goal = new CrispObjective("goal", Sense.Minimize, cost.Merged());
        return new(null, [.. variables], new("leader", [.. switches], [budget], [goal]), followers);
    }

    /// <summary>A larger follower with wide integer ranges, whose search lasts long enough to look for new steps.</summary>
    public CrispModel Wide()
    {
        int[] Integers(string name, int count, int most) =>
            [.. Enumerable.Range(0, count).Select(k => Add(new($"{name}{k}", 0, most, IsInteger: true)))];

        var (decisions, own) = (Integers("x", 2, 4), Integers("y", 7, 40));
        int[] all = [.. decisions, .. own];
        var rows = Enumerable.Range(0, 6).Select(k => CrispRow.AtMost($"row{k}", Terms(all, 20), random.Next(100)));
        var follower = new CrispParty("follower", [.. own], [.. rows], [new("aim", Sense.Minimize, Terms(own, 20))]);
        var leader = new CrispParty("leader", [.. decisions], [], [new("goal", Sense.Minimize, Terms(all, 20))]);
        return new(null, [.. variables], leader, [follower]);
    }

    private CrispParty Packer(int index, int[] switches, bool isOffAtOne)
    {
        int[] own =
        [
            .. Enumerable.Range(0, switches.Length + random.Next(2))
                .Select(k => Add(new($"y{index}_{k}", 0, random.Next(1, 3), random.NextDouble() < FollowerIntegers))),
        ];
        var rooms = Enumerable.Range(0, random.Next(1, 3))
            .Select(k => CrispRow.AtMost($"room{index}_{k}", Positive(own, 4), random.Next(3, 12)));
        var links = switches.Select((each, k) =>
        {
            var (item, most) = (own[random.Next(6) == 0 ? 0 : k], random.Next(1, 3));
            ImmutableArray<Term> terms = [new(each, isOffAtOne ? most : -most), new(item, 1)];
            return CrispRow.AtMost($"off{index}_{k}", terms, isOffAtOne ? most : 0);
        });
        var profit = own.Select(item => new Term(item, item == own[0] ? 2 : random.Next(-1, 6))).Merged();
        return new($"packer{index}", [.. own], [.. rooms, .. links], [new($"profit{index}", Sense.Maximize, profit)]);
    }

    private CrispParty Follower(int index, int[] decisions)
    {
        var own = AddMany($"y{index}_", random.Next(1, 4), FollowerIntegers, OpenFollowerBounds);
        var rows = Enumerable.Range(0, random.Next(1, 4)).Select(k => Row($"row{index}_{k}", [.. decisions, .. own], 6));
        var objectives = Enumerable.Range(0, random.Next(1, 3)).Select(k => Objective($"aim{index}_{k}", [.. decisions, .. own]));
        return new($"follower{index}", [.. own], [.. rows], [.. objectives]);
    }

    private int[] AddMany(string name, int count, double integers, double open) =>
    [
        .. Enumerable.Range(0, count).Select(k => Add(new(
            $"{name}{k}",
            random.NextDouble() < open / 2 ? double.NegativeInfinity : random.Next(-1, 1),
            random.NextDouble() < open ? double.PositiveInfinity : random.Next(1, 4),
            random.NextDouble() < integers))),
    ];

    private int Add(CrispVariable variable)
    {
        variables.Add(variable);
        return variables.Count - 1;
    }

    private ImmutableArray<Term> Terms(int[] among, int largest) =>
        among.Select(each => new Term(each, random.Next(-largest, largest + 1))).Merged();

    private ImmutableArray<Term> Positive(int[] among, int largest) =>
        among.Select(each => new Term(each, random.Next(1, largest + 1))).Merged();

    private CrispRow Row(string name, int[] among, int room) => random.Next(12) switch
    {
        0 => new(name, Terms(among, 2), 1, 1),
        1 => new(name, Terms(among, 2), -1, 2.5),
        < 7 => CrispRow.AtMost(name, Terms(among, 3), random.Next(room)),
        _ => CrispRow.AtLeast(name, Terms(among, 3), -random.Next(room)),
    };

    private CrispObjective Objective(string name, int[] among) =>
        new(name, random.Next(2) == 0 ? Sense.Minimize : Sense.Maximize, Terms(among, 2));
}
