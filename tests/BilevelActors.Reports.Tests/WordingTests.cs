using BilevelActors.Formats;
using BilevelActors.Modeling;
using BilevelActors.Reports.Contents;
using BilevelActors.Reports.Documents;
using BilevelActors.Reports.Html;

namespace BilevelActors.Reports.Tests;

public sealed class WordingTests
{
    private static readonly ModelSource Centres = ModelSource.FromFile(Repository.Example("waste-centres/waste-centres.bilevel"));

    [Fact]
    public void A_report_opens_with_the_decision()
    {
        var (subject, result) = Reported.Solve(Centres);
        var report = SolveReport.Of(subject, new(), result, []);
        Assert.Equal("The best plan for investor brings total cost to 11,226,098.", report.Headline);
        Assert.StartsWith("It says yes to build (P2) and build (P3), and no to the other 3. It is proved", report.Opening());
    }

    [Fact]
    public void A_report_claims_no_proof_or_check_that_the_result_lacks()
    {
        var (subject, result) = Reported.Solve(Centres);
        var report =
            SolveReport.Of(subject, new(), result with { Status = SolveStatus.Feasible, Gap = 0.02, Verified = false }, []);
        Assert.Equal(new("Neither verified nor proved best", Tone.Caution), report.Verdict);
        Assert.StartsWith("The best plan found for", report.Headline);
        Assert.EndsWith(
            "A better plan may exist, but none is better by more than 2%. The plan was not verified.", report.Opening());
        Assert.DoesNotContain("solved afresh", ReportHtml.File(report));
    }

    [Fact]
    public void Without_a_plan_it_names_the_conflict_and_records_what_was_changed()
    {
        var (subject, result) = Reported.Solve(Centres.WithParameter("most_centres", 1));
        var report = SolveReport.Of(subject, new(), result, []);
        Assert.Equal("No plan meets all the model's conditions.", report.Headline);
        Assert.Contains("capital", Assert.Single(report.Opening.OfType<Bullets>()).Items);
        Assert.Contains(("Parameter set", "most_centres = 1"), report.Blocks.OfType<Facts>().SelectMany(facts => facts.Items));
        Assert.Contains("leader investor {", Assert.Single(report.Blocks.OfType<Listing>()).Text);
        Assert.Empty(report.Data.Rows);
    }

    [Fact]
    public void A_long_table_carries_its_names_as_data_that_cannot_end_its_element()
    {
        var rows = Enumerable.Range(0, TableHtml.LongestWhole + 1).Select(row => new Datum[] { "</script><!--<b>", row });
        var html = ReportHtml.Part(new Table("\"><b>", [Column.Text("<b>"), Column.Number("value")], rows));
        Assert.DoesNotContain("<b>", html);
        Assert.Single(html.Split("</script>")[1..]);
        Assert.Equal(TableHtml.PageRows + 1, html.Split("<tr>").Length - 1);
    }

    [Theory]
    [InlineData(130400.23018, "130,400.23")]
    [InlineData(6.833333, "6.8333")]
    [InlineData(-0.00123456, "-0.0012346")]
    [InlineData(-1e-12, "0")]
    [InlineData(2.5e-7, "2.5e-7")]
    public void Numbers_are_short_but_never_a_false_zero(double value, string text) => Assert.Equal(text, Numbers.Of(value));

    [Fact]
    public void A_small_value_shows_in_a_column_of_large_ones() => Assert.Contains(
        ">0.004<", ReportHtml.Part(new Table("Title", [Column.Number("value")], [[1234567.891], [0.004]])));

    [Theory]
    [InlineData(27123.4567, true, 27123.45)]
    [InlineData(27123.4512, false, 27123.46)]
    [InlineData(-1.23451, true, -1.2346)]
    [InlineData(24000, true, 24000)]
    public void A_limit_is_rounded_to_the_side_on_which_it_holds(double limit, bool down, double shown) =>
        Assert.Equal(shown, Numbers.Rounded(limit, down));

    [Theory]
    [InlineData("stone[Kai Quan,slabs]", null, "stone (Kai Quan, slabs)")]
    [InlineData("stone[Kai Quan,slabs]", "plant[Kai Quan]", "stone (slabs)")]
    [InlineData("quota[P10]", "plant[P1]", "quota (P10)")]
    [InlineData("total_cost", null, "total cost")]
    [InlineData("x_1", null, "x_1")]
    public void Names_read_as_people_say_them(string name, string? reader, string said) =>
        Assert.Equal(said, Words.Quantity(name, reader));
}
