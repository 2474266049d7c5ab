using System.Text.Json;
using BilevelActors.Formats.Json;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Building;
using BilevelActors.Modeling.Models;
using BilevelActors.Uncertainty;

namespace BilevelActors.Formats.Sources;

/// <summary>Reads what <see cref="ExpandedModelWriter"/> wrote, with all the checks that any model gets.</summary>
internal sealed class ExpandedModelReader
{
    private readonly ModelAssembler model;
    private readonly List<UncertainNumber> numbers = [];
    private readonly HashSet<string> variableNames = new(StringComparer.Ordinal);
    private readonly HashSet<string> objectiveNames = new(StringComparer.Ordinal);
    private readonly HashSet<string> partyNames = new(StringComparer.Ordinal);

    private ExpandedModelReader(string? title) => model = new(title, ModelLimits.Default);

    public static BilevelModel Read(JsonElement json) =>
        new ExpandedModelReader(json.GetProperty("title").GetString()).Assemble(json);

    private static double[] Values(JsonElement array) => [.. array.EnumerateArray().Select(value => value.GetDouble())];

    private static Interval RangeOf(JsonElement json) => new(
        json.Member("lower") is { } lower ? Require.Finite(lower.GetDouble()) : double.NegativeInfinity,
        json.Member("upper") is { } upper ? Require.Finite(upper.GetDouble()) : double.PositiveInfinity);

    private static string NewName(JsonElement json, HashSet<string> taken) =>
        json.GetProperty("name").Text() is var name && taken.Add(name)
            ? name
            : throw new FormatException($"The name '{name}' is used twice.");

    private static int Index(double value, int least, int count) =>
        double.IsInteger(value) && value >= least && value < count
            ? (int)value
            : throw new FormatException("An index is out of range.");

    private BilevelModel Assemble(JsonElement json)
    {
        foreach (var number in json.GetProperty("numbers").EnumerateArray().Select(number => number.EnumerateObject().Single()))
        {
            numbers.Add(NumberOf(number.Name, Values(number.Value)));
        }

        var parties = json.GetProperty("parties").EnumerateArray().ToList();
        var drafts = parties.Select(party => NewName(party, partyNames))
            .Select((name, index) => index == 0 ? model.AddLeader(name) : model.AddFollower(name)).ToList();
        foreach (var variable in json.GetProperty("variables").EnumerateArray())
        {
            var (lower, upper) = RangeOf(variable);
            model.AddVariable(
                drafts[variable.GetProperty("party").GetInt32()],
                new(NewName(variable, variableNames), lower, upper, variable.GetProperty("integer").GetBoolean()));
        }

        foreach (var (party, draft) in parties.Zip(drafts))
        {
            foreach (var objective in party.GetProperty("objectives").EnumerateArray())
            {
                model.Sum.Add(UncertainTerm.NoVariable, objective.GetProperty("constant").GetDouble(), null);
                var sense = objective.GetProperty("maximize").GetBoolean() ? Sense.Maximize : Sense.Minimize;
                model.AddObjective(draft, NewName(objective, objectiveNames), sense, StageTerms(objective));
            }

            foreach (var row in party.GetProperty("rows").EnumerateArray())
            {
                model.AddRow(draft, row.GetProperty("name").Text(), RangeOf(row), StageTerms(row));
            }
        }

        return model.Finish();
    }

    /// <summary>Adds the terms to the assembler's sum and gives their rule.</summary>
    private Rule? StageTerms(JsonElement json)
    {
        foreach (var term in Values(json.GetProperty("terms")).Chunk(2))
        {
            model.Sum.Add(Index(term[0], 0, variableNames.Count), term[1], null);
        }

        if (!json.TryGetProperty("uncertain", out var uncertain))
        {
            return null;
        }

        foreach (var term in Values(uncertain).Chunk(3))
        {
            var number = At(term[2]) is not NumberSum and var single ? single : throw new FormatException("A term is a sum.");
            model.Sum.Add(Index(term[0], UncertainTerm.NoVariable, variableNames.Count), term[1], number);
        }

        var (rule, levels) = (json.GetProperty("rule").Text(), Values(json.GetProperty("levels")));
        return new(Enum.GetValues<RuleKind>().Single(kind => kind.ToString() == rule), levels[0], levels[1]);
    }

    private UncertainNumber At(double place) => numbers[Index(place, 0, numbers.Count)];

    private UncertainNumber NumberOf(string form, double[] arguments) => (form, arguments) switch
    {
        ("trap", [var a, var b, var c, var d]) => Uncertain.Trap(a, b, c, d),
        ("curved", [var a, var b, var c, var left, var right]) => Uncertain.Curved(a, b, c, left, right),
        ("normal", [var mean, var deviation]) => Uncertain.Normal(mean, deviation),
        ("uniform", [var low, var high]) => Uncertain.Uniform(low, high),
        ("fuzzyRandom", [var low, var peak, var high]) when At(peak) is RandomNumber random => Uncertain.Tri(low, random, high),
        ("interval", [var low, var high]) => Uncertain.Interval(At(low), At(high)),
        ("product", [var left, var right]) => At(left) * At(right),
        ("sum", [var constant, .. var terms]) when terms.Length <= 2 * NumberProduct.MaxSize =>
            NumberSum.Of(constant, [.. terms.Chunk(2).Select(term => new WeightedNumber(term[0], At(term[1])))]),
        _ => throw new FormatException($"'{form}' with {arguments.Length} arguments is not a number."),
    };
}
