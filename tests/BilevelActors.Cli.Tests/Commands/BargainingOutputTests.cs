namespace BilevelActors.Cli.Tests.Commands;

public sealed class BargainingOutputTests : RiverTalks
{
    // The farm needs 5 of the river and the mill 6. Each is then half a unit short, which is 1/16 of the 8 that it can use.
    private string[] Conflict => Script("{}", "mill: {bounds: {sales: [12, null]}}", "farm: {bounds: {harvest: [15, null]}}");

    [Fact]
    public async Task The_terminal_shows_the_compromise_the_bystander_and_every_party()
    {
        var output = (await PlayAsync(Conflict)).Expect(3).Output;

        Assert.Contains(
            "Warning: farm did not move, and loses 50% of its range: harvest goes from 24 to 12.", output,
                StringComparison.Ordinal);
        Assert.Matches(@"Round 3: compromise .* verified, largest shortfall 6\.25%", output);
        Assert.Matches(@"farm +harvest >= 15 +13\.5 +6\.25%", output);
        Assert.Matches(
            @"(?s)Each party in round 3.*at the Nash point.*agency +fees.*farm +harvest +13\.5 .*mill +sales +11 ", output);
    }

    [Fact]
    public async Task The_document_holds_the_compromise_and_verify_takes_its_round()
    {
        var talks = (await PlayAsync([.. Conflict, "--json"])).Expect(3).Json;
        var round = talks.GetProperty("rounds")[2];
        var compromise = round.GetProperty("compromise");
        var shares = round.GetProperty("shares").EnumerateObject().Select(share => share.Value.GetDouble()).ToList();

        Assert.Equal("infeasible", round.GetProperty("status").GetString());
        Assert.Equal(1.0 / 16, compromise.GetProperty("shortfall").GetDouble(), 1e-5);
        Assert.Equal([13.5, 11], compromise.GetProperty("demands").EnumerateArray()
            .OrderBy(each => each.GetProperty("party").GetString())
            .Select(each => Math.Round(each.GetProperty("value").GetDouble(), 4)));
        Assert.Equal(Math.Cbrt(shares[0] * shares[1] * shares[2]), round.GetProperty("nashScore").GetDouble(), 1e-9);
        Assert.Equal("farm", Assert.Single(round.GetProperty("causedBy").EnumerateArray()).GetString());
        Assert.Equal("nash", talks.GetProperty("points")[0].GetProperty("method").GetString());
        var verified = await Bilevel.RunAsync(
            "verify", Folder.PathOf("river.bilevel"), Folder.Write("round.json", round.GetRawText()), "--direct", "--json");
        Assert.Equal(14.5, verified.Expect(0).Objective("fees"), 1e-4);
    }

    [Theory]
    [InlineData("12", true)]
    [InlineData("13", false)]
    public async Task Many_seeds_tell_whether_there_was_a_zone_of_agreement(string reservation, bool hasZone)
    {
        string[] options =
        [
            "--protocol", "quota", "--seeds", "2", "--policy", "agency=accept", "--policy", "farm=hold,reservation=12",
            "--policy", $"mill=concede,opening=16,reservation={reservation},deadline=4",
        ];
        var summary = (await PlayAsync([.. options, "--json"])).Expect(0).Json;
        var run = summary.GetProperty("runs")[0];

        Assert.Equal(hasZone, run.GetProperty("zoneOfAgreement").GetBoolean());
        Assert.Equal(run.GetProperty("rounds").GetInt32(), run.GetProperty("path").GetArrayLength());
        Assert.Equal(hasZone ? "true" : "null", run.GetProperty("paretoEfficient").GetRawText());
        Assert.All(run.GetProperty("path").EnumerateArray(), step =>
            Assert.InRange(
                step.GetProperty("nashScore").GetDouble(), 0, summary.GetProperty("bestNashScore").GetDouble() + 1e-4));
        Assert.Contains(
            $"Zone of agreement: in {(hasZone ? 2 : 0)} of 2 seeds", (await PlayAsync(options)).Output, StringComparison.Ordinal);
    }
}
