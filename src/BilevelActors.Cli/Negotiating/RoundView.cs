using System.Globalization;
using BilevelActors.Cli.Output;
using BilevelActors.Formats.Json;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Cli.Negotiating;

/// <summary>A round for a person: who said what, what each party gets and how that changed, or what stands in the way.</summary>
internal sealed class RoundView(NegotiationRecord record, Round round, int mostRows = PlanView.UsualRows)
{
    /// <summary>Up to this many variables, the followers' are listed beside the leader's.</summary>
    private const int FewVariables = 16;
    private const int ObjectivesCompared = 5;

    private readonly SolveResult result = round.Result;
    private readonly Plan? before = record.PlanBefore(round.Number);

    public static string Level(double? level) => level?.ToString("0.000", CultureInfo.InvariantCulture) ?? "";

    public IEnumerable<string> Lines() =>
    [
        "",
        $"Round {round.Number}: {Heading()}",
        .. Cut([.. MoveLines()], line => line),
        .. result.Notes.IsEmpty ? [] : Cut(result.Notes, note => $"  {note}").Prepend(""),
        .. result.Plan is { } plan ? [.. Objectives(plan), .. Variables(plan)] : Conflict(),
        .. Alternatives(round.Alternatives is [{ Degree: null }, ..] ? "main" : "degree", round.Alternatives, round.Chosen),
        .. Alternatives("method", round.Comparisons, chosen: null),
    ];

    private string Heading()
    {
        string?[] parts =
        [
            result.Plan is null ? $"no plan ({ResultJson.NameOf(result.Status)})" : ResultJson.NameOf(result.Status),
            result.Plan is null ? null : result.Verified ? "verified" : "not verified",
            result is { Status: SolveStatus.Feasible, Gap: { } gap } ? $"gap {Figures.Gap(gap)}" : null,
            round.Distance is { } distance ? $"distance {Figures.Of(distance)}" : null,
            round.Chosen is { } chosen ? $"proposing the plan for {chosen}" : null,
        ];
        return string.Join(", ", parts.OfType<string>());
    }

    /// <summary>Parties that say the same, as the many who accept do, share a line.</summary>
    private IEnumerable<string> MoveLines() => round.Moves
        .Where(move => move.Position != Position.Silent || move.IsVeiled)
        .GroupBy(move => move.IsVeiled ? "counters" : MoveText.Of(move.Position), move => move.Party)
        .Select(alike => $"  {TalksView.Named([.. alike])}: {alike.Key}");

    private IEnumerable<string> Objectives(Plan plan)
    {
        var levels = result.Satisfaction.ToDictionary(rated => rated.Objective, rated => (double?)rated.Level);
        var references = round.Reference.ToDictionary(level => level.Objective, level => (double?)level.Last);
        var moved = round.Moves
            .Where(move => move.Position.HasTerms)
            .Select(move => move.Party)
            .Prepend(record.Parties[0])
            .ToHashSet();
        string[] headings =
        [
            "party",
            "objective",
            "value",
            "satisfaction",
            .. references.Count > 0 ? ["reference"] : Array.Empty<string>(),
        ];
        return Table(headings, plan.Objectives, value => moved.Contains(value.Party), value =>
        [
            value.Party, value.Name, Figures.Of(value), Level(levels.GetValueOrDefault(value.Name)),
            .. references.Count > 0 ? [Level(references.GetValueOrDefault(value.Name))] : Array.Empty<string>(),
        ]);
    }

    private IEnumerable<string> Variables(Plan plan)
    {
        var listsAll = mostRows == int.MaxValue || plan.Variables.Length <= FewVariables;
        var listed = plan.Variables.RemoveAll(value => !listsAll && value.Party != record.Parties[0]);
        return listed.IsEmpty ? [] : Table(["variable", "value"], listed, _ => false, value => [value.Name, Figures.Of(value)]);
    }

    /// <summary>
    /// A table of values with their changes. When it is too long, it keeps those that matter and then those that moved most.
    /// </summary>
    private IEnumerable<string> Table(
        string[] headings, ImmutableArray<PlanValue> values, Func<PlanValue, bool> matters, Func<PlanValue, string[]> cells)
    {
        var kept = values
            .OrderByDescending(matters)
            .ThenByDescending(value => Math.Abs(ChangeOf(value).Value))
            .Take(mostRows)
            .ToHashSet();
        var table = new TextTable(before is null ? headings : [.. headings, "change"]);
        foreach (var value in values.Where(kept.Contains))
        {
            table.Add([.. cells(value), Figures.Of(ChangeOf(value)) is var change and not ("0" or "[0, 0]") ? change : ""]);
        }

        return ["", .. table.Lines(), .. PlanView.More(values.Length - kept.Count)];
    }

    /// <summary>The change since the last plan. A difference in the last digits is the solver's rounding.</summary>
    private PlanValue ChangeOf(PlanValue value)
    {
        static double Between(double now, double then) =>
            Math.Abs(now - then) <= 1e-8 * Math.Max(1, Math.Abs(now)) ? 0 : now - then;
        var earlier = before?[value.Name] ?? value;
        return value with
        {
            Value = Between(value.Value, earlier.Value),
            High = value.High is { } high ? Between(high, earlier.High ?? high) : null,
        };
    }

    private IEnumerable<string> Conflict()
    {
        if (round.Conflict.IsEmpty)
        {
            return Cut(result.Conflict, name => $"    {name}");
        }

        var table = new TextTable("party", "demand", "would have to move by", "to");
        foreach (var each in round.Conflict.Take(mostRows))
        {
            var (party, name, kind, limit) = each.Demand;
            table.Add(
                party,
                each.IsVeiled ? name : $"{name} {Demand.SymbolOf(kind)} {Figures.Of(limit)}",
                each.Shift is { } shift ? Figures.Of(shift) : "-",
                each is { IsVeiled: false, Attainable: { } attainable }
                    ? Figures.Of(OnTheSafeSide(attainable, Math.Sign(limit - attainable)))
                    : "-");
        }

        var move = round.Conflict.Length == 1 ? "That move" : "Any one of these moves";
        var effect = round.Conflict.All(each => each.Suffices)
            ? $"{move} gives a plan."
            : $"{move} ends this conflict, but other demands may conflict too.";
        return ["", .. table.Lines(), .. PlanView.More(round.Conflict.Length - mostRows), $"  {effect}"];
    }

    /// <summary>Rounds to the digits shown, away from the limit that failed, so that the figure can be typed back in.</summary>
    private static double OnTheSafeSide(double value, int failingSide)
    {
        var shown = double.Parse(Figures.Of(value), CultureInfo.InvariantCulture);
        var step = Math.Min(0.01, Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(value))) - 6));
        return failingSide * (shown - value) > 1e-12 * Math.Abs(value) && Math.Abs(value) >= 1e-4
            ? shown - (failingSide * step)
            : shown;
    }

    private IEnumerable<string> Alternatives(string kind, ImmutableArray<Alternative> alternatives, string? chosen)
    {
        var objectives = alternatives.Select(each => each.Result.Plan?.Objectives).FirstOrDefault(values => values is not null);
        if (objectives is null)
        {
            return [];
        }

        List<string> names = [.. objectives.Value.Take(ObjectivesCompared).Select(value => value.Name)];
        var isGraded = alternatives[0].Degree is not null;
        string[] ratings = isGraded ? ["K low", "K high", "grade"] : ["least satisfaction"];
        var table = new TextTable([kind, .. names, .. ratings, "note"]);
        foreach (var each in alternatives.Take(mostRows))
        {
            double?[] levels = isGraded
                ? [each.LowSatisfaction, each.HighSatisfaction, each.Grade]
                : [each.Result.Satisfaction.Min(rated => (double?)rated.Level)];
            var note = each.Result.Plan is null ? $"no plan ({ResultJson.NameOf(each.Result.Status)})"
                : !each.Result.Broken.IsEmpty ? $"breaks {TalksView.Named(each.Result.Broken)}"
                : each.Name == chosen ? "proposed" : "";
            table.Add([
                each.Name,
                .. names.Select(name => each.Result.Plan is { } plan ? Figures.Of(plan[name]) : ""),
                .. levels.Select(Level),
                note,
            ]);
        }

        return ["", .. table.Lines(), .. PlanView.More(alternatives.Length - mostRows)];
    }

    private IEnumerable<string> Cut(ImmutableArray<string> items, Func<string, string> line) =>
        [.. items.Take(mostRows).Select(line), .. PlanView.More(items.Length - mostRows)];
}
