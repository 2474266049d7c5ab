using BilevelActors.Formats;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation;
using BilevelActors.Reports.Charts;
using BilevelActors.Reports.Contents.Negotiations;
using BilevelActors.Reports.Documents;
using BilevelActors.Reports.Html;

namespace BilevelActors.Reports.Tests;

/// <summary>
/// A mall shares out 10 units of room. Its rent is 3a + 2b + c, and each of the three shops gains the room that it gets, so
/// every figure here can be worked out on paper.
/// </summary>
public sealed class TalksReportTests
{
    private static readonly ModelSource Mall = ModelSource.FromText("""
        leader mall {
          var room_a >= 0; var room_b >= 0; var room_c >= 0;
          maximize rent: 3 * a + 2 * b + c;
          subject to space: room_a + room_b + room_c <= 10;
        }
        follower anna { var a >= 0; maximize gain_a: a; subject to fits_a: a <= room_a; }
        follower bert { var b >= 0; maximize gain_b: b; subject to fits_b: b <= room_b; }
        follower cleo { var c >= 0; maximize gain_c: c; subject to fits_c: c <= room_c; }
        """);

    /// <summary>Round 1 gives Anna all. Bert's 6 costs her 6, and Cleo's 8 then leaves both 2 short.</summary>
    private static readonly NegotiationRecord Talks = Played(new(Protocol.Quota), AtLeast("bert", 6), AtLeast("cleo", 8));

    [Fact]
    public void A_compromise_is_shown_as_a_plan_with_each_demands_shortfall()
    {
        var report = ReportOf(Talks, 3);
        Assert.Equal(new("Compromise, not agreed yet", Tone.Caution), report.Verdict);
        Assert.Contains("its largest shortfall is 20%", report.Opening());
        Assert.Equal("14", Assert.Single(Assert.Single(report.Opening.OfType<KeyFigures>()).Items).Value);
        Assert.Equal(
            ["bert|gain_b at least 6|4|2|0.2", "cleo|gain_c at least 8|6|2|0.2"],
            Rows(report, "What the compromise gives each demand").Order());
        Assert.Contains("3|objective|mall|rent|14|yes", Rows(report.Data));
        Assert.Contains("2|objective|mall|rent|24|no", Rows(report.Data));
    }

    [Fact]
    public void A_conflict_that_was_not_measured_promises_no_remedy()
    {
        var round = Talks.Rounds[2];
        round = round with
        {
            Conflict = [.. round.Conflict.Select(each => each with { Attainable = null })],
            Result = round.Result with { Notes = ["The conflict may not be minimal."] },
        };
        var report = ReportOf(Talks with { Rounds = Talks.Rounds.SetItem(2, round) }, 3);
        Assert.Contains("The conflict may not be minimal.", ReportHtml.Part(report));
        Assert.DoesNotContain("enough", ReportHtml.Part(report));
        Assert.Equal(["bert|gain_b at least 6", "cleo|gain_c at least 8"], Rows(report, "Demands in conflict").Order());
    }

    [Fact]
    public void A_bystanders_loss_is_a_warning_that_names_the_cause_and_a_movers_loss_is_not()
    {
        Assert.StartsWith(
            "Without having moved, anna loses 60% of its range: its gain_a goes from 10 to 4.",
            Assert.Single(ReportOf(Talks, 2).Opening.OfType<Warning>()).Text);
        Assert.EndsWith(
            "Your result changed from round 1 because of the move of bert.",
            Assert.Single(ReportOf(Talks, 2, "anna").Opening.OfType<Warning>()).Text);
        Assert.Contains("because of your own move", ReportOf(Talks, 2, "bert").Opening());
        Assert.DoesNotContain("because of", ReportHtml.Part(ReportOf(Talks, 2, "cleo")));

        var yielded = Played(new(Protocol.Quota), AtLeast("bert", 6), AtLeast("bert", 1));
        Assert.Empty(ReportOf(yielded, 3).Opening.OfType<Warning>());
    }

    [Fact]
    public void Every_party_stands_beside_the_nash_point_and_a_party_sees_only_itself()
    {
        Assert.Equal(4, Rows(ReportOf(Talks, 2), "Shares beside the Nash point").Count);
        var own = ReportOf(Talks, 2, "bert");
        var nash = Talks.Points[0].Shares.Single(share => share.Party == "bert");
        Assert.Equal(
            $"gain_b|6|0.6|{Numbers.Of(nash.Value)}|{Numbers.Of(nash.Share!.Value)}",
            Assert.Single(Rows(own, "Shares beside the Nash point")));
        Assert.DoesNotContain(own.Blocks.OfType<XyChart>(), chart => chart.IsShareMap);
        Assert.DoesNotMatch("gain_a|gain_c|rent\\b", ReportHtml.Part(own));
    }

    [Fact]
    public void The_path_goes_through_each_rounds_shares()
    {
        var chart = ReportOf(Talks, 3).Blocks.OfType<XyChart>().First(each => each.IsShareMap);
        Assert.Equal(
            Enumerable.Range(1, 3).Select(round => (Talks.SharesIn(round)[0].Share!.Value, 0.333)),
            chart.Series[0].Dots.Select(dot => (dot.X, Math.Round(dot.Y, 3))));
        Assert.Equal(
            ["Nash point", "Kalai-Smorodinsky point", "utilitarian point"], chart.Series.Skip(1).Select(series => series.Name));
    }

    [Fact]
    public void Talks_from_before_there_were_bargaining_points_still_have_a_report()
    {
        var old = Talks with
        {
            Rules = 1,
            Points = [],
            Bargained = [],
            Fairest = null,
            Rounds = [.. Talks.Rounds.Select(round => round with { Compromise = null, CausedBy = [] })],
        };
        Assert.StartsWith("Round 3 has no plan: ", ReportOf(old, 3).Headline);
        Assert.Contains("The plan of round 2 can still be accepted.", ReportOf(old, 3).Opening());
        Assert.DoesNotContain("Nash", ReportHtml.Part(ReportOf(old, 2)));
    }

    [Fact]
    public void An_estimated_range_is_marked_wherever_it_is_used()
    {
        Assert.DoesNotContain("estimated", ReportHtml.Part(ReportOf(Talks, 2, "bert")));
        var estimated = Talks with { Ranges = [.. Talks.Ranges.Select(range => range with { IsEstimated = true })] };
        var html = ReportHtml.Part(ReportOf(estimated, 2, "bert"));
        Assert.Contains("60% satisfied (estimated)", html);
        Assert.Contains("gain_b (estimated range)", html);
    }

    [Fact]
    public void No_zone_of_agreement_is_a_finding_for_the_operator_alone()
    {
        var settings = new NegotiationSettings(Protocol.Quota)
        {
            Seats =
            [
                new(Seat.Everyone, new(PolicyKind.Hold) { Reservation = new(0.6, IsShare: true), Deadline = 2 }),
            ],
        };
        var record = Played(settings);
        Assert.Equal(new("Ended: no zone of agreement", Tone.Plain), ReportOf(record, 1).Verdict);
        Assert.Contains("not a failure", ReportOf(record, 1).Opening());
        Assert.DoesNotContain("zone", ReportHtml.Part(ReportOf(record, 1, "anna")));

        var seeds = SeedsReport.Of(new(Mall, Mall.Load()), settings, SimulationSummary.Of([record]));
        Assert.Equal("The parties agreed in 0 of 1 seed.", seeds.Headline);
        Assert.StartsWith("In 1 seed there was no zone of agreement", seeds.Opening());
    }

    [Fact]
    public void A_best_reply_shows_what_a_party_would_gain_alone()
    {
        var round = Talks.Rounds[1] with
        {
            BestReplies =
            [
                new("anna", SolveStatus.Optimal) { Objectives = [new("gain_a", "anna", 7)], Variables = [new("a", "anna", 7)] },
                new("bert", SolveStatus.Optimal) { Objectives = [new("gain_b", "bert", 6)], Variables = [new("b", "bert", 6)] },
            ],
        };
        var report = ReportOf(Talks with { Rounds = Talks.Rounds.SetItem(1, round) }, 2);
        Assert.Equal(["anna|gain_a|4|7|3", "bert|gain_b|6|6|0"], Rows(report, "Results of a best reply"));
        Assert.Equal(["anna|a|4|7"], Rows(report, "Decisions that would change"));
    }

    [Fact]
    public void A_comparison_of_plans_drops_no_party()
    {
        var plan = new Plan([.. Enumerable.Range(1, 9).Select(at => new PlanValue($"gain[{at}]", $"shop[{at}]", at))], []);
        var result = Talks.Rounds[0].Result with { Plan = plan };
        var sections = Alternatives.Sections(new(Mall, Mall.Load()), new(1, result) { Comparisons = [new("max-min", result)] });
        var table = Assert.IsType<Table>(Assert.Single(sections.SelectMany(section => section.Blocks)));
        Assert.Equal(Enumerable.Range(1, 9).Select(at => $"gain ({at})|{at}"), Rows(table));
    }

    private static Move AtLeast(string party, double gain) =>
        new(party, new() { Bounds = [new($"gain_{party[0]}", gain, null)] });

    private static NegotiationRecord Played(NegotiationSettings settings, params Move[] moves)
    {
        using var negotiator = new Negotiator(Mall, settings);
        var record = negotiator.Open();
        record = record.Rounds.IsEmpty ? negotiator.Submit(record, new("first", [], Timing.Now)) : record;
        return moves.Aggregate(record, (now, move) => negotiator.Submit(now, new($"{now.Rounds.Length}", [move], Timing.Now)));
    }

    private static Report ReportOf(NegotiationRecord record, int round, string? reader = null)
    {
        record = reader is null ? record : record.SeenBy(reader);
        return NegotiationReport.Of(new(Mall, Mall.Load(), reader), record, record.Rounds[round - 1], []);
    }

    private static List<string> Rows(Report report, string title) =>
        Rows(report.Blocks.OfType<Table>().Single(table => table.Title == title));

    private static List<string> Rows(Table table) =>
        [.. table.Rows.Select(row => string.Join('|', row.Select(Shown)))];

    private static string? Shown(Datum cell) => cell.Number is { } value ? Numbers.Of(value) : cell.Text;
}
