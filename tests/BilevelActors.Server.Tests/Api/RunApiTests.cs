using BilevelActors.Grains.Tests.Rigs;
using BilevelActors.Server.Tests.Rigs;
using static System.Net.HttpStatusCode;

namespace BilevelActors.Server.Tests.Api;

public sealed class RunApiTests(TestServer server) : IClassFixture<TestServer>
{
    private const string StoneTax = """{"model": {"example": "stone"}, "options": {"objective": "tax"}}""";

    [Fact]
    public async Task A_result_is_the_commands_document_and_a_plan_that_holds()
    {
        var result = await server.CallAsync($"GET {await server.RunAsync(StoneTax)}/result");
        var check = await server.RunAsync(
            $$"""{"job": "verify", "model": {"example": "stone"}, "variables": {{result["variables"]}} }"""
        );

        Assert.Equal("optimal", result["status"].GetString());
        Assert.Equal(Cases.BestTax, result["objectives"].GetProperty("tax").GetDouble(), 0.01);
        Assert.True((await server.CallAsync($"GET {check}/result"))["holds"].GetBoolean());
    }

    [Fact]
    public async Task A_retried_submission_counts_once_and_its_key_takes_no_other_job()
    {
        var key = ("Idempotency-Key", "order-17");
        var tries = await Task.WhenAll(
            Enumerable.Range(0, 4).Select(_ => server.CallAsync("POST /api/runs", StoneTax, null, key))
        );

        Assert.Single(tries.Select(reply => reply["id"].GetString()).Distinct());
        (await server.CallAsync("POST /api/runs", StoneTax.Replace("tax", "jobs"), null, key)).Refuses(
            Conflict,
            "another submission"
        );
    }

    [Fact]
    public async Task Progress_shows_while_a_run_works_and_stopping_ends_it()
    {
        using var blockage = server.Block();
        var run = (await server.CallAsync("POST /api/runs", StoneTax)).Expect(Accepted).Headers["Location"];
        await blockage.UntilHoldingAsync(1);

        Assert.NotEmpty((await server.CallAsync($"GET {run}"))["progress"].GetProperty("phase").GetString()!);
        (await server.CallAsync($"GET {run}/result")).Refuses(Conflict, "no result yet");
        (await server.CallAsync($"POST {run}/stop")).Expect(OK);
        blockage.Dispose();
        Assert.Equal("stopped", (await server.CallAsync($"GET {await server.RestAsync(run)}/result"))["status"].GetString());
    }

    [Fact]
    public async Task Runs_come_in_pages_newest_first_and_a_deleted_one_is_gone()
    {
        string[] runs = [await server.RunAsync(StoneTax), await server.RunAsync(StoneTax), await server.RunAsync(StoneTax)];
        (await server.CallAsync($"DELETE {runs[1]}")).Expect(NoContent);
        var first = await server.CallAsync("GET /api/runs?limit=1");
        var second = await server.CallAsync($"GET /api/runs?limit=1&after={first["next"]}");

        Assert.Equal(
            [runs[2], runs[0]],
            new[] { first, second }.Select(page => $"/api/runs/{page["runs"][0].GetProperty("id")}")
        );
        (await server.CallAsync($"GET {runs[1]}/result")).Refuses(NotFound, "no run");
    }

    [Fact]
    public async Task Values_are_searched_sorted_and_paged()
    {
        var run = await server.RunAsync(StoneTax);
        var quotas = (await server.CallAsync($"GET {run}/result"))["variables"]
            .EnumerateObject()
            .Where(variable => variable.Name.StartsWith("quota", StringComparison.Ordinal))
            .OrderByDescending(variable => variable.Value.GetDouble())
            .Select(variable => variable.Name);
        var page = await server.CallAsync($"GET {run}/values?search=QUOTA&sort=-value&offset=3&limit=4");
        var own = await server.CallAsync($"GET {run}/values?party={Cases.KaiQuan}&kind=variables&nonzero=true");

        Assert.Equal(10, page["total"].GetInt32());
        Assert.Equal(
            quotas.Skip(3).Take(4),
            page["values"].EnumerateArray().Select(value => value.GetProperty("name").GetString())
        );
        Assert.NotEmpty(own["values"].EnumerateArray());
        Assert.All(own["values"].EnumerateArray(), value => Assert.NotEqual(0, value.GetProperty("value").GetDouble()));
        Assert.All(own["values"].EnumerateArray(), value => Assert.Equal(Cases.KaiQuan, value.GetProperty("party").GetString()));
        (await server.CallAsync($"GET {run}/values?point=2")).Refuses(NotFound, "no point 2");
    }

    [Theory]
    [InlineData("""{"model": {"example": "stone"}, "options": {"gapp": 1}}""", "$.options.gapp")]
    [InlineData("""{"model": {"example": "stone"}, "options": {"gap": "small"}}""", "$.options.gap")]
    [InlineData("""{"model": {"example": "stone"}, "options": {"method": null}}""", "$.options.method")]
    [InlineData("""{"model": {"example": "stone"}, "model": {}}""", "Duplicate")]
    [InlineData("""{"model": {"example": "stone"}, "tolerance": 0.1}""", "takes no 'tolerance'")]
    [InlineData("""{"model": {"example": "stone", "set": {"reserve": [1]}}}""", "'reserve'")]
    [InlineData("""{"model": {"example": "stone", "tables": {"plants": null}}}""", "'tables' is null")]
    [InlineData("""{"model": {"files": [{"name": "a.bilevel"}]}}""", "one content")]
    [InlineData("""{"model": {"example": "stone"}, "job": "guess"}""", "no job 'guess'")]
    [InlineData("""{"model": {"example": "stone"}, "job": "negotiate"}""", "lacks 'settings'")]
    [InlineData("""{"job": "negotiate", "settings": {}}""", "'protocol'")]
    [InlineData("""{"job": "negotiate", "settings": {"protocol": 7}}""", "$.settings.protocol")]
    [InlineData("""{"job": "negotiate", "settings": {"protocol": "quota", "seats": [null]}}""", "'seats' is null")]
    [InlineData("""{"model": """, "The JSON is wrong")]
    [InlineData("null", "The job is null")]
    public async Task A_slip_in_a_submission_is_named(string json, string words)
    {
        var problem = (await server.CallAsync("POST /api/runs", json)).Refuses(BadRequest, words);

        Assert.DoesNotContain("BilevelActors", problem.ToString());
    }

    [Theory]
    [InlineData("GET /api/runs?limit=many", 400, "'many' does not fit the parameter 'limit'")]
    [InlineData("GET /api/runs?limit=1001", 400, "1 to 1000")]
    [InlineData("GET /api/runs/r000000000000?wait=NaN", 400, "0 to 60")]
    [InlineData("GET /api/runs/r000000000000", 404, "no run")]
    [InlineData("GET /api/runs/nonsense/result", 404, "no run")]
    [InlineData("POST /api/runs/n000000000000/accept", 400, "needs a JSON body")]
    [InlineData("GET /api/nothing", 404, "no such route")]
    [InlineData("PUT /api/runs", 405, "no PUT")]
    [InlineData("POST /api/runs", 415, "Content-Type")]
    public async Task Every_error_is_problem_details(string line, int status, string words) =>
        (await server.CallAsync(line)).Refuses((System.Net.HttpStatusCode)status, words);
}
