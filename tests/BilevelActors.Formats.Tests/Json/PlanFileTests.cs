using BilevelActors.Formats.Json;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Tests.Json;

public sealed class PlanFileTests
{
    [Theory]
    [InlineData("""{"status": {"variables": 1}, "variables": {"x": 1.5, "y[é,2]": -2}}""")]
    [InlineData("""{"variables": {"y[e\u0301, 2]": "-2", /* rounded */ "x": 15e-1,},}""")]
    public void Only_the_variables_are_read(string json) => Assert.Equal(new() { ["x"] = 1.5, ["y[é,2]"] = -2 }, Read(json));

    [Theory]
    [InlineData("", "p.json:1:1: This is not valid JSON")]
    [InlineData("{\"variables\": {\n\"é\": 1 \"x\": 2}}", "p.json:2:8: This is not valid JSON")]
    [InlineData("""{"variables": {}} {}""", "p.json:1:19: This is not valid JSON")]
    [InlineData("""{"variables": {"\ud800": 1}}""", "p.json:1:16: This is not valid JSON")]
    [InlineData("[1]", "must be a JSON object")]
    [InlineData("""{"status": "infeasible"}""", "holds no plan")]
    [InlineData("""{"variables": {}, "variables": {}}""", "p.json:1:19: \"variables\" is given a second time")]
    [InlineData("""{"variables": {"x": 1}}""", "no value for y[é,2]")]
    [InlineData("""{"variables": {"z": 1}}""", "p.json:1:16: The model has no variable 'z'")]
    [InlineData("""{"variables": {"x": 1, "x": 2}}""", "p.json:1:24: 'x' is given a second time")]
    [InlineData("""{"variables": {"x": "1,5"}}""", "p.json:1:21: The value of 'x' is not a finite number")]
    [InlineData("""{"variables": {"x": 1e999}}""", "not a finite number")]
    [InlineData("""{"variables": {"x": null}}""", "not a finite number")]
    [InlineData("""{"variables": {"x": [1, 2]}}""", "is a list")]
    public void A_fault_is_located(string json, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(json)).Message);

    [Fact]
    public void Deep_nesting_is_refused() =>
        Assert.Contains("depth", Assert.Throws<InputException>(() => Read("{\"a\":" + new string('[', 100_000))).Problem);

    private static Dictionary<string, double> Read(string json) => new PlanFile(new("p.json", json)).ValuesOf(["x", "y[é,2]"]);
}
