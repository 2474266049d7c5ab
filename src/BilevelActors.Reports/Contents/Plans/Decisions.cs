using BilevelActors.Modeling;
using BilevelActors.Reports.Charts;
using BilevelActors.Reports.Documents;

namespace BilevelActors.Reports.Contents.Plans;

/// <summary>What a plan has the leader do and what the followers get from it, in sentences and charts.</summary>
internal static class Decisions
{
    private const int MostFamilies = 4;

    /// <summary>One sentence for each of the leader's declared variables.</summary>
    public static IEnumerable<Block> InWords(Subject subject, Plan plan)
    {
        var families = LeadersOwn(subject, plan);
        var sentences = families.Take(MostFamilies).Select(family => Sentence(subject, family)).ToList();
        sentences.AddRange(families.Count > MostFamilies ? ["The plan in full has the other decisions."] : []);
        return sentences.Count == 0 ? [] : [new Paragraph(string.Join(' ', sentences))];
    }

    public static Section Charts(Subject subject, Plan? plan) => new($"What {Words.Party(subject.Leader)} decides",
    [
        .. LeadersOwn(subject, plan)
            .Where(family => family.Values.Length > 1 && family.Values.Any(value => !IsZero(value)))
            .Take(MostFamilies)
            .Select(family => ChartOf(subject, family)),
    ]);

    /// <summary>The followers' objectives side by side, and the curves of some of them.</summary>
    public static Section Answers(Subject subject, Plan? plan, ImmutableArray<Reaction> reactions)
    {
        var objectives = Family.Of(plan?.Objectives.Where(value => value.Party != subject.Leader) ?? []);
        Block[] spread = [.. objectives.Where(family => family is { IsIndexed: true, Values.Length: > 1 }).Take(2).Select(family => ChartOf(subject, family))];
        var single = objectives.Where(family => !family.IsIndexed).SelectMany(family => family.Values).ToList();
        Block[] said = single.Count == 0 || subject.Reader is not null ? [] : [new Paragraph(
            $"The plan brings {Words.List(single.Select(value => $"{Words.Plain(value.Name)} of {Words.Party(value.Party)} to {Words.Value(value)}"))}.")];
        var heading = subject.Reader is null ? $"What {(subject.Followers == 1 ? "the follower gets" : "the followers get")}" : "Your reaction curve";
        return new(heading, [.. said, .. spread, .. Reaction.Blocks(subject, reactions)]);
    }

    /// <summary>A party's objectives, set large, each with its direction and with its change since an earlier plan.</summary>
    public static KeyFigures Figures(Subject subject, string party, Plan plan, ImmutableArray<ObjectiveSatisfaction> levels, Plan? before = null)
    {
        KeyFigure Figure(PlanValue value)
        {
            var sense = subject.SenseOf(value);
            var rise = value.Value - before?[value.Name].Value;
            return new(Words.Quantity(value.Name, party), Words.Value(value))
            {
                Note = rise is not { } change || value.High is not null ? Words.Direction(sense)
                    : Numbers.Of(value.Value) == Numbers.Of(value.Value - change) ? "unchanged"
                    : $"{(change > 0 ? "up" : "down")} {Numbers.Of(Math.Abs(change))}, which is {((change > 0) == (sense == Sense.Maximize) ? "better" : "worse")}",
                Satisfaction = levels.FirstOrDefault(level => level.Objective == value.Name)?.Level,
            };
        }

        return new([.. plan.Objectives.Where(value => value.Party == party).Select(Figure)]);
    }

    private static List<Family> LeadersOwn(Subject subject, Plan? plan) =>
        Family.Of(plan?.Variables.Where(value => value.Party == subject.Leader) ?? []);

    private static bool IsZero(PlanValue value) => Math.Abs(value.Value) + Math.Abs(value.High ?? 0) < Numbers.Noise;

    private static Chart ChartOf(Subject subject, Family family)
    {
        var member = PlanTables.MemberNoun(subject, family);
        var quantity = family.IsIndexed ? family.Plain : "value";
        var isSparse = family.Values.Length > Distribution.MostBars && family.Values.Count(value => !IsZero(value)) is > 0 and <= Distribution.MostBars;
        var shown = family.Values.Where(value => !isSparse || !IsZero(value));
        var chart = Distribution.Of(
            !family.IsIndexed ? "Decisions" : member == "for" ? quantity : $"{quantity} by {member}",
            family.Values.All(value => subject.IsSwitch(value.Name)) ? $"{quantity} (1 is yes)" : quantity,
            member,
            [.. shown.Select(value => new Bar(family.LabelOf(value), value.Value, value.High))]);
        return isSparse ? chart with { Note = "The others are zero." } : chart;
    }

    private static string Sentence(Subject subject, Family family)
    {
        var (values, name) = (family.Values, family.IsIndexed ? family.Plain : "its decisions");
        var used = values.Where(value => !IsZero(value)).ToList();
        if (family.IsIndexed && values.All(value => subject.IsSwitch(value.Name)))
        {
            // In an interval plan, a choice from 0 to 1 is needed only if things turn out badly.
            string Chosen(PlanValue value) => Words.Quantity(value.Name) + (value.Value < 0.5 ? " if needed" : "");
            return used.Count == 0 ? $"It says no to every choice of {name}."
                : $"It says yes to {Words.List(used.Select(Chosen))}{(used.Count < values.Length ? $", and no to the other {Numbers.Of(values.Length - used.Count)}" : "")}.";
        }

        if (values.Length <= 4 || (!family.IsIndexed && used.Count is > 0 and <= 6))
        {
            var named = values.Length <= 4 ? [.. values] : used;
            string Setting(PlanValue value) => $"{Words.Quantity(value.Name)} {(Words.Value(value).Contains(' ') ? "in the range" : "to")} {Words.Value(value)}";
            return $"It sets {Words.List(named.Select(Setting))}{(named.Count < values.Length ? ", and the others to 0" : "")}.";
        }

        var (least, most) = (values.MinBy(value => value.Value), values.MaxBy(value => value.High ?? value.Value));
        var (low, high) = (Numbers.Of(least.Value), Numbers.Of(most.High ?? most.Value));
        var total = family.IsIndexed ? $", {Numbers.Of(values.Sum(value => value.Value), family.IsInterval ? values.Sum(value => value.High) : null)} in all" : "";
        var own = values.Where(value => subject.Reader is { } reader && reader != subject.Leader && Words.Member(reader) is { Length: > 0 } member && Words.Member(value.Name) == member)
            .Select(value => $"Your {name} is {Words.Value(value)}. ");
        return string.Concat(own) + (low == high
            ? $"It sets all {Numbers.Of(values.Length)} values of {name} to {low}."
            : $"The {Numbers.Of(values.Length)} values of {name} run from {low} ({family.LabelOf(least)}) to {high} ({family.LabelOf(most)}){total}.");
    }
}
