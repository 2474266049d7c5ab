using System.Security.Cryptography;
using BilevelActors.Formats;
using BilevelActors.Formats.Sources;
using BilevelActors.Formats.Text;
using BilevelActors.Modeling;
using BilevelActors.Reports.Contents.Plans;
using BilevelActors.Reports.Documents;

namespace BilevelActors.Reports.Contents;

/// <summary>The model that a report is about, and who reads it.</summary>
/// <param name="source">The model's files.</param>
/// <param name="model">The model.</param>
/// <param name="reader">The party that the report is for, which learns nothing of the files; null for one who may see
/// all.</param>
internal sealed class Subject(ModelSource source, BilevelModel model, string? reader = null)
{
    public const string AnyMember = "item";

    private const int LongestListing = 200_000;

    private readonly Lazy<HashSet<string>> switches = new(() =>
        [
            .. model.Variables.Where(variable => variable is { IsInteger: true, Lower: >= 0, Upper: <= 1 })
                .Select(variable => variable.Name),
        ]);

    public string Title => model.Title ?? Path.GetFileName(source.Name);

    public string? Reader => reader;

    public string Leader => model.LeaderName;

    public int Followers => model.Followers.Length;

    /// <summary>What to call a follower: <c>plant</c> when each is a <c>plant[...]</c>.</summary>
    public string FollowerNoun =>
        model.FollowerNames.Select(Words.Family).Distinct().Take(2).ToList() is [var family] && Followers > 1
            ? Words.Plain(family)
            : "follower";

    /// <summary>A party as this report calls it, which is <c>you</c> for its reader.</summary>
    public string NameOf(string party) => party == reader ? "you" : Words.Party(party);

    /// <summary>What a family's indices are: the followers' noun when it has one value for each of them.</summary>
    public string NounFor(Family family) => !family.IsIndexed ? "name"
        : family.Values.Select(value => Words.Member(value.Name)).SequenceEqual(model.FollowerNames.Select(Words.Member))
            ? FollowerNoun
        : AnyMember;

    /// <summary>Whether a family's variables are all choices between no (0) and yes (1).</summary>
    public bool AreSwitches(Family family) => family.Values.All(value => switches.Value.Contains(value.Name));

    public Sense SenseOf(PlanValue objective) =>
        model.Parties.First(party =>
            party.Name == objective.Party).Objectives.First(each => each.Name == objective.Name).Plain.Sense;

    /// <summary>The closing sections: enough to tell later what was solved, and to solve it again.</summary>
    public IEnumerable<Section> Record(SolveOptions? options, params IEnumerable<(string Name, string Value)> settings)
    {
        settings = options is null ? settings : settings.Concat(FactsOf(options));
        if (reader is not null)
        {
            return [new("Settings", [new Facts([.. settings])]) { IsAppendix = true }];
        }

        settings = options is null ? settings : settings.Append(("Seed", Numbers.Exact(options.Seed)));
        var changed = source.Parameters.Select(parameter => ("Parameter set", $"{parameter.Key} = {parameter.Value}"));
        return
        [
            new("Settings", [new Facts([.. settings, .. changed])]) { IsAppendix = true },
            new("The model", [.. Papers()]) { IsAppendix = true },
        ];
    }

    /// <summary>The settings that every solving command shares.</summary>
    private static IEnumerable<(string, string)> FactsOf(SolveOptions options) =>
    [
        ("Method asked for", options.Method),
        .. options.Objective is { } objective ? [("Objective put first", objective)] : Array.Empty<(string, string)>(),
        ("Gap asked for", Numbers.Gap(options.Gap)),
        ("Time limit", options.TimeLimit is { } limit ? $"{Numbers.Of(limit.TotalSeconds)} s" : "none"),
        .. options.Simulate is { } draws ? [("Simulation", Numbers.Count(draws, "draw"))] : Array.Empty<(string, string)>(),
        .. options.Iterations is { } count ? [("Iterations", Numbers.Of(count))] : Array.Empty<(string, string)>(),
        .. options.FollowerArchives ? [("Followers answer", "from archives of their own")] : Array.Empty<(string, string)>(),
    ];

    private static (string, string) Stamp(string role, SourceFile file) =>
        (role, $"{Path.GetFileName(file.Name)}, {Numbers.Count(file.Bytes.Length, "byte")}, " +
            $"SHA-256 {Convert.ToHexStringLower(SHA256.HashData(file.Bytes))}");

    private IEnumerable<Block> Papers()
    {
        var rows = model.Parties.Sum(party => party.Rows.Length);
        List<(string, string)> facts =
        [
            ("Leader", Leader),
            (
                "Size",
                $"{Numbers.Count(Followers, "follower")}, {Numbers.Count(model.Variables.Length, "variable")}, " +
                    $"{Numbers.Count(rows, "constraint")}"),
            .. model.Warnings.Select(warning => ("Warning", warning.Message)),
        ];
        if (source.Reader?.Files is not { } files)
        {
            return [new Facts([.. facts])];
        }

        facts.Add(Stamp("File", files.Main));
        facts.AddRange(files.Aux is { } aux ? [Stamp("AUX file", aux)] : []);
        facts.AddRange(
            files.Tables.Where(table => table.Value.File is not null).Select(table =>
                Stamp($"Table {table.Key}", table.Value.File!)));
        return files is { Aux: null, Main: { Bytes.Length: <= LongestListing } main }
            ?
            [
                new Facts([.. facts]),
                new Listing(Path.GetFileName(main.Name), TextDecoder.Decode(main.Name, main.Bytes, files.Encoding, '#').Text),
            ]
            : [new Facts([.. facts])];
    }
}
