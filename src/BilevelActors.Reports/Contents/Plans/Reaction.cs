using BilevelActors.Reports.Charts;
using BilevelActors.Reports.Documents;

namespace BilevelActors.Reports.Contents.Plans;

/// <summary>The best that a follower can do for itself at each value of the one decision of the leader's that it sees.</summary>
/// <param name="Follower">The follower.</param>
/// <param name="Decision">The leader's variable.</param>
/// <param name="Objective">The objective that the follower puts first.</param>
/// <param name="Pieces">The straight pieces of the curve, from left to right.</param>
/// <param name="Chosen">Where the plan is.</param>
internal sealed record Reaction(
    string Follower, string Decision, string Objective, ImmutableArray<(Dot From, Dot To)> Pieces, Dot Chosen)
{
    private const int MostUnfolded = 4;

    public static Section Section(Subject subject, ImmutableArray<Reaction> reactions)
    {
        var sample = subject.Reader is null && reactions.Length < subject.Followers
            ? $" These are {Numbers.Of(reactions.Length)} of the {Numbers.Of(subject.Followers)}, " +
                "from the lowest decision to the highest."
            : "";
        var text = subject.Reader is null
            ? "A reaction curve shows the best that a follower can do for itself at each value of the leader's decision."
            : $"The curve shows the best that you can do at each value that {Words.Party(subject.Leader)} might decide.";
        var paragraph = new Paragraph(
            $"{text} Where it ends, no answer is possible, and the leader's own limits may put part of it out of reach.{sample}");
        return new(
            subject.Reader is null ? "How the followers would answer" : "How you would answer",
            reactions.IsEmpty ? [] : [paragraph, .. reactions.Select(reaction => reaction.ToChart())])
        {
            IsAppendix = reactions.Length > MostUnfolded,
        };
    }

    public XyChart ToChart()
    {
        List<Dot> line = [];
        foreach (var (from, to) in Pieces.Where(piece => piece.From != piece.To))
        {
            line.AddRange(
                line.Count > 0 && Numbers.Of(line[^1].X, line[^1].Y) == Numbers.Of(from.X, from.Y) ? [to] : [Dot.Gap, from, to]);
        }

        Series[] series =
        [
            new("best answer", SeriesKind.Curve, [.. line]),
            new(
                "best answer at one value",
                SeriesKind.Points,
                [.. Pieces.Where(piece => piece.From == piece.To).Select(piece => piece.From)]),
            new("this plan", SeriesKind.Chosen, [Chosen]),
        ];
        return new(
            Words.Party(Follower),
            Words.Quantity(Decision, Follower),
            Words.Quantity(Objective, Follower),
            [.. series.Where(each => !each.Dots.IsEmpty)]);
    }
}
