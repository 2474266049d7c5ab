using BilevelActors.Testing;

namespace BilevelActors.Differential.Generators;

/// <summary>A model being written, with its seeded draws. Numbers are decimals, so that a planned tie is exact.</summary>
internal sealed class Draft(int seed, Traits traits)
{
    private readonly MersenneTwister random = new((uint)seed);
    private readonly List<PartyText> followers = [];

    public PartyText Leader { get; } = new("leader state");

    public string Text => string.Concat(followers.Prepend(Leader).Select(party => party.Text));

    public bool Has(Traits trait) => traits.HasFlag(trait);

    public PartyText Follower(string name)
    {
        followers.Add(new($"follower {name}"));
        return followers[^1];
    }

    public bool Chance(double probability) => random.NextDouble() < probability;

    public int Whole(int least, int most) => least + (int)(random.NextDouble() * (most - least + 1));

    public T OneOf<T>(params T[] choices) => choices[Whole(0, choices.Length - 1)];

    /// <summary>A positive number of two or three digits, with every order of size equally likely.</summary>
    public decimal Size(double least, double most) => Rounded(least * Math.Pow(most / least, random.NextDouble()));

    /// <summary>A number of two or three digits between two multiples of another.</summary>
    public decimal Share(decimal of, double least, double most) => Size((double)of * least, (double)of * most);

    public decimal PowerOfTen(int least, int most) => (decimal)Math.Pow(10, Whole(least, most));

    public decimal BigM() => PowerOfTen(4, 9);

    /// <summary>No bound, or with that trait one far above a variable's natural size.</summary>
    public decimal? Idle(decimal size) =>
        Has(Traits.IdleBounds) && Chance(0.75)
            ? PowerOfTen(Math.Clamp((int)Math.Log10((double)size) + 3, 6, 12), 12)
            : null;

    /// <summary>The leader's quotas, each from zero to about <paramref name="most"/>. Whole ones come in lots.</summary>
    public Quota[] Quotas(decimal most, params string[] names) =>
    [
        .. names.Take(Has(Traits.SeveralQuotas) ? names.Length : 1)
            .Select((name, index) => Quota(name, index == 0 ? most : Share(most, 0.01, 1))),
    ];

    public Quota Quota(string name, decimal most)
    {
        var (isWhole, lots) = (Has(Traits.WholeLeader), Whole(1, 6));
        var quota = new Quota(name, isWhole ? Rounded((double)most / lots) : 1);
        var upper = isWhole ? lots : most;
        var idle = Chance(0.3) ? Idle(upper) : null;
        Leader.Variable(name, idle ?? upper, isWhole);
        if (idle is not null)
        {
            Leader.Row($"{name}_limit", $"{name} <= {upper}");
        }

        return quota;
    }

    /// <summary>A follower's yes or no, which an LP follower may take in part.</summary>
    public string Switch(PartyText follower, string name) => follower.Variable(name, 1, Has(Traits.IntegerFollower));

    /// <summary>With that trait, gives a follower a second objective on some of these terms.</summary>
    public void SecondObjective(PartyText follower, string name, params string[] variables)
    {
        if (Has(Traits.SecondObjective))
        {
            var first = OneOf(variables);
            follower.Maximize(name, [.. variables.Select(each => (each == first || Chance(0.3) ? Signed(1) : 0, each))]);
        }
    }

    /// <summary>A small whole multiple of a unit, of either sign.</summary>
    public decimal Signed(decimal unit) => unit * Whole(1, 6) * OneOf(-1, 1);

    private decimal Rounded(double value)
    {
        var unit = (decimal)Math.Pow(10, Math.Floor(Math.Log10(value)) - Whole(1, 2));
        return Math.Round((decimal)value / unit) * unit;
    }
}
