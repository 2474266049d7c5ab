using System.Text.RegularExpressions;
using BilevelActors.Formats.Text;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Scripts;

/// <summary>Numbers as people type them at the prompt, where a comma may group thousands or separate two numbers.</summary>
internal static partial class PromptNumbers
{
    private const string Remedy = "Write it with a decimal point, as in 1.5, 24000 or 24,000.50.";

    /// <summary>One number, without its thousands separators.</summary>
    /// <exception cref="InputException">The word is not a number.</exception>
    public static ScriptNode One(ScriptNode word)
    {
        var plain = IsGrouped(word) ? word with { Text = word.Text!.Replace(",", "", StringComparison.Ordinal) } : word;
        try
        {
            plain.Number(Remedy);
            return plain;
        }
        catch (InputException)
        {
            var reason = word.Text!.Contains(',', StringComparison.Ordinal) ? ": a comma can only group thousands" : "";
            throw word.Fault($"{Names.Quote(word.Text)} is not a number{reason}.", Remedy);
        }
    }

    /// <summary>The numbers of a word in which every comma separates two.</summary>
    public static IEnumerable<ScriptNode> Separated(ScriptNode word) => Part().Matches(word.Text!).Select(part =>
        One(new(word.Place! with { Column = word.Place.Column + part.Index }) { Text = part.Value }));

    /// <summary>A goal and its tolerance. Commas group thousands where they can, unless <see cref="IsPairOrOne"/>.</summary>
    public static List<ScriptNode> OfGoal(List<ScriptNode> words) =>
        [.. words.SelectMany(word => IsGrouped(word) && !IsPairOrOne(words) ? [One(word)] : Separated(word))];

    /// <summary>Whether a goal reads both ways, as <c>24,500</c> does. It then counts as a goal and a tolerance.</summary>
    public static bool IsPairOrOne(List<ScriptNode> words) =>
        words is [var only] && IsGrouped(only) && only.Text!.Split(',') is [_, [not '0', ..]];

    private static bool IsGrouped(ScriptNode word) => Grouped().IsMatch(word.Text!);

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex("[^,]+")]
    private static partial Regex Part();
}
