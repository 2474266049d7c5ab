using System.Text;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Uncertainty;

namespace BilevelActors.Modeling.Models;

/// <summary>Lists an expanded model in the style of the model language.</summary>
internal static class ModelListing
{
    public static string Of(CrispModel model) => Of(BilevelModel.From(model));

    public static string Of(BilevelModel model)
    {
        var lines = new List<string>();
        if (model.Title is not null)
        {
            lines.Add($"model \"{model.Title}\";");
        }

        foreach (var party in model.Parties)
        {
            lines.Add($"{(ReferenceEquals(party, model.Leader) ? "leader" : "follower")} {party.Name} {{");
            lines.AddRange(party.Variables.Select(variable => $"  {Of(model.Variables[variable])};"));
            lines.AddRange(party.Objectives.Select(objective => $"  {Of(model, objective)};"));
            lines.AddRange(party.Rows.Select(row => $"  {Of(model, row)};"));
            lines.Add("}");
        }

        return string.Join('\n', lines);
    }

    private static string Of(CrispVariable variable)
    {
        var lower = double.IsFinite(variable.Lower) ? $" >= {Notation.Of(variable.Lower)}" : "";
        var upper = double.IsFinite(variable.Upper) ? $"{(lower.Length > 0 ? "," : "")} <= {Notation.Of(variable.Upper)}" : "";
        return $"var {variable.Name}{(variable.IsInteger ? " integer" : "")}{lower}{upper}";
    }

    private static string Of(BilevelModel model, ModelObjective objective)
    {
        var sum = Sum(model, objective.Plain.Terms, objective.Uncertain, objective.Plain.Constant);
        var verb = objective.Plain.Sense == Sense.Minimize ? "minimize" : "maximize";
        return $"{verb} {objective.Name}: {sum}{RuleOf(objective.Uncertain)}";
    }

    private static string Of(BilevelModel model, ModelRow row)
    {
        var sum = Sum(model, row.Plain.Terms, row.Uncertain, 0);
        var (lower, upper) = (Notation.Of(row.Plain.Lower), Notation.Of(row.Plain.Upper));
        var relation = row.Plain.Lower == row.Plain.Upper ? $"{sum} = {upper}"
            : double.IsInfinity(row.Plain.Lower) ? $"{sum} <= {upper}"
            : double.IsInfinity(row.Plain.Upper) ? $"{sum} >= {lower}"
            : $"{lower} <= {sum} <= {upper}";
        return $"subject to {row.Name}: {relation}{RuleOf(row.Uncertain)}";
    }

    private static string RuleOf(UncertainPart? part) => part is null ? "" : $" at {part.Rule}";

    private static string Sum(BilevelModel model, ImmutableArray<Term> plain, UncertainPart? uncertain, double constant)
    {
        var text = new StringBuilder();
        foreach (var term in plain)
        {
            Notation.AppendTerm(text, term.Coefficient, model.Variables[term.Variable].Name);
        }

        foreach (var term in uncertain?.Terms ?? [])
        {
            var factor = term.IsConstant ? $"{term.Number}" : $"{term.Number} * {model.Variables[term.Variable].Name}";
            Notation.AppendTerm(text, term.Weight, factor);
        }

        if (constant != 0 || text.Length == 0)
        {
            Notation.AppendTerm(text, constant, null);
        }

        return text.ToString();
    }
}
