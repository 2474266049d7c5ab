using System.Diagnostics;
using System.Text.Json;
using BilevelActors.Formats.Json;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Models;
using BilevelActors.Uncertainty;

namespace BilevelActors.Formats.Sources;

/// <summary>
/// Writes a model that has no text. Uncertain numbers are listed once, each after its parts, and terms point into that list:
/// a number used twice is still one quantity when it is read back.
/// </summary>
internal sealed class ExpandedModelWriter(Utf8JsonWriter json)
{
    private readonly Dictionary<UncertainNumber, int> places = [];
    private readonly List<(string Form, double[] Arguments)> numbers = [];

    public static void Write(Utf8JsonWriter json, BilevelModel model) => new ExpandedModelWriter(json).Write(model);

    private void Write(BilevelModel model)
    {
        var owners = new int[model.Variables.Length];
        foreach (var (index, party) in model.Parties.Index())
        {
            foreach (var variable in party.Variables)
            {
                owners[variable] = index;
            }
        }

        json.WriteStartObject();
        json.WriteString("title", model.Title);
        json.WriteObjects("variables", model.Variables.Index(), variable =>
        {
            WriteNamedRange(variable.Item.Name, variable.Item.Lower, variable.Item.Upper);
            json.WriteBoolean("integer", variable.Item.IsInteger);
            json.WriteNumber("party", owners[variable.Index]);
        });
        json.WriteObjects("parties", model.Parties, WriteParty);
        json.WriteObjects("numbers", numbers, number => WriteNumbers(number.Form, number.Arguments));
        json.WriteEndObject();
    }

    private void WriteParty(ModelParty party)
    {
        json.WriteString("name", party.Name);
        json.WriteObjects("objectives", party.Objectives, objective =>
        {
            json.WriteString("name", objective.Name);
            json.WriteBoolean("maximize", objective.Plain.Sense == Sense.Maximize);
            json.WriteNumber("constant", objective.Plain.Constant);
            WriteTerms(objective.Plain.Terms, objective.Uncertain);
        });
        json.WriteObjects("rows", party.Rows, row =>
        {
            WriteNamedRange(row.Name, row.Plain.Lower, row.Plain.Upper);
            WriteTerms(row.Plain.Terms, row.Uncertain);
        });
    }

    private void WriteNamedRange(string name, double lower, double upper)
    {
        json.WriteString("name", name);
        json.WriteDouble("lower", double.IsFinite(lower) ? lower : null);
        json.WriteDouble("upper", double.IsFinite(upper) ? upper : null);
    }

    private void WriteTerms(ImmutableArray<Term> plain, UncertainPart? part)
    {
        WriteNumbers("terms", plain.SelectMany(term => new[] { term.Variable, term.Coefficient }));
        if (part is not null)
        {
            WriteNumbers("uncertain", part.Terms.SelectMany(term => new[] { term.Variable, term.Weight, PlaceOf(term.Number) }));
            json.WriteString("rule", part.Rule.Kind.ToString());
            WriteNumbers("levels", [part.Rule.FuzzyLevel, part.Rule.RandomLevel]);
        }
    }

    private int PlaceOf(UncertainNumber number)
    {
        if (!places.TryGetValue(number, out var place))
        {
            numbers.Add(number switch
            {
                TrapezoidalNumber n => ("trap", [n.A, n.B, n.C, n.D]),
                CurvedNumber n => ("curved", [n.Low, n.Peak, n.High, n.Left, n.Right]),
                NormalNumber n => ("normal", [n.Mean, n.Deviation]),
                UniformNumber n => ("uniform", [n.Low, n.High]),
                FuzzyRandomNumber n => ("fuzzyRandom", [n.Low, PlaceOf(n.Peak), n.High]),
                IntervalNumber n => ("interval", [PlaceOf(n.Low), PlaceOf(n.High)]),
                NumberProduct n => ("product", [PlaceOf(n.Left), PlaceOf(n.Right)]),
                NumberSum n => ("sum", [n.Constant, .. n.Terms.SelectMany(term => new[] { term.Weight, PlaceOf(term.Number) })]),
                _ => throw new UnreachableException($"No model holds {number}."),
            });
            places.Add(number, place = numbers.Count - 1);
        }

        return place;
    }

    private void WriteNumbers(string name, IEnumerable<double> values)
    {
        json.WriteStartArray(name);
        foreach (var value in values)
        {
            json.WriteNumberValue(value);
        }

        json.WriteEndArray();
    }
}
