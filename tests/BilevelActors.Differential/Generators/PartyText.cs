using System.Globalization;

namespace BilevelActors.Differential.Generators;

/// <summary>One party's statements in the model language.</summary>
internal sealed class PartyText(string heading)
{
    private readonly List<string> statements = [];

    public string Text => $"{heading} {{\n{string.Concat(statements.Select(statement => $"  {statement};\n"))}}}\n";

    public static string Number(decimal value) => value.ToString("0.############################", CultureInfo.InvariantCulture);

    /// <summary>A linear expression, without its terms of zero.</summary>
    public static string Sum(params IEnumerable<(decimal Factor, string Name)> terms)
    {
        var text = string.Concat(
            from term in terms
            where term.Factor != 0
            let size = Math.Abs(term.Factor)
            select $" {(term.Factor < 0 ? '-' : '+')} {(size == 1 ? "" : $"{Number(size)} * ")}{term.Name}");
        return text.Length == 0 ? "0" : text.TrimStart(' ', '+');
    }

    public string Variable(string name, decimal? upper, bool isWhole = false, decimal lower = 0)
    {
        var limit = upper is { } most ? $", <= {Number(most)}" : "";
        statements.Add($"var {name}{(isWhole ? " integer" : "")} >= {Number(lower)}{limit}");
        return name;
    }

    public void Maximize(string name, params IEnumerable<(decimal, string)> terms) =>
        statements.Add($"maximize {name}: {Sum(terms)}");

    public void Minimize(string name, params IEnumerable<(decimal, string)> terms) =>
        statements.Add($"minimize {name}: {Sum(terms)}");

    public void Row(string name, FormattableString relation)
    {
        object?[] parts = [.. relation.GetArguments().Select(part => part is decimal value ? Number(value) : part)];
        statements.Add($"subject to {name}: {string.Format(CultureInfo.InvariantCulture, relation.Format, parts)}");
    }
}
