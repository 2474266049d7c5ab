using System.Text.RegularExpressions;
using BilevelActors.Modeling;
using BilevelActors.Reports.Documents;

namespace BilevelActors.Reports.Contents;

/// <summary>A model's names as people say them, and lists as sentences.</summary>
internal static partial class Words
{
    private const int MostListed = 6;

    /// <summary>The <c>profit</c> of <c>profit[Kai Quan]</c>.</summary>
    public static string Family(string name) => Bracket(name) is > 0 and var open ? name[..open] : name;

    /// <summary>The <c>Kai Quan</c> of <c>profit[Kai Quan]</c>; empty for a name without indices.</summary>
    public static string Member(string name) => Bracket(name) is > 0 and var open ? name[(open + 1)..^1] : "";

    /// <summary><c>total_cost</c> as <c>total cost</c>.</summary>
    public static string Plain(string family) => Joint().Replace(family, " ");

    /// <summary><c>plant[Kai Quan]</c> as <c>plant Kai Quan</c>.</summary>
    public static string Party(string name) => $"{Plain(Family(name))} {Member(name)}".TrimEnd();

    /// <summary>
    /// <c>stone[Kai Quan,slabs]</c> as <c>stone (Kai Quan, slabs)</c>, or as <c>stone (slabs)</c> to Kai Quan itself.
    /// </summary>
    public static string Quantity(string name, string? toParty = null) =>
        Indices(name, toParty) is { Length: > 0 } indices ? $"{Plain(Family(name))} ({indices})" : Plain(Family(name));

    /// <summary>A name's indices with spaces between them, less the one that only repeats who is reading.</summary>
    public static string Indices(string name, string? toParty = null)
    {
        var (member, own) = (Member(name), Member(toParty ?? ""));
        member = own != "" && (member + ",").StartsWith(own + ",", StringComparison.Ordinal)
            ? member[own.Length..].TrimStart(',')
            : member;
        return Comma().Replace(member, ", ");
    }

    public static string Value(PlanValue value) => Numbers.Of(value.Value, value.High);

    /// <summary>As in <c>a, b and c</c>, or <c>a, b and 98 more</c>.</summary>
    public static string List(IEnumerable<string> items)
    {
        var all = items.ToList();
        var shown = all.Count > MostListed ? [.. all[..(MostListed - 1)], $"{Numbers.Of(all.Count - MostListed + 1)} more"] : all;
        return shown.Count < 2 ? string.Concat(shown) : $"{string.Join(", ", shown[..^1])} and {shown[^1]}";
    }

    public static string Direction(Sense sense) => sense == Sense.Minimize ? "lower is better" : "higher is better";

    private static int Bracket(string name) => name.EndsWith(']') ? name.IndexOf('[', StringComparison.Ordinal) : -1;

    [GeneratedRegex(@"(?<=\p{L})_(?=\p{L}\p{L})")]
    private static partial Regex Joint();

    [GeneratedRegex(", ?")]
    private static partial Regex Comma();
}
