using System.CommandLine;
using BilevelActors.Cli.Options;
using BilevelActors.Formats.Scripts;
using BilevelActors.Formats.Text;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Cli.Negotiating;

/// <summary>The options that say what talks to open, and who plays whom. They win over what a script says.</summary>
internal sealed class TalksChoice
{
    private const int MostSeeds = 100_000;

    private readonly Option<string?> script = OptionValues.Text("--script", "FILE", "A YAML script of rounds.");
    private readonly Option<string?> protocol = OptionValues.Text(
        "--protocol", "NAME", "quota, mediated, goal-programming, satisficing or interval.");
    private readonly Option<bool> auto = OptionValues.Flag(
        "--auto", "Let a conceding policy play every party that nobody else plays.");

    private readonly Option<string[]> policy = OptionValues.Repeatable(
        "--policy",
        "PARTY=KIND,...",
        "Let hold, concede, match, accept or one of --policies play a party, a family such as plant[*], or all when PARTY= is "
        + "left out. Options: reservation, opening, deadline, pace, objective, as in "
        + "\"plant[*]=concede,reservation=40%,deadline=8\".");

    private readonly Option<string[]> prompt = OptionValues.Repeatable("--prompt", "PARTY", "Play this party at the prompt.");
    private readonly Option<bool> compare = OptionValues.Flag(
        "--compare", "Also show what the protocol's other methods would propose.");

    private readonly Option<int?> seeds =
        OptionValues.Whole("--seeds", "N", "Simulate N seeds, from --seed up, and sum up how they end.", 1, MostSeeds);

    private readonly SolveSettings solving;

    public TalksChoice(Command command)
    {
        Array.ForEach<Option>([script, protocol, auto, policy, prompt, seeds, compare], command.Add);
        solving = new(command);
        foreach (var option in command.Options)
        {
            option.Hidden |= option.Name is "--simulate" or "--iterations" or "--follower-archives";
            option.Description = option.Name switch
            {
                "--method" => "A method of the protocol, such as nash, max-min, minimax or classic-two-step.",
                "--objective" => "The leader's main objective, until it names one.",
                "--time-limit" => "Stop each round then, with the best verified plan so far.",
                "--seed" => "The seed of the policies. Default: 1.",
                _ => option.Description,
            };
        }
    }

    public int? Seeds(ParseResult parsed) => parsed.GetValue(seeds);

    /// <exception cref="InputException">The script cannot be read, or the options do not go together.</exception>
    public NegotiationSettings Read(ParseResult parsed, string? encoding)
    {
        var named = parsed.GetValue(protocol) is { } word ? Keywords.Parse<Protocol>(word, "protocol") : (Protocol?)null;
        var written = parsed.GetValue(script) is { } path ? NegotiationScript.FromFile(path, named, encoding) : null;
        var settings =
            written?.Settings
            ?? new(
                named
                    ?? throw new InputException(
                        "The talks have no protocol.",
                        $"Give --script FILE, or --protocol with one of: {string.Join(", ", Keywords.All<Protocol>())}."));

        var options = solving.Read(parsed);
        return settings with
        {
            Options = options with
            {
                Method = parsed.IsGiven("--method") ? options.Method : settings.Options.Method,
                Seed = parsed.IsGiven("--seed") ? options.Seed : settings.Options.Seed,
            },
            Compare = settings.Compare || parsed.GetValue(compare),
            Seats = SeatsOf(parsed, written),
        };
    }

    /// <summary>Of two seats under one name, the later counts.</summary>
    private ImmutableArray<Seat> SeatsOf(ParseResult parsed, NegotiationScript? written)
    {
        ImmutableArray<Seat> seats =
        [
            .. parsed.GetValue(auto) || Seeds(parsed) is not null
                ? [new Seat(Seat.Everyone, new(PolicyKind.Concede))]
                : Array.Empty<Seat>(),
            .. written?.Settings.Seats ?? [],
            .. (parsed.GetValue(policy) ?? []).Select(text => SeatReader.FromOption(policy.Name, text)),
            .. (parsed.GetValue(prompt) ?? []).Select(party => new Seat(Names.Clean(party)) { IsAwaited = true }),
        ];
        return written is not null && seats.Any(seat => seat.Policy is not null) ? [.. written.Speakers, .. seats] : seats;
    }
}
