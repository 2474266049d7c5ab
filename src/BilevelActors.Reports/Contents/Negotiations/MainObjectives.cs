using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Reports.Contents.Negotiations;

/// <summary>Which objective mattered most to a party when a round was worked out.</summary>
internal static class MainObjectives
{
    /// <summary>Null when the party had named none.</summary>
    public static string? MainAt(this NegotiationRecord record, Round round, string party) =>
        record.MainsAt(round).GetValueOrDefault(party);

    /// <summary>The main objective of every party that had named one.</summary>
    public static Dictionary<string, string> MainsAt(this NegotiationRecord record, Round round)
    {
        var standing = (record with { Rounds = record.Rounds[..round.Number], Pending = [] }).Positions();
        var mains = standing.Where(each => each.Value.Main is not null).ToDictionary(each => each.Key, each => each.Value.Main!);
        if (record.Settings.Options.Objective is { } objective)
        {
            mains.TryAdd(record.Parties[0], objective);
        }

        return mains;
    }
}
