using BilevelActors.Cli.Output;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Cli.Negotiating;

/// <summary>A negotiation as a whole, for a person.</summary>
internal static class TalksView
{
    private const int NamesListed = 3;
    private const int ObjectivesListed = 3;

    /// <summary>Every round, then the summary.</summary>
    public static IEnumerable<string> Lines(NegotiationRecord record, int mostRows = PlanView.UsualRows) =>
        [.. record.Rounds.SelectMany(round => new RoundView(record, round, mostRows).Lines()), .. Summary(record, mostRows)];

    /// <summary>The rounds side by side, and where the talks stand.</summary>
    public static IEnumerable<string> Summary(NegotiationRecord record, int mostRows = PlanView.UsualRows) =>
    [
        .. record.Rounds.Length > 1 ? Rounds(record, mostRows).Prepend("") : [],
        "",
        $"Status: {Keywords.Of(record.Status)} ({Meaning(record)})",
        .. record.Recommended is { } round ? [$"Recommended: round {round}"] : Array.Empty<string>(),
    ];

    /// <summary>Who has yet to accept the round that most parties accept.</summary>
    public static string Acceptances(NegotiationRecord record)
    {
        var positions = record.Positions();
        var favourite = positions.Values
            .Where(position => position.Accept is not null)
            .CountBy(position => position.Accept!.Value)
            .OrderByDescending(votes => (votes.Value, votes.Key))
            .Select(votes => (int?)votes.Key)
            .FirstOrDefault();
        var missing = record.Parties.RemoveAll(party => positions.GetValueOrDefault(party)?.Accept == favourite);
        return favourite is null ? "no round has been accepted" : $"round {favourite} still needs {Named(missing)}";
    }

    public static string Named(ImmutableArray<string> names) => names.Length > NamesListed
        ? $"{string.Join(", ", names.Take(NamesListed - 1))} and {names.Length - NamesListed + 1} more"
        : string.Join(", ", names);

    private static string Meaning(NegotiationRecord record) => record switch
    {
        { Agreed: { } round } => $"every party accepts round {round}",
        { LeftBy: { } party } => $"{party} has left",
        { Status: NegotiationStatus.Deadlocked } => "the last round has no plan; the talks can go on",
        _ => Acceptances(record),
    };

    private static IEnumerable<string> Rounds(NegotiationRecord record, int mostRows)
    {
        var names = record.Ranges.Take(ObjectivesListed).Select(range => range.Objective).ToList();
        var hasDistance = record.Rounds.Any(round => round.Distance is not null);
        var table = new TextTable([
            "round",
            .. names,
            "least satisfaction",
            .. hasDistance ? ["distance"] : Array.Empty<string>(),
        ]);
        foreach (var round in record.Rounds.TakeLast(mostRows))
        {
            table.Add(
            [
                Figures.Of(round.Number),
                .. names.Select(name => round.Result.Plan is { } plan ? Figures.Of(plan[name]) : "-"),
                RoundView.Level(round.Result.Satisfaction.Min(rated => (double?)rated.Level)),
                round.Distance is { } distance ? Figures.Of(distance) : "",
            ]);
        }

        return table.Lines();
    }
}
