using System.Text.Json;
using BilevelActors.Server.Tests.Rigs;
using static System.Net.HttpStatusCode;

namespace BilevelActors.Server.Tests.Api;

/// <summary>Uploads of a model whose followers mention each other.</summary>
public sealed class LinkedFollowersApiTests(TestServer server) : IClassFixture<TestServer>
{
    private static readonly string Text = File.ReadAllText(Repository.Example("two-levels/rivals.bilevel"));
    private static readonly string Model =
        JsonSerializer.Serialize(new { files = new[] { new { name = "m.bilevel", text = Text } } });

    [Theory]
    [InlineData(""" "job": "solve" """)]
    [InlineData(""" "job": "pareto" """)]
    [InlineData(""" "job": "negotiate", "settings": {"protocol": "quota"} """)]
    [InlineData(""" "job": "negotiate", "settings": {"protocol": "mediated"} """)]
    public async Task A_job_that_needs_best_answers_is_refused_on_the_spot(string job)
    {
        var reply = await server.CallAsync("POST /api/runs", $$"""{{{job}}, "model": {{Model}}}""");
        Assert.Contains("m.bilevel", reply.Refuses(UnprocessableEntity, "a variable of the follower 'south'").GetRawText());
    }

    [Fact]
    public async Task Cooperative_talks_have_a_desk_and_a_report_with_the_partys_own_best_reply()
    {
        var settings = """{"protocol": "satisficing", "seats": [{"party": "*", "policy": {"kind": "accept"}}]}""";
        var run = await server.RunAsync($$"""{"job": "negotiate", "settings": {{settings}}, "model": {{Model}}}""");
        var token = await server.TokenOfAsync(run, "south");

        (await server.CallAsync($"GET {run}/desk", token: token)).Expect(OK);
        var report = (await server.CallAsync($"GET {run}/report", token: token)).Expect(OK).Text;
        Assert.Matches("(?i)best repl", report);
        Assert.DoesNotMatch("north.sales", report);
    }
}
