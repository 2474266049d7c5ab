namespace BilevelActors.Negotiation.Parties;

/// <summary>The remedy for a name that is not known.</summary>
internal static class Hints
{
    private const int Shown = 6;

    /// <summary>Lists the known names, those that share the most letter pairs with the unknown one first.</summary>
    public static string Among(string unknown, IEnumerable<string> known)
    {
        var pairs = Pairs(unknown).ToHashSet();
        var ranked = known.OrderByDescending(name => Pairs(name).Distinct().Count(pairs.Contains)).ToList();
        var more = ranked.Count > Shown ? $" or {ranked.Count - Shown} more" : "";
        return ranked.Count == 0 ? "Leave it out." : $"Use one of: {string.Join(", ", ranked.Take(Shown))}{more}.";
    }

    private static IEnumerable<(char, char)> Pairs(string name) => name.ToLowerInvariant().Zip(name.ToLowerInvariant().Skip(1));
}
