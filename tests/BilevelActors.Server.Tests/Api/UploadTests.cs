using System.Text.Json;
using BilevelActors.Client;
using BilevelActors.Grains.Tests.Rigs;
using BilevelActors.Server.Tests.Rigs;
using static System.Net.HttpStatusCode;

namespace BilevelActors.Server.Tests.Api;

public sealed class UploadTests(TestServer server) : IClassFixture<TestServer>
{
    private const string Prices = "item,price\na,3\nb,4\n";

    [Fact]
    public async Task A_form_takes_a_whole_folder_of_files()
    {
        var files = Directory
            .GetFiles(Repository.Example("stone"))
            .Select(path => (Path.GetFileName(path), File.ReadAllText(path)));
        var run = await server.RestAsync(await UploadAsync("""{"options": {"objective": "tax"}}""", [.. files]));

        Assert.Equal(Cases.BestTax, await ObjectiveAsync(run, "tax"), 0.01);
    }

    [Fact]
    public async Task Json_takes_text_and_bytes_and_a_later_run_can_change_them()
    {
        var files = new object[]
        {
            new { name = "shop.bilevel", text = ModelReading("data/prices.csv") },
            new { name = "prices.csv", base64 = System.Text.Encoding.UTF8.GetBytes(Prices) },
        };
        var first = await server.RunAsync(JsonSerializer.Serialize(new { model = new { files } }));
        var change = new
        {
            run = first.Split('/')[^1],
            set = new { stock = 10 },
            tables = new { prices = "dear.csv" },
        };
        var second = await server.RestAsync(
            await UploadAsync(JsonSerializer.Serialize(new { model = change }), ("dear.csv", "item,price\na,9\n"))
        );

        Assert.Equal(2 * (3 + 4), await ObjectiveAsync(first, "income"), 1e-9);
        Assert.Equal(10 * 9, await ObjectiveAsync(second, "income"), 1e-9);
    }

    [Fact]
    public async Task An_mps_file_finds_its_aux_file()
    {
        const string Mps =
            "NAME t\nROWS\n N cost\n L room\nCOLUMNS\n x cost -1 room 1\n y cost -2 room 1\nRHS\n rhs room 4\n"
            + "BOUNDS\n UP b x 3\nENDATA\n";
        var run = await server.RestAsync(
            await UploadAsync(null, ("t.mps", Mps), ("t.aux", "N 1\nM 1\nLC 1\nLR 0\nLO -1\nOS 1\n"))
        );

        Assert.Equal(-8, await ObjectiveAsync(run, "leader"), 1e-9);
    }

    [Fact]
    public async Task A_bad_cell_is_refused_at_once_with_its_place_and_leaves_no_run()
    {
        // Runs of earlier tests may still be changing state, so only their identities are compared.
        async Task<string?[]> RunsAsync() =>
            [.. (await server.CallAsync("GET /api/runs"))["runs"].EnumerateArray().Select(run => run.GetProperty("id").GetString())];

        var before = await RunsAsync();
        var reply = await UploadAsync(
            null,
            ("shop.bilevel", ModelReading("prices.csv")),
            ("prices.csv", Prices.Replace("4", "four"))
        );

        var problem = reply.Refuses(UnprocessableEntity, "four");
        Assert.Equal(
            "prices.csv:3:3 b,four",
            $"{problem.GetProperty("file")}:{problem.GetProperty("line")}:{problem.GetProperty("column")} {problem.GetProperty("text")}"
        );
        Assert.Equal(before, await RunsAsync());
    }

    [Fact]
    public async Task A_file_that_replaces_nothing_in_an_example_is_refused() =>
        (await UploadAsync("""{"model": {"example": "stone"}}""", ("plants (1).csv", Prices))).Refuses(
            UnprocessableEntity,
            "does not read"
        );

    [Fact]
    public async Task Two_paths_are_never_read_from_one_file()
    {
        var model = ModelReading("new/prices.csv") + "table old[item] from \"old/prices.csv\": cost;";

        (await UploadAsync(null, ("shop.bilevel", model), ("prices.csv", Prices))).Refuses(
            UnprocessableEntity,
            "would both be read"
        );
    }

    [Fact]
    public async Task A_submitted_model_cannot_name_a_file_on_the_server()
    {
        using var folder = new ScratchFolder();
        var table = folder.Write("prices.csv", Prices);
        var model = folder.Write("shop.bilevel", ModelReading("prices.csv"));
        foreach (
            var path in new[] { table, Path.GetRelativePath(".", table), new Uri(table).AbsoluteUri }.Select(one =>
                one.Replace('\\', '/')
            )
        )
        {
            (await UploadAsync(null, ("shop.bilevel", ModelReading(path)))).Refuses(UnprocessableEntity, "was not sent");
            await using var engine = server.Engine();
            var bundled = Formats.ModelSource.FromText(ModelReading(path));
            var failure = await Assert.ThrowsAsync<Modeling.InputException>(() => engine.SolveAsync(bundled, stop: Cases.Token));
            Assert.Contains("was not given", failure.Problem);
        }

        object[] requests =
        [
            new { file = model },
            new { example = "stone", file = model },
            new { example = "stone", tables = new { plants = table } },
            new { files = new[] { new { name = "t.mps", text = "" } }, aux = table },
        ];
        foreach (var request in requests)
        {
            (await server.CallAsync("POST /api/runs", JsonSerializer.Serialize(new { model = request }))).Refuses(
                UnprocessableEntity,
                "was not sent"
            );
        }

        (await UploadAsync(null, (Path.GetFileName(model), File.ReadAllText(model)), ("prices.csv", Prices))).Expect(Accepted);
    }

    private static string ModelReading(string path) =>
        $$"""
            table prices[item] from "{{path}}": price;
            param stock = 2;
            leader shop { var offer[i in prices] >= 0, <= stock; maximize income: sum(i in prices) price[i] * bought[i]; }
            follower buyer {
              var bought[i in prices] >= 0;
              maximize goods: sum(i in prices) bought[i];
              subject to shelf[i in prices]: bought[i] <= offer[i];
            }

            """;

    private async Task<double> ObjectiveAsync(string run, string name) =>
        (await server.CallAsync($"GET {run}/result"))["objectives"].GetProperty(name).GetDouble();

    private Task<Reply> UploadAsync(string? job, params (string Name, string Text)[] files)
    {
        var form = new MultipartFormDataContent();
        Array.ForEach(files, file => form.Add(new StringContent(file.Text), "file", file.Name));
        if (job is not null)
        {
            form.Add(new StringContent(job), "job");
        }

        return server.SendAsync("POST /api/runs", form);
    }
}
