using BilevelActors.Modeling;
using BilevelActors.Reports.Charts;
using BilevelActors.Reports.Documents;

namespace BilevelActors.Reports.Contents.Plans;

/// <summary>What a plan has the leader do and what the followers get from it, in sentences and charts.</summary>
internal static class Decisions
{
    private const int MostFamilies = 4;
    private const int MostNamed = 5;

    /// <summary>One sentence for each of the leader's declared variables.</summary>
    public static IEnumerable<Block> InWords(Subject subject, Plan plan)
    {
        var families = LeadersOwn(subject, plan);
        var sentences = families.Take(MostFamilies).Select(family => Sentence(subject, family)).ToList();
        sentences.AddRange(families.Count > MostFamilies ? ["The plan in full has the other decisions."] : []);
        return sentences.Count == 0 ? [] : [new Paragraph(string.Join(' ', sentences))];
    }

    public static Section Charts(Subject subject, Plan? plan) =>
        new($"What {Words.Party(subject.Leader)} decides", ChartsOf(subject, LeadersOwn(subject, plan)));

    /// <summary>The followers' objectives side by side or, for a follower that reads the report, its own decisions.</summary>
    public static Section Answers(Subject subject, Plan? plan)
    {
        if (subject.Reader is not null)
        {
            var own = Family.Of(plan?.Variables.Where(value => value.Party != subject.Leader) ?? []);
            return new("What you do in this plan", ChartsOf(subject, own));
        }

        var objectives = Family.Of(plan?.Objectives.Where(value => value.Party != subject.Leader) ?? []);
        var single = objectives.Where(family => !family.IsIndexed || family.Values.Length == 1)
            .SelectMany(family => family.Values)
            .Select(value => $"{Words.Party(value.Party)}'s {Words.Quantity(value.Name, value.Party)} to {Words.Value(value)}")
            .ToList();
        Block[] said = single.Count == 0 ? [] : [new Paragraph($"The plan brings {Words.List(single)}.")];
        return new(
            subject.Followers == 1 ? "What the follower gets" : "What the followers get",
            [.. said, .. ChartsOf(subject, objectives.FindAll(family => family.IsIndexed))]);
    }

    /// <summary>A party's objectives, set large, each with its direction and with its change since an earlier plan.</summary>
    public static KeyFigures Figures(
        Subject subject,
        string party,
        Plan plan,
        ImmutableArray<ObjectiveSatisfaction> levels,
        Plan? before = null,
        IReadOnlySet<string>? estimated = null)
    {
        KeyFigure Figure(PlanValue value)
        {
            var sense = subject.SenseOf(value);
            var rise = value.Value - before?[value.Name].Value;
            var judgement = (rise > 0) == (sense == Sense.Maximize) ? "better" : "worse";
            return new(Words.Quantity(value.Name, party), Words.Value(value))
            {
                Note = rise is not { } change || value.High is not null ? Words.Direction(sense)
                    : Numbers.Of(value.Value) == Numbers.Of(value.Value - change) ? "unchanged"
                    : $"{(change > 0 ? "up" : "down")} {Numbers.Of(Math.Abs(change))}, which is {judgement}",
                Satisfaction = levels.FirstOrDefault(level => level.Objective == value.Name)?.Level,
                IsEstimated = estimated?.Contains(value.Name) ?? false,
            };
        }

        return new([.. plan.Objectives.Where(value => value.Party == party).Select(Figure)]);
    }

    private static List<Family> LeadersOwn(Subject subject, Plan? plan) =>
        Family.Of(plan?.Variables.Where(value => value.Party == subject.Leader) ?? []);

    /// <summary>Choices of yes or no make a poor picture, so they are drawn only when there is nothing else.</summary>
    private static ImmutableArray<Block> ChartsOf(Subject subject, List<Family> families)
    {
        var drawable = families.FindAll(family => family.Values.Length > 1 && !family.Values.All(Family.IsZero));
        var amounts = drawable.FindAll(family => !subject.AreSwitches(family));
        return [.. (amounts.Count > 0 ? amounts : drawable).Take(MostFamilies).Select(family => ChartOf(subject, family))];
    }

    private static Chart ChartOf(Subject subject, Family family)
    {
        var (member, quantity) = (subject.NounFor(family), family.IsIndexed ? family.Plain : "value");
        var used = family.Values.RemoveAll(Family.IsZero);
        var shown = family.Values.Length > Family.MostWithZeros && used.Length <= Distribution.MostBars ? used : family.Values;
        var hasRanges = shown.Any(value => value.High - value.Value > Numbers.Noise);
        var chart = Distribution.Of(
            !family.IsIndexed ? "Decisions" : member == Subject.AnyMember ? quantity : $"{quantity} by {member}",
            subject.AreSwitches(family) ? $"{quantity} (1 is yes)" : quantity,
            member,
            [
                .. shown.Select(value =>
                    new Bar(family.LabelOf(value, subject.Reader), value.Value, hasRanges ? value.High : null)),
            ]);
        return shown.Length < family.Values.Length ? chart with { Note = "The others are zero." } : chart;
    }

    private static string Sentence(Subject subject, Family family)
    {
        var (values, used) = (family.Values, family.Values.RemoveAll(Family.IsZero));
        if (family.IsIndexed && subject.AreSwitches(family))
        {
            // In an interval plan, a choice from 0 to 1 is needed only if things turn out badly.
            var chosen = Words.List(used.Select(value => Words.Quantity(value.Name) + (value.Value < 0.5 ? " if needed" : "")));
            return used.IsEmpty ? $"It says no to every choice of {family.Plain}."
                : used.Length == values.Length ? $"It says yes to {chosen}."
                : $"It says yes to {chosen}, and no to the other {Numbers.Of(values.Length - used.Length)}.";
        }

        var named = values.Length <= MostNamed ? values : used;
        if (named.Length is 0 or > MostNamed)
        {
            return OwnShare(subject, family) + Spread(family);
        }

        var settings = named.Select(value =>
            $"{Words.Quantity(value.Name)} {(value.High - value.Value > Numbers.Noise ? "from" : "to")} {Words.Value(value)}");
        return $"It sets {Words.List(settings)}{(named.Length < values.Length ? ", and the others to 0" : "")}.";
    }

    /// <summary>The one value of the leader's that bears the index of the follower who is reading.</summary>
    private static string OwnShare(Subject subject, Family family) => string.Concat(family.Values
        .Where(value => family.IsIndexed && Words.Member(value.Name) == Words.Member(subject.Reader ?? ""))
        .Select(value => $"Your {family.Plain} is {Words.Value(value)}. "));

    private static string Spread(Family family)
    {
        var values = family.Values;
        var (least, most) = (values.MinBy(value => value.Value), values.MaxBy(value => value.High ?? value.Value));
        var (low, high) = (Numbers.Of(least.Value), Numbers.Of(most.High ?? most.Value));
        var all = $"{Numbers.Of(values.Length)} {(family.IsIndexed ? $"values of {family.Plain}" : "decisions")}";
        var total = Numbers.Of(values.Sum(value => value.Value), family.IsInterval ? values.Sum(value => value.High) : null);
        var span = $"from {low} ({family.LabelOf(least)}) to {high} ({family.LabelOf(most)})";
        return low == high
            ? $"It sets all {all} to {low}."
            : $"The {all} run {span}{(family.IsIndexed ? $", {total} in all" : "")}.";
    }
}
