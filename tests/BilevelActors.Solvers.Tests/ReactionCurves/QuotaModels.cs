using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Solvers.Tests.ReactionCurves;

/// <summary>Seeded models in which each follower sees one leader variable. Small whole coefficients make ties and jumps common.</summary>
internal sealed class QuotaModels(int seed)
{
    private readonly Random random = new(seed);
    private readonly List<CrispVariable> variables = [];

    /// <summary>The share of the followers' variables that are integers.</summary>
    public double IntegerShare { get; init; } = 0.5;

    public bool IntegerQuotas { get; init; }

    /// <summary>Whether some continuous variables and quotas lack a bound.</summary>
    public bool OpenBounds { get; init; }

    public CrispModel Next(int followers, bool shareQuota = false)
    {
        int[] quotas =
        [
            .. Enumerable.Range(0, shareQuota ? 1 : followers).Select(index => Add($"q{index}", -1, 4, IntegerQuotas)),
        ];
        ImmutableArray<CrispParty> parties =
        [
            .. Enumerable.Range(0, followers).Select(index => Follower(index, quotas[index % quotas.Length])),
        ];
        int[] own = [.. quotas, Add("spare", 0, 2, IntegerQuotas)];
        int[] all = [.. Enumerable.Range(0, variables.Count)];
        var rows = Enumerable
            .Range(0, random.Next(3))
            .Select(index =>
                Row($"limit{index}", random.Next(2) == 0 ? all : [.. parties[random.Next(followers)].Variables], 4 * followers)
            );
        return new(
            null,
            [.. variables],
            new("leader", [.. own.Order()], [.. rows], [Objective("first", all), Objective("second", all)]),
            parties
        );
    }

    private CrispParty Follower(int index, int quota)
    {
        int[] own =
        [
            .. Enumerable
                .Range(0, random.Next(2, 4))
                .Select(k => Add($"y{index}_{k}", random.Next(-1, 1), random.Next(1, 4), random.NextDouble() < IntegerShare)),
        ];
        var rows = Enumerable.Range(0, random.Next(1, 4)).Select(k => Row($"row{index}_{k}", [.. own, quota], 5));
        return new(
            $"follower{index}",
            [.. own],
            [.. rows],
            [.. Enumerable.Range(0, random.Next(1, 3)).Select(k => Objective($"aim{index}_{k}", own))]
        );
    }

    private int Add(string name, double lower, double upper, bool isInteger)
    {
        bool Opens() => OpenBounds && !isInteger && random.Next(3) == 0;
        variables.Add(new(name, Opens() ? double.NegativeInfinity : lower, Opens() ? double.PositiveInfinity : upper, isInteger));
        return variables.Count - 1;
    }

    private ImmutableArray<Term> Terms(int[] among, int largest) =>
        among.Select(variable => new Term(variable, random.Next(-largest, largest + 1))).Merged();

    private CrispRow Row(string name, int[] among, int room) =>
        random.Next(8) switch
        {
            0 when among.Length <= 4 => new(name, Terms(among, 2), 1, 1),
            < 4 => CrispRow.AtMost(name, Terms(among, 3), random.Next(room)),
            _ => CrispRow.AtLeast(name, Terms(among, 3), -random.Next(room)),
        };

    private CrispObjective Objective(string name, int[] among) =>
        new(name, random.Next(2) == 0 ? Sense.Minimize : Sense.Maximize, Terms(among, 2));
}
