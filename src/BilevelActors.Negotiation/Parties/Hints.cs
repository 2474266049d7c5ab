using BilevelActors.Modeling;

namespace BilevelActors.Negotiation.Parties;

/// <summary>The remedy for a name that is not known.</summary>
internal static class Hints
{
    private const int Shown = 6;

    /// <summary>The name that was probably meant, or else the first few that are known.</summary>
    public static string Among(string unknown, IEnumerable<string> known)
    {
        var names = known.ToList();
        var more = names.Count > Shown ? $" or {names.Count - Shown} more" : "";
        return Spelling.Suggest(
            unknown, names, names.Count == 0 ? "Leave it out." : $"Use one of: {string.Join(", ", names.Take(Shown))}{more}.");
    }
}
