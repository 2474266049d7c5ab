namespace BilevelActors.Cli.Tests.Commands;

public sealed class ExampleCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public static TheoryData<string> Examples =>
        [.. Directory.GetDirectories(Repository.Example("")).Select(path => Path.GetFileName(path))];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task Each_example_is_listed_copied_whole_and_valid(string name)
    {
        Assert.Contains($"  {name} ", (await Bilevel.RunAsync("example")).Expect(0).Output);
        (await Bilevel.RunAsync("example", name, folder.Root)).Expect(0);

        foreach (var file in Directory.GetFiles(Repository.Example(name)))
        {
            Assert.Equal(File.ReadAllBytes(file), File.ReadAllBytes(folder.PathOf(Path.GetFileName(file))));
        }

        foreach (var model in Directory.GetFiles(folder.Root, "*.bilevel"))
        {
            Assert.Contains("is valid", (await Bilevel.RunAsync("check", model)).Expect(0).Output);
        }
    }

    [Fact]
    public async Task A_changed_file_is_kept_unless_forced()
    {
        var mine = folder.Write("plants.csv", "mine");

        Assert.Contains("--force", (await Bilevel.RunAsync("example", "stone", folder.Root)).Expect(2).Error);
        Assert.Equal([mine], Directory.GetFiles(folder.Root));
        Assert.Equal("mine", File.ReadAllText(mine));
        (await Bilevel.RunAsync("example", "stone", folder.Root, "--force")).Expect(0);
        Assert.StartsWith("plant,", File.ReadAllText(mine));
    }

    [Fact]
    public async Task An_unknown_example_lists_the_known_ones() =>
        Assert.Contains("stone, two-levels", (await Bilevel.RunAsync("example", "../stone")).Expect(2).Error);
}
