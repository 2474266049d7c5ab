using System.Text.Json;

namespace BilevelActors.Cli.Tests.Commands;

public sealed class ExportCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public static TheoryData<string> Literature =>
        [.. Directory.GetFiles(Repository.Case("literature"), "*.bilevel").Select(path => Path.GetFileName(path)).Order()];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Literature))]
    public async Task Export_then_solve_gives_the_same_optimum(string name)
    {
        var model = Repository.Case($"literature/{name}");
        (await Bilevel.RunAsync("export", model, folder.PathOf("out.mps"))).Expect(0);
        var before = await Bilevel.RunAsync("solve", model, "--direct", "--json");
        var after = (await Bilevel.RunAsync("solve", folder.PathOf("out.mps"), "--direct", "--json")).Expect(before.Code);

        Assert.Equal(before.Json.GetProperty("status").GetString(), after.Json.GetProperty("status").GetString());
        if (before.Json.TryGetProperty("objectives", out JsonElement objectives))
        {
            var optimum = objectives.EnumerateObject().First().Value.GetDouble();
            Assert.Equal(optimum, after.Objective("leader"), tolerance: 2e-6 * Math.Max(1, Math.Abs(optimum)));
        }
    }

    [Fact]
    public async Task The_fuzzy_random_case_survives_as_gzip()
    {
        var packed = folder.PathOf("deep/centres.mps.gz");
        (await Bilevel.RunAsync("export", Repository.Example("waste-centres/waste-centres.bilevel"), "--output", packed))
            .Expect(0);
        var run = (await Bilevel.RunAsync("solve", packed, "--direct", "--json")).Expect(0);

        Assert.Equal(11226098.04, run.Objective("leader"), tolerance: 11);
        Assert.Equal(8199588.78, run.Objective("follower"), tolerance: 8);
    }

    [Fact]
    public async Task What_the_format_cannot_say_is_refused_until_an_option_settles_it()
    {
        string[] command = ["export", Bilevel.Stone, folder.Root];

        Assert.Contains("--objective: emissions, jobs, tax", (await Bilevel.RunAsync(command)).Expect(2).Error);
        Assert.Contains("--drop-tie-breakers", (await Bilevel.RunAsync([.. command, "--objective", "tax"])).Expect(2).Error);
        Assert.Empty(Directory.GetFiles(folder.Root));

        var run = (await Bilevel.RunAsync([.. command, "--objective", "tax", "--drop-tie-breakers"])).Expect(0);
        Assert.Contains("10 followers are written as one", run.Error);
        Assert.Contains("OBJSENSE MAX", run.Error);
        Assert.Contains("stone[Kai_Quan,granite_slabs] ", File.ReadAllText(folder.PathOf("stone.aux")));
    }

    [Fact]
    public async Task Files_that_exist_are_kept_unless_forced()
    {
        string[] command = ["export", Repository.Case("literature/pao1.bilevel"), folder.PathOf("out.mps")];
        var aux = folder.Write("out.aux", "mine");

        Assert.Contains("--force", (await Bilevel.RunAsync(command)).Expect(2).Error);
        Assert.Equal("mine", File.ReadAllText(aux));
        (await Bilevel.RunAsync([.. command, "--force"])).Expect(0);
        Assert.StartsWith("@NUMVARS", File.ReadAllText(aux));
    }
}
