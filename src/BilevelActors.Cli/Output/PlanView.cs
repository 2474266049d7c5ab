using System.Globalization;
using BilevelActors.Modeling;

namespace BilevelActors.Cli.Output;

/// <summary>
/// A plan as tables. Names with the same members share a table, one column each, and a table that is too long becomes
/// one line of figures a name.
/// </summary>
internal static class PlanView
{
    public const int UsualRows = 50;

    private const int MostColumns = 6;

    public static void Show(Terminal terminal, Plan plan, int mostRows = UsualRows)
    {
        ShowValues(terminal, "Objectives", plan.Objectives, mostRows);
        ShowValues(terminal, "Variables", plan.Variables, mostRows);
    }

    public static void ShowValues(Terminal terminal, string title, ImmutableArray<PlanValue> values, int mostRows = UsualRows)
    {
        if (values.IsEmpty)
        {
            return;
        }

        var families = values.GroupBy(value => FamilyOf(value.Name), (name, members) => new Family(name, [.. members])).ToList();
        var indexed = families.FindAll(family => family.Name != "");
        IEnumerable<string>[] tables =
        [
            .. families.Where(family => family.Name == "").Select(family => Listed(family.Values, mostRows)),
            .. indexed.Where(family => family.Values.Length <= mostRows)
                .GroupBy(family => string.Join('\n', family.Members))
                .SelectMany(alike => alike.Chunk(MostColumns))
                .Select(SideBySide),
            .. indexed.Where(family => family.Values.Length > mostRows).Chunk(int.MaxValue).Select(Summarised),
        ];
        terminal.Print(["", title, .. tables.SelectMany((table, at) => at == 0 ? table : table.Prepend(""))]);
    }

    /// <summary>The line that closes a list cut short.</summary>
    public static IEnumerable<string> More(int hidden) =>
        hidden > 0 ? [string.Create(CultureInfo.InvariantCulture, $"  and {hidden:N0} more; --all or --json lists them.")] : [];

    /// <summary>One line for each of the first items, and the line that closes a list cut short.</summary>
    public static IEnumerable<string> Cut(ImmutableArray<string> items, Func<string, string> line, int mostRows) =>
        [.. items.Take(mostRows).Select(line), .. More(items.Length - mostRows)];

    private static string FamilyOf(string name) => name[^1] == ']' && name.IndexOf('[') is > 0 and var open ? name[..open] : "";

    private static bool IsZero(PlanValue value) => Figures.Of(value) is "0" or "[0, 0]";

    private static IEnumerable<string> Listed(PlanValue[] values, int mostRows)
    {
        var shown = values.Length <= mostRows ? values : Array.FindAll(values, value => !IsZero(value));
        var table = new TextTable("name", "party", "value");
        foreach (var value in shown.Take(mostRows))
        {
            table.Add(value.Name, value.Party, Figures.Of(value));
        }

        string[] zeros = shown.Length < values.Length
            ? [$"  Left out: {Figures.Count(values.Length - shown.Length, "zero")}."]
            : [];
        return [.. table.Lines(), .. More(shown.Length - mostRows), .. zeros];
    }

    private static IEnumerable<string> SideBySide(Family[] families)
    {
        var table = new TextTable(["for", .. families.Select(family => family.Name)]);
        foreach (var (row, members) in families[0].Members.Index())
        {
            table.Add([members, .. families.Select(family => Figures.Of(family.Values[row]))]);
        }

        return table.Lines();
    }

    private static IEnumerable<string> Summarised(Family[] families)
    {
        var table = new TextTable("name", "count", "not zero", "least", "most", "total");
        foreach (var (name, values) in families)
        {
            var high = values[0].High is null ? null : values.Sum(value => value.High);
            table.Add(
                $"{name}[...]",
                Figures.Of(values.Length),
                Figures.Of(values.Count(value => Math.Abs(value.Value) + Math.Abs(value.High ?? 0) > 1e-9)),
                Figures.Of(values.Min(value => value.Value)),
                Figures.Of(values.Max(value => value.High ?? value.Value)),
                Figures.Of(values[0] with { Value = values.Sum(value => value.Value), High = high }));
        }

        return [.. table.Lines(), "  --all or --json lists each value."];
    }

    private sealed record Family(string Name, PlanValue[] Values)
    {
        public IEnumerable<string> Members => Values.Select(value => value.Name[(Name.Length + 1)..^1]);
    }
}
