namespace BilevelActors.Differential.Generators;

/// <summary>The text of a small model, which depends on its seed alone.</summary>
public sealed record GeneratedModel(int Seed, string Generator, Traits Traits, string Text)
{
    private static readonly (string Name, Action<Draft> Write)[] All =
    [
        ("investment", Investment.Write),
        ("haulage", Haulage.Write),
        ("farm", Farm.Write),
        ("label", Label.Write),
        ("trade", Trade.Write),
        ("plants", Plants.Write),
        ("utility", Utility.Write),
        ("units", MixedUnits.Write),
    ];

    private static readonly int Combinations = (int)Enum.GetValues<Traits>().Max() * 2;

    /// <summary>So many consecutive seeds give every generator every combination of traits.</summary>
    public static int Cycle => All.Length * Combinations;

    public static GeneratedModel Of(int seed)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(seed);
        var (name, write) = All[seed % All.Length];
        var traits = (Traits)(seed / All.Length % Combinations);
        var draft = new Draft(seed, traits);
        write(draft);
        return new(seed, name, traits, draft.Text);
    }
}
