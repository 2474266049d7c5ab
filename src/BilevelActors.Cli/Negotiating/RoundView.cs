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

    private readonly SolveResult result = round.Proposal ?? round.Result;
    private readonly Plan? before = record.PlanBefore(round.Number);

    public IEnumerable<string> Lines() =>
    [
        "",
        $"Round {round.Number}: {Heading()}",
        .. PlanView.Cut([.. MoveLines()], line => line, mostRows),
        .. Outcome(),
        .. CauseView.Lines(record, round, mostRows),
    ];

    /// <summary>What the positions lead to, whether the round is on record or only tried.</summary>
    public IEnumerable<string> Outcome() =>
    [
        .. round.Result.Notes.IsEmpty ? [] : PlanView.Cut(round.Result.Notes, note => $"  {note}", mostRows).Prepend(""),
        .. round.Result.Plan is null ? ConflictView.Lines(round, round.Number <= record.Rounds.Length, mostRows) : [],
        .. result.Plan is { } plan ? [.. Objectives(plan), .. Variables(plan), .. BestReplies(plan)] : Array.Empty<string>(),
        .. Alternatives(round.Alternatives is [{ Degree: null }, ..] ? "main" : "degree", round.Alternatives, round.Chosen),
        .. Alternatives("method", round.Comparisons, chosen: null),
    ];

    public string Heading()
    {
        string?[] parts =
        [
            round is { Compromise: not null, Result.Status: SolveStatus.Stopped } ? "compromise between demands that may conflict"
            : round.Compromise is not null ? "compromise between conflicting demands"
            : result.Plan is null ? $"no plan ({ResultJson.NameOf(result.Status)})"
            : ResultJson.NameOf(result.Status),
            result.Plan is null ? null : result.Verified ? "verified" : "not verified",
            round.Compromise is { } compromise ? $"largest shortfall {Figures.Percent(compromise.Shortfall)}" : null,
            result is { Status: SolveStatus.Feasible, Gap: { } gap } ? $"gap {Figures.Gap(gap)}" : null,
            round.Score is { } score ? $"score {Figures.Of(score)}" : null,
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
        var estimated = record.Ranges.Where(range => range.IsEstimated).Select(range => range.Objective).ToHashSet();
        var rows = Changes(plan.Objectives, before?.Objectives, value => moved.Contains(value.Party));
        var table = new ColumnTable<Change>(rows)
            .With("party", row => row.Value.Party)
            .With("objective", row => row.Value.Name)
            .With("value", row => Figures.Of(row.Value))
            .With("satisfaction", row => Figures.Level(levels.GetValueOrDefault(row.Value.Name)))
            .WithAny("reference", row => Figures.Level(references.GetValueOrDefault(row.Value.Name)))
            .WithAny("change", row => row.Text)
            .WithAny("range", row => estimated.Contains(row.Value.Name) ? "estimated" : "");
        return ["", .. table.Lines(), .. PlanView.More(plan.Objectives.Length - mostRows)];
    }

    private IEnumerable<string> Variables(Plan plan)
    {
        var listsAll = mostRows == int.MaxValue || plan.Variables.Length <= FewVariables;
        ImmutableArray<PlanValue> Listed(Plan of) =>
            [.. of.Variables.Where(value => listsAll || value.Party == record.Parties[0])];
        var listed = Listed(plan);
        var table = new ColumnTable<Change>(Changes(listed, before is null ? null : Listed(before), _ => false))
            .With("variable", row => row.Value.Name)
            .With("value", row => Figures.Of(row.Value))
            .WithAny("change", row => row.Text);
        return listed.IsEmpty ? [] : ["", .. table.Lines(), .. PlanView.More(listed.Length - mostRows)];
    }

    /// <summary>What each party would get on its own level, if the others kept to the plan.</summary>
    private IEnumerable<string> BestReplies(Plan plan)
    {
        if (round.BestReplies.IsEmpty)
        {
            return [];
        }

        ImmutableArray<PlanValue> replied = [.. round.BestReplies.SelectMany(reply => reply.Objectives)];
        var table = new ColumnTable<Change>(Changes(replied, plan.Objectives, _ => false))
            .With("party", row => row.Value.Party)
            .With("objective", row => row.Value.Name)
            .With("with its best reply", row => Figures.Of(row.Value))
            .WithAny("against the plan", row => row.Text);
        var without = round.BestReplies
            .Where(reply => reply.Objectives.IsEmpty)
            .GroupBy(reply => ResultJson.NameOf(reply.Status), reply => reply.Party)
            .Select(alike => $"  No best reply ({alike.Key}): {TalksView.Named([.. alike])}");
        return ["", .. replied.IsEmpty ? [] : table.Lines(), .. PlanView.More(replied.Length - mostRows), .. without];
    }

    /// <summary>
    /// Values with their changes. Of too many, it keeps those that matter and then those that moved most. It does not look names
    /// up in a plan, which would keep an index of all its values for as long as the record lives.
    /// </summary>
    private List<Change> Changes(
        ImmutableArray<PlanValue> values, ImmutableArray<PlanValue>? earlier, Func<PlanValue, bool> matters)
    {
        var then = (earlier ?? []).ToDictionary(value => value.Name);
        return
        [
            .. values.Select((value, at) => (At: at, Row: new Change(value, then.GetValueOrDefault(value.Name, value))))
                .OrderByDescending(each => matters(each.Row.Value))
                .ThenByDescending(each => Math.Abs(each.Row.Difference.Value))
                .Take(mostRows)
                .OrderBy(each => each.At)
                .Select(each => each.Row),
        ];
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
                .. names.Select(name => each.Result.Plan is { } plan ? TalksView.ObjectiveIn(plan, name) : ""),
                .. levels.Select(Figures.Level),
                note,
            ]);
        }

        return ["", .. table.Lines(), .. PlanView.More(alternatives.Length - mostRows)];
    }

    private readonly record struct Change(PlanValue Value, PlanValue Earlier)
    {
        public PlanValue Difference => Value with
        {
            Value = Between(Value.Value, Earlier.Value),
            High = Value.High is { } high ? Between(high, Earlier.High ?? high) : null,
        };

        public string Text => Figures.Of(Difference) is var change and not ("0" or "[0, 0]") ? change : "";

        // A difference in the last digits is the solver's rounding.
        private static double Between(double now, double then) =>
            Math.Abs(now - then) <= 1e-8 * Math.Max(1, Math.Abs(now)) ? 0 : now - then;
    }
}
