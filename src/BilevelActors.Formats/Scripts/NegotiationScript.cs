using System.Globalization;
using BilevelActors.Formats.Text;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Formats.Scripts;

/// <summary>A YAML script of rounds: the settings to open talks with, and the moves to submit in turn.</summary>
public sealed class NegotiationScript
{
    private const string Shape = "A script has 'protocol: NAME' and a list 'rounds:'.";

    private readonly ScriptNode rounds;

    private NegotiationScript(NegotiationSettings settings, ScriptNode rounds) => (Settings, this.rounds) = (settings, rounds);

    /// <summary>The protocol, method, seed and seats that the script names, and its own text.</summary>
    public NegotiationSettings Settings { get; }

    /// <summary>
    /// One submission for each entry of <c>rounds</c>, with ids from <c>script-1</c> up. An entry is read when its turn comes, so
    /// a fault in it throws its <see cref="InputException"/> after the entries before it have been played.
    /// </summary>
    public IEnumerable<Submission> Submissions => Unplayed([]);

    /// <summary>
    /// A seat for each single party that the script speaks for, to keep it from a policy that covers its family.
    /// </summary>
    internal IEnumerable<Seat> Speakers =>
        from round in Entries
        from entry in round.Entries ?? []
        let party = Names.Clean(entry.Key.Text)
        where party != Seat.Everyone && !party.EndsWith("[*]", StringComparison.Ordinal)
        group entry.Key.Place by party into places
        select new Seat(places.Key) { Place = places.First() };

    private IReadOnlyList<ScriptNode> Entries => rounds.Items ?? [];

    /// <summary>Reads a script in any encoding that a model may have.</summary>
    /// <param name="path">The file.</param>
    /// <param name="protocol">The protocol to use if the script names none, and that it must otherwise name.</param>
    /// <param name="encoding">The encoding of a file that is not Unicode, such as <c>gb18030</c>.</param>
    /// <exception cref="InputException">The file cannot be read, is not YAML, or has a fault outside its rounds.</exception>
    public static NegotiationScript FromFile(string path, Protocol? protocol = null, string? encoding = null) =>
        Parse(new(path, SourceText.FromFile(path, encoding, commentMark: '#').Text), protocol);

    /// <summary>Reads a script's text.</summary>
    /// <param name="script">The text, and its name for messages.</param>
    /// <param name="protocol">The protocol to use if the script names none, and that it must otherwise name.</param>
    /// <exception cref="InputException">The text is not YAML, or has a fault outside its rounds.</exception>
    public static NegotiationScript Parse(ScriptText script, Protocol? protocol = null)
    {
        var root = YamlTree.Read(script.File, new SourceText(script.File, script.Text).Text);
        var (settings, rounds) = (new NegotiationSettings(default) { Script = script }, new ScriptNode(root.Place));
        foreach (var (name, key, value) in root.Members(Shape))
        {
            switch (name)
            {
                case "protocol":
                    var named = Keywords.Parse<Protocol>(value.Name(Shape), "protocol", value.Place);
                    protocol =
                        (protocol ?? named) == named
                            ? named
                            : throw value.Fault(
                                $"The script is for {Keywords.Of(named)}, and these talks use {Keywords.Of(protocol!.Value)}.",
                                "Make the two agree.");
                    break;
                case "rounds":
                    rounds =
                        value.Items is not null || value.IsNull
                            ? value
                            : throw value.Unexpected("a list", "Start each round with '- '.");
                    break;
                default:
                    settings = With(settings, name, key, value);
                    break;
            }
        }

        settings = settings with { Protocol = protocol ?? throw root.Fault("The script names no protocol.", Shape) };
        return new(settings, rounds);
    }

    /// <summary>
    /// The submissions whose ids are not on record. An entry that was played from a corrected copy is not read again.
    /// </summary>
    internal IEnumerable<Submission> Unplayed(ImmutableArray<string> played) =>
        from entry in Entries.Index()
        let id = string.Create(CultureInfo.InvariantCulture, $"script-{entry.Index + 1}")
        where !played.Contains(id)
        select new Submission(id, MoveReader.ReadRound(entry.Item), Timing.Now);

    private static NegotiationSettings With(NegotiationSettings settings, string name, ScriptNode key, ScriptNode value) =>
        name switch
        {
            "method" => settings with
            {
                Options = settings.Options with { Method = value.Name("Name a method of the protocol.") },
            },
            "seed" => settings with
            {
                Options = settings.Options with { Seed = value.Whole("Give the seed of the policies.") },
            },
            "compare" => settings with { Compare = value.Flag() },
            "seats" => settings with
            {
                Seats =
                [
                    .. value
                        .Members("Write PARTY: POLICY.")
                        .Select(seat => SeatReader.Read(seat.Name, seat.Key.Place, seat.Value)),
                ],
            },
            _ => throw key.UnknownKey("part of a script", "protocol", "rounds", "method", "compare", "seats", "seed"),
        };
}
