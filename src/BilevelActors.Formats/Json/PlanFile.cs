using System.Text;
using System.Text.Json;
using BilevelActors.Formats.Tables;
using BilevelActors.Formats.Text;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Json;

/// <summary>
/// Anyone's plan: a JSON object of which only <c>variables</c> is read, or that of its <c>compromise</c> when it is a round whose
/// demands conflict. Comments and trailing commas are allowed.
/// </summary>
internal sealed class PlanFile
{
    private const string Shape = """A plan looks like {"variables": {"x": 1.5, "y[north]": 0}}.""";

    private readonly SourceText source;
    private readonly byte[] bytes;
    private readonly List<(string Name, double Value, long Offset)> entries = [];
    private long? variablesAt;

    public PlanFile(SourceText source)
    {
        (this.source, bytes) = (source, Encoding.UTF8.GetBytes(source.Text));
        var reader = new Utf8JsonReader(bytes, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        try
        {
            ReadDocument(ref reader);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            var offset = error is JsonException syntax ? OffsetOf(syntax) : reader.TokenStartIndex;
            throw Error($"This is not valid JSON: {error.Message.Split(" LineNumber:")[0]}", Shape, offset);
        }

        if (variablesAt is null)
        {
            throw Error("The file has no \"variables\", so it holds no plan.", Shape, 0);
        }
    }

    /// <summary>
    /// The value of each of a model's variables. A name that is unknown, repeated or left out is a located error.
    /// </summary>
    public Dictionary<string, double> ValuesOf(IReadOnlyCollection<string> variables)
    {
        var known = variables.ToHashSet();
        var alike = new Lazy<ILookup<string, string>>(() => variables.ToLookup(Loosely));
        var values =
            Collect(name => known.Contains(name) ? name : alike.Value[Loosely(name)].ToList() is [var only] ? only : null);
        var missing = variables.Where(name => !values.ContainsKey(name)).ToList();
        var more = missing.Count > 5 ? $" and {missing.Count - 5} more" : "";
        return missing.Count == 0 ? values : throw Error(
            $"The plan has no value for {string.Join(", ", missing.Take(5))}{more}.",
            "List every variable of every party, zeros included.",
            variablesAt ?? 0);
    }

    // People put spaces and quotes around members, as they do in a model.
    private static string Loosely(string name) =>
        string.Concat(Names.Clean(name).Where(character => character is not (' ' or '"')));

    private Dictionary<string, double> Collect(Func<string, string?> variableOf)
    {
        var values = new Dictionary<string, double>(entries.Count);
        foreach (var (name, value, offset) in entries)
        {
            var variable = variableOf(name) ?? throw Error(
                $"The model has no variable {Names.Quote(name)}.",
                "Write names as results print them, such as x[north,2].",
                offset);
            if (!values.TryAdd(variable, value))
            {
                throw Error($"{Names.Quote(name)} is given a second time.", "Keep one value.", offset);
            }
        }

        return values;
    }

    private void ReadDocument(ref Utf8JsonReader reader)
    {
        if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
        {
            throw Error("A plan must be a JSON object.", Shape, reader.TokenStartIndex);
        }

        var start = reader;
        ReadMembers(ref reader);
        if (variablesAt is null && TryEnter(ref start, "compromise"))
        {
            ReadMembers(ref start);
        }

        // Reading on fails if a second document follows the first.
        reader.Read();
    }

    private static bool TryEnter(ref Utf8JsonReader reader, string member)
    {
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            if (reader.ValueTextEquals(member))
            {
                return reader.Read() && reader.TokenType == JsonTokenType.StartObject;
            }

            reader.Skip();
        }

        return false;
    }

    private void ReadMembers(ref Utf8JsonReader reader)
    {
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            if (!reader.GetString().AsSpan().Trim().Equals("variables", StringComparison.OrdinalIgnoreCase))
            {
                reader.Skip();
                continue;
            }

            variablesAt = variablesAt is null
                ? reader.TokenStartIndex
                : throw Error("\"variables\" is given a second time.", "Keep one.", reader.TokenStartIndex);
            ReadVariables(ref reader);
        }
    }

    private void ReadVariables(ref Utf8JsonReader reader)
    {
        if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
        {
            throw Error("\"variables\" must be an object of names and numbers.", Shape, reader.TokenStartIndex);
        }

        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var (name, offset) = (reader.GetString()!, reader.TokenStartIndex);
            reader.Read();
            var value = reader.TokenType switch
            {
                JsonTokenType.Number => reader.TryGetDouble(out var number) ? number : double.NaN,
                JsonTokenType.String => NumberText.ParseInvariant(reader.GetString().AsSpan().Trim()),
                JsonTokenType.StartArray => throw Error(
                    $"The value of {Names.Quote(name)} is a list, and a plan to verify has one number a variable.",
                    "For an interval result, verify one point inside its ranges.",
                    reader.TokenStartIndex),
                _ => double.NaN,
            };
            entries.Add(double.IsFinite(value) ? (name, value, offset) : throw Error(
                $"The value of {Names.Quote(name)} is not a finite number.",
                "Write a number with a decimal point.",
                reader.TokenStartIndex));
        }
    }

    private long OffsetOf(JsonException error)
    {
        var start = 0;
        for (var line = 0; line < error.LineNumber; line++)
        {
            start += bytes.AsSpan(start).IndexOf((byte)'\n') + 1;
        }

        return start + (error.BytePositionInLine ?? 0);
    }

    private InputException Error(string problem, string remedy, long offset) =>
        new(problem, remedy, source.Locate(Encoding.UTF8.GetCharCount(bytes, 0, (int)Math.Min(offset, bytes.Length))));
}
