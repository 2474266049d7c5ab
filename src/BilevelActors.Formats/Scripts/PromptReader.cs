using System.Globalization;
using System.Text.RegularExpressions;
using BilevelActors.Formats.Text;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Formats.Scripts;

/// <summary>Reads one line typed at the prompt: a short form such as <c>profit &gt;= 24000</c>, or YAML as in a script.</summary>
/// <param name="line">The line.</param>
/// <param name="number">Its number in the session, for messages.</param>
/// <param name="start">Where its position begins, after a word such as <c>try</c>.</param>
internal sealed partial class PromptReader(string line, int number, int start = 0)
{
    private const string File = "prompt";

    // Blanks in place of what comes before keep the columns right.
    private readonly string text = line[start..].PadLeft(line.Length);

    /// <summary>After <see cref="Moves"/>: how a line that reads in two ways was read.</summary>
    public string? Warning { get; private set; }

    /// <summary>The place of the line's first word.</summary>
    public SourceLocation Place => new(File, number, text.Length - text.TrimStart().Length + 1, line);

    /// <summary>A reader of what follows the first word.</summary>
    public PromptReader AfterFirstWord() => new(line, number, FirstWord().Match(line).Length);

    /// <summary>The moves that the line makes.</summary>
    /// <param name="form">The form of the party that the prompt speaks for.</param>
    /// <param name="standing">That party's standing position: a one-sided bound keeps its other side.</param>
    /// <exception cref="InputException">The line is in no known form.</exception>
    public ImmutableArray<Move> Moves(PartyForm form, Position standing)
    {
        if (!Yaml().IsMatch(text))
        {
            return [MoveReader.Read(form.Party, Place, ShortForm(form, standing))];
        }

        var root = YamlTree.Read(File, text, number, quoted: line);
        return root.Entries is [var (key, _), ..] && MoveReader.Keys.Contains(key.Text)
            ? [MoveReader.Read(form.Party, Place, root)]
            : MoveReader.ReadRound(root);
    }

    /// <summary>A colon outside the brackets of a name.</summary>
    [GeneratedRegex(@"^[^\[:]*(\[[^\]]*\][^\[:]*)?:(\s|$)")]
    private static partial Regex Yaml();

    [GeneratedRegex(@"^\s*(?<word>main|propose|free|goal|weight|vary|choose|accept|withdraw|leave)(?!\s*[<>=])"
        + @"(\s+(?<name>[^\s\[=]+(\[.*\])?))?(?<values>[\s,=].*)?$")]
    private static partial Regex Command();

    [GeneratedRegex(@"[^\s,=]+(,+[^\s,=]+)*")]
    private static partial Regex Word();

    [GeneratedRegex(@"^\s*\S*")]
    private static partial Regex FirstWord();

    [GeneratedRegex(
        @"^\s*((?<low>[^\s<]+)\s*<=\s*(?=[^<]*<=))?(?<name>[^\s\[<>=]+(\[.*\])?)\s*(?<relation><=|>=|=)\s*(?<limit>\S+)\s*$"
    )]
    private static partial Regex Comparison();

    private ScriptNode ShortForm(PartyForm form, Position standing)
    {
        if (Command().Match(text) is { Success: true } command)
        {
            return Commanded(command, form, standing);
        }

        if (Comparison().Match(text) is not { Success: true } match)
        {
            throw new InputException(
                $"{Names.Quote(text.Trim())} is neither a command nor a bound.",
                "Write, for example, NAME >= 100, or type help.",
                Place);
        }

        var (name, limit) = (Own(match.Groups["name"], form), PromptNumbers.One(At(match.Groups["limit"])));
        var held = standing.Bounds.FirstOrDefault(bound => bound.Name == name.Text);
        ScriptNode Held(double? side) => new(limit.Place) { Text = side?.ToString(CultureInfo.InvariantCulture) };
        ScriptNode[] sides = match.Groups["relation"].Value switch
        {
            "<=" => [match.Groups["low"].Success ? PromptNumbers.One(At(match.Groups["low"])) : Held(held?.Low), limit],
            ">=" => [limit, Held(held?.High)],
            _ => [limit, limit],
        };
        return Map("bounds", Map(name, new(name.Place) { Items = sides }));
    }

    private ScriptNode Commanded(Match command, PartyForm form, Position standing)
    {
        var (word, subject) = (command.Groups["word"].Value, command.Groups["name"]);
        var (name, nothing) = (subject.Success ? Own(subject, form) : null, new ScriptNode(Place));
        var words = command.Groups["values"] is { Success: true } rest
            ? Word().Matches(text, rest.Index).Select(At).ToList()
            : [];
        if (word == "goal" && PromptNumbers.IsPairOrOne(words) && words[0].Text!.Split(',') is [var first, var second])
        {
            Warning = $"{words[0].Text} counts as the goal {first} with the tolerance {second}. "
                + $"For one number, type undo and write {first}{second}.";
        }

        List<ScriptNode> values = word switch
        {
            "goal" => PromptNumbers.OfGoal(words),
            "vary" => [.. words.SelectMany(PromptNumbers.Separated)],
            "propose" or "weight" => words.ConvertAll(PromptNumbers.One),
            _ => words,
        };
        return (word, name, values) switch
        {
            ("accept", null or { Text: "last" }, []) => Map(word, nothing with { Text = "last" }),
            ("accept", _, []) => Map(word, RoundNumber(At(subject))),
            ("withdraw", null, []) => Map("accept", nothing),
            ("leave", null, []) => Map(word, nothing with { Text = "true" }),
            ("main" or "choose", not null, []) => Map(word, name),
            ("propose", not null, [var value]) => Map(word, Map(name, value)),
            ("weight", not null, [var weight]) => Map("weights", Map(name, weight)),
            ("goal", not null, [var target]) => Map("goals", Map(name, Map("goal", target))),
            ("goal", not null, [var target, var tolerance]) => Map(
                "goals",
                Map(
                    name,
                    nothing with
                    {
                        Entries = [.. Map("goal", target).Entries!, .. Map("tolerance", tolerance).Entries!],
                    })),
            ("vary", not null, [_, ..]) => Map(word, Map(name, nothing with { Items = values })),
            ("free", { Text: "main" or "vary" }, []) => Map(name, nothing),
            ("free", not null, []) => Freed(name, standing),
            _ => throw new InputException($"This is not how '{word}' is written.", "Type help for the forms.", Place),
        };
    }

    private static ScriptNode RoundNumber(ScriptNode word) =>
        int.TryParse(word.Text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var round) && round > 0
            ? word
            : throw word.Fault(
                $"{Names.Quote(word.Text)} is not a round's number.",
                "Type accept for the last round, or a number, as in accept 2.");

    /// <summary>Withdraws whatever stands on a name.</summary>
    private ScriptNode Freed(ScriptNode name, Position standing)
    {
        string[] items =
        [
            "bounds",
            .. standing.Propose.Where(proposed => proposed.Variable == name.Text).Select(_ => "propose"),
            .. standing.Goals.Where(goal => goal.Objective == name.Text).Select(_ => "goals"),
            .. standing.Weights.Where(weight => weight.Objective == name.Text).Select(_ => "weights"),
        ];
        return new(Place) { Entries = [.. items.SelectMany(item => Map(item, Map(name, new(Place))).Entries!)] };
    }

    /// <summary>A party with just one <c>profit[...]</c> may call it <c>profit</c>.</summary>
    private ScriptNode Own(Capture name, PartyForm form)
    {
        var typed = Names.Clean(name.Value);
        var members = form.Objectives.Select(field => field.Name).Concat(form.Variables.Select(field => field.Name))
            .Where(own => own.StartsWith($"{typed}[", StringComparison.Ordinal));
        return At(name) with { Text = members.Take(2).ToList() is [var only] ? only : typed };
    }

    private ScriptNode At(Capture part) => new(new SourceLocation(File, number, part.Index + 1, line)) { Text = part.Value };

    private ScriptNode Map(string key, ScriptNode value) => Map(new ScriptNode(Place) { Text = key }, value);

    private static ScriptNode Map(ScriptNode key, ScriptNode value) => new(key.Place) { Entries = [(key, value)] };
}
