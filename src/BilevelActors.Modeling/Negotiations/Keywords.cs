using System.Text.Json;

namespace BilevelActors.Modeling.Negotiations;

/// <summary>The words for enum members in scripts, options and JSON: <c>GoalProgramming</c> is <c>goal-programming</c>.</summary>
internal static class Keywords
{
    public static string Of<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static IEnumerable<string> All<T>()
        where T : struct, Enum => Enum.GetValues<T>().Select(Of);

    public static T Parse<T>(string word, string what, SourceLocation? location = null)
        where T : struct, Enum => Enum.GetValues<T>().Where(value => Of(value) == word).Cast<T?>().FirstOrDefault()
            ?? throw new InputException($"There is no {what} '{word}'.", $"Use one of: {string.Join(", ", All<T>())}.", location);
}
