using System.Text.RegularExpressions;
using BilevelActors.Formats.Text;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Formats.Scripts;

/// <summary>Reads who plays a party, from a script, a request or an option.</summary>
internal static partial class SeatReader
{
    private const string Person = "prompt";
    private const string Shape = "Write prompt, a policy such as concede, or {policy: concede, reservation: 40%, deadline: 8}.";

    /// <summary>Reads <c>prompt</c>, a policy's name, a mapping with its options, or null for nobody in particular.</summary>
    public static Seat Read(string party, SourceLocation? place, ScriptNode player) => player switch
    {
        { IsNull: true } => new(party) { Place = place },
        { Text: Person } => new(party) { IsAwaited = true, Place = place },
        { Text: not null } => Seated(party, place, Policy.Named(player.Name(Shape)), player),
        _ => Seated(
            party,
            place,
            player.Members(Shape).Aggregate(new Policy(PolicyKind.Concede), With),
            player.Members(Shape).FirstOrDefault(option => option.Name == "policy").Value),
    };

    /// <summary>Reads <c>PARTY=KIND,option=value,...</c>. Without a party it is everyone's seat.</summary>
    public static Seat FromOption(string option, string text)
    {
        ScriptNode At(Capture part) => new(new SourceLocation(option, 1, part.Index + 1, text)) { Text = part.Value.Trim() };
        var match = OptionShape().Match(text);
        if (!match.Success)
        {
            throw new InputException(
                $"{Names.Quote(text)} is not a party and a policy.",
                "Write, for example, \"plant[*]=concede,reservation=40%,deadline=8\".",
                new(option, 1, 1, text));
        }

        var kind = At(match.Groups["kind"]);
        var options = match.Groups["key"].Captures.Zip(match.Groups["value"].Captures, (key, value) => (At(key), At(value)));
        var party = match.Groups["party"].Success ? Names.Clean(match.Groups["party"].Value) : Seat.Everyone;
        return Read(
            party, new(option, 1, 1, text), new(kind.Place) { Entries = [(kind with { Text = "policy" }, kind), .. options] });
    }

    [GeneratedRegex(
        @"^(?:(?<party>[^=,\[]+(?:\[.*?\])?)\s*=)?\s*(?<kind>[\w-]+)\s*(?:,(?<key>[^=,]+)=(?<value>[^,\[]*(?:\[[^\]]*\])?))*$"
    )]
    private static partial Regex OptionShape();

    /// <summary>Only the engine knows which custom policies there are, so such a seat's place is that of the name.</summary>
    private static Seat Seated(string party, SourceLocation? place, Policy policy, ScriptNode? name) =>
        new(party, policy) { Place = policy.Kind == PolicyKind.Custom ? name?.Place : place };

    private static Policy Renamed(Policy options, Policy named) => options with { Kind = named.Kind, Name = named.Name };

    private static Policy With(Policy policy, (string Name, ScriptNode Key, ScriptNode Value) option) =>
        option.Name switch
        {
            "policy" => Renamed(policy, Policy.Named(option.Value.Name(Shape))),
            "objective" => policy with
            {
                Objective = option.Value.IsNull ? null : option.Value.Name("Name one of the party's objectives."),
            },
            "opening" => policy with { Opening = AspirationOf(option.Value) },
            "reservation" => policy with { Reservation = AspirationOf(option.Value) },
            "deadline" => policy with { Deadline = option.Value.Whole("Give the number of a round.") },
            "pace" => policy with
            {
                Pace = option.Value.Number("Give 1 to concede evenly, more to concede early, less to concede late."),
            },
            _ => throw option.Key.UnknownKey(
                "an option of a policy", "policy", "objective", "opening", "reservation", "deadline", "pace"),
        };

    private static Aspiration? AspirationOf(ScriptNode level)
    {
        const string Remedy = "Give a value of the objective, or a share of the way from its worst to its best such as 40%.";
        var isShare = level.Text?.EndsWith('%') == true;
        return (isShare ? level with { Text = level.Text![..^1] } : level).Number(Remedy) is { } value
            ? new(isShare ? value / 100 : value, isShare)
            : null;
    }
}
