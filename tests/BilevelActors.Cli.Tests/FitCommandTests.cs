namespace BilevelActors.Cli.Tests;

public sealed class FitCommandTests : IDisposable
{
    private const string Months = "Month;Dust Level\nJan;1,5\nJan;2,5\nFeb;3\nMar;4\nMar;9,5\nMar;2\n";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("tri(1.5, 2.75, 9.5)")]
    [InlineData("curved(1.5, 2.75, 9.5, 1, 1)", "--form", "curved")]
    [InlineData("tri(1.5, normal(3, 0.8165), 9.5)", "--group", "month")]
    public async Task The_first_line_can_be_pasted_into_a_model(string expected, params string[] options)
    {
        var first = (await Fit(Months, options)).Expect(0).Output.Split('\n')[0];
        var model = scratch.Write("m.bilevel", $"leader top {{ minimize z: {first}; }}");

        Assert.Equal(expected, first);
        (await Bilevel.RunAsync("check", model)).Expect(0);
    }

    [Fact]
    public async Task Json_has_the_test_the_groups_and_the_points_to_chart()
    {
        var json = (await Fit(Months, "--group", "month", "--json")).Expect(0).Json;

        Assert.Equal("fuzzy-random", json.GetProperty("form").GetString());
        Assert.Equal(Math.Sqrt(2.0 / 3), json.GetProperty("normal").GetProperty("sd").GetDouble(), 12);
        Assert.True(json.GetProperty("normal").GetProperty("plausible").GetBoolean());
        Assert.Equal(
            [2, 3, 4], json.GetProperty("groups").EnumerateArray().Select(group => group.GetProperty("median").GetDouble()));
        Assert.Equal(6, json.GetProperty("observations").GetArrayLength());
        Assert.Equal(
            1, json.GetProperty("membership").EnumerateArray().Max(point => point.GetProperty("membership").GetDouble()));
    }

    [Theory]
    [InlineData("dust_level\n1\n2\n", "at least 3 observations")]
    [InlineData("dust_level\n4\n4\n4\n", "Every observation is 4")]
    [InlineData("dust_level\n1\n2\nhigh\n3\n", "data.csv:4:1")]
    [InlineData("dust_level\n1\n2\ntri(1, 2, 3)\n", "is not a plain number")]
    [InlineData("water\n1\n2\n3\n", "dust_level")]
    public async Task Unfit_data_is_bad_input(string data, string message) =>
        Assert.Contains(message, (await Fit(data)).Expect(2).Error);

    private Task<Outcome> Fit(string data, params string[] options) =>
        Bilevel.RunAsync(["fit", scratch.Write("data.csv", data), "--column", "dust_level", .. options]);
}
